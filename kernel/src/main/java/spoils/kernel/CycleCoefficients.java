package spoils.kernel;

import java.util.Arrays;

/**
 * How far a learner's Q-values on a cycle move in a number of laps, for each unit of error.
 *
 * <p>On a fixed cycle the update is linear. The change of value i after some laps is the sum, over
 * the cycle's states j, of a coefficient (i, j) times j's present error: its profit plus δ times
 * the next value, less its own. Coefficients are never negative and only grow with the laps.
 */
final class CycleCoefficients {
  /** Every count of laps below this has coefficients; from here on, only powers of two. */
  private static final int LISTED_LAPS = 64;

  private Learner learner = new Learner(1, 1, 0);
  private final double[][] byLength = new double[CycleJump.LONGEST + 1][0];

  /** Turns to another learner. The tables are kept if its α and δ are the same. */
  void serve(Learner other) {
    if (learner.alpha() != other.alpha() || learner.delta() != other.delta()) {
      Arrays.fill(byLength, new double[0]);
    }
    learner = other;
  }

  /** The most laps, up to {@code laps}, for which there are coefficients. */
  static int listed(int laps) {
    return laps < LISTED_LAPS ? laps : Integer.highestOneBit(laps);
  }

  /** Where in {@link #table} the matrix for a {@link #listed} count of laps starts, row by row. */
  static int start(int length, int laps) {
    int slot =
        laps < LISTED_LAPS ? laps : LISTED_LAPS + Integer.numberOfTrailingZeros(laps / LISTED_LAPS);
    return slot * length * length;
  }

  /** The coefficients for cycles of {@code length}, computed when first needed. */
  double[] table(int length) {
    if (byLength[length].length == 0) {
      byLength[length] = compute(length);
    }
    return byLength[length];
  }

  /** Plays the laps from zero values, with a profit of 1 in one state at a time. */
  private double[] compute(int length) {
    int mostLaps = listed(ExplorationSchedule.LONGEST_BLOCK / length);
    double[] table = new double[start(length, mostLaps) + length * length];
    for (int source = 0; source < length; source++) {
      double[] values = new double[length];
      for (int laps = 1; laps <= mostLaps; laps++) {
        for (int i = 0; i < length; i++) {
          values[i] = learner.update(values[i], i == source ? 1 : 0, values[(i + 1) % length]);
          if (listed(laps) == laps) {
            table[start(length, laps) + i * length + source] = values[i];
          }
        }
      }
    }
    return table;
  }
}
