package spoils.kernel;

/**
 * Works out periods of a {@link StageGame} one after another, with no table of joint actions. It
 * keeps what it needs of the last period, so each thread has its own.
 */
public interface Oracle {
  /** Writes each firm's profit. It must neither keep nor change {@code actions}. */
  void play(int shock, int[] actions, double[] profits);

  /**
   * What each of a firm's actions would have earned in that period, against its rivals' actual
   * ones. The entry of the action that it played is its profit, to the bit. The array may be longer
   * than that, must not be changed, and holds until the next call.
   */
  double[] alternatives(int firm);

  /** That period's signal, had a firm played this action. Only a game with signals asks. */
  default int signal(int firm, int action) {
    throw new IllegalStateException("this oracle has no signals");
  }
}
