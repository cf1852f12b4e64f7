package spoils.kernel;

/**
 * Works out periods of a {@link StageGame} one after another, with no table of joint actions. It
 * keeps what it needs of the last period, so each thread has its own.
 */
public interface Oracle {
  /**
   * Sets the situation of the next periods, in a game with {@link Dynamics}. It may keep the
   * argument, which must not change while it is asked about such a period.
   */
  default void from(Situation situation) {}

  /** Writes each firm's profit from its choice. It must neither keep nor change {@code actions}. */
  void play(int shock, int[] actions, double[] profits);

  /**
   * The actions that took effect in that period, whose choices these were. The array must not be
   * changed, and holds until the next period.
   */
  default int[] played(int[] actions) {
    return actions;
  }

  /** The {@link Situation#variables} after that period. */
  default int variablesAfter() {
    return 0;
  }

  /**
   * What each of a firm's actions would have earned in that period, against its rivals' actual
   * ones. The entry of the action that it played is its profit, to the bit. The array may be longer
   * than that, must not be changed, and holds until the next call.
   */
  double[] alternatives(int firm);

  /** A firm's signal of that period, had it chosen this action. Only a game with signals asks. */
  default int signal(int firm, int action) {
    throw new IllegalStateException("this oracle has no signals");
  }
}
