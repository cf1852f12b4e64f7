package spoils.kernel.internal.table;

/**
 * The tables of a {@code StageGame}, as bare arrays for hot loops. Threads share them, and nobody
 * writes to them. An <em>outcome</em> is the index shock × joints + joint.
 */
public final class Payoffs {
  /** By outcome, then firm. */
  public final double[] profits;

  /** By outcome; empty if the signal is the joint action. */
  public final int[] signals;

  public Payoffs(double[] profits, int[] signals) {
    this.profits = profits;
    this.signals = signals;
  }
}
