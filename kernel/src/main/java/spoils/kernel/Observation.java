package spoils.kernel;

/** What an {@link Agent} remembers of each past period. */
public enum Observation {
  /** Its signal, which is the joint action unless the game or its dynamics give another. */
  SIGNAL,
  /** Every firm's action. */
  ACTIONS,
  /** Its rivals' actions. */
  RIVALS,
  /** Its own action. */
  OWN
}
