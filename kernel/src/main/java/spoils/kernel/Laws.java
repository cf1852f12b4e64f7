package spoils.kernel;

/**
 * What happens in a period of a market with {@link Dynamics}, beside its profits. They must always
 * answer alike, since they are asked once for each case where those are few enough. Each thread has
 * its own. No method may keep or change the actions that it is given.
 */
public interface Laws {
  /** What {@link #instead} answers if it cannot tell, or if a rival might play otherwise too. */
  int UNKNOWN = -1;

  /** Writes the actions that take effect. It is asked if the market is {@code RULED}. */
  default void rule(Situation at, int shock, int[] chosen, int[] played) {
    System.arraycopy(chosen, 0, played, 0, chosen.length);
  }

  /**
   * What a firm would have played in the last call of {@link #rule}, with another choice. An answer
   * spares working the whole period out again.
   */
  default int instead(int firm, int choice) {
    return UNKNOWN;
  }

  /** The next period's {@link Situation#variables}. */
  default int variablesAfter(Situation at, int shock, int[] played) {
    return at.variables();
  }

  /** Writes the signal of each firm that has one. */
  default void signals(Situation at, int shock, int[] played, int[] signals) {}
}
