package spoils.kernel.internal.table;

import java.util.stream.IntStream;

/**
 * The tables of a {@code StageGame}, as bare arrays for hot loops. Threads share them, and nobody
 * writes to them. An <em>outcome</em> is a situation, a shock and a joint action, as one number.
 */
public final class Payoffs {
  /** By outcome, then firm. */
  public final double[] profits;

  /** By outcome, what it adds to the next state, where {@code StateSpace#looksUp} says so. */
  public final int[] increments;

  public Payoffs(double[] profits, int[] increments) {
    this.profits = profits;
    this.increments = increments;
  }

  /** Whether each is its outcome's joint action, as where the firms' signals tell just that. */
  public boolean incrementsAreJoints(int joints) {
    return IntStream.range(0, increments.length).allMatch(at -> increments[at] == at % joints);
  }
}
