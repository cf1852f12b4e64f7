package spoils.kernel;

/** What an {@link Agent} remembers of each past period. */
public enum Observation {
  /** The signal of the {@link StageGame}, which is the joint action unless it was given another. */
  SIGNAL,
  /** Every firm's action. */
  ACTIONS,
  /** Its rivals' actions. */
  RIVALS,
  /** Its own action. */
  OWN
}
