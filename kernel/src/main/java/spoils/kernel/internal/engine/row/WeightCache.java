package spoils.kernel.internal.engine.row;

import java.util.Arrays;
import spoils.kernel.internal.random.Boltzmann;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.vectorization.RowOperations;

/**
 * Spares a Boltzmann firm with one state from weighing its row in every period. It never changes a
 * choice: where it cannot prove which action the true weights would pick, it gives no answer.
 *
 * <p>Between two periods only one value changes, and the temperature falls a little. So the cache
 * keeps the row's weights at the temperature of their last weighing, and mends the one. Each
 * running share is then off by at most ln n × ln(old temperature / new), for n actions. That is
 * because its slope in ln T is a covariance with (best − Q) / T, whose mean is at most the choice's
 * entropy.
 *
 * <p>With 41 actions, β = 1e-5 and weights that are 10 periods old, that is 0.0004. A draw of 0.5
 * then surely picks an action whose cached share runs from 0.49 to 0.52.
 */
final class WeightCache {
  static final int UNSURE = -1;

  /** A weighing scales the total weight to this many bits, so that a vector holds many sums. */
  private static final int BITS = 28;

  // Between these, sums cannot overflow, and rounding is a small part of them.
  private static final int LEAST_TOTAL = 1 << (BITS - 4);
  private static final int MOST_TOTAL = 1 << (BITS + 2);

  /** Twice the relative error of a rough weight, and a little more. */
  private static final double ROUGHNESS = 1e-5;

  private final RowOperations operations;

  /** An action's share of the weight runs from its own entry to the next. */
  private final int[] bounds;

  private final double logOfActions;

  /** What rounding to whole numbers can move a bound by: 1 for each weight, 2 for the target. */
  private final int slack;

  // What the last weighing started from, and the binary logarithm of its best action's weight.
  private double best;
  private double scale;
  private int topPower;

  /** The sum of the weights, or 0 if the cache is empty. */
  private int total;

  WeightCache(RowOperations operations, int actions) {
    this.operations = operations;
    bounds = RowOperations.newBounds(Layout.rowLength(actions));
    logOfActions = StrictMath.log(actions);
    slack = actions + 2;
  }

  void clear() {
    total = 0;
  }

  /** Takes the running sums of a row that has just been weighed. */
  void weighed(long[] sums, double best, double scale) {
    long whole = sums[sums.length - 1];
    int shift = Long.SIZE - Long.numberOfLeadingZeros(whole) - BITS;
    for (int action = 0; action < sums.length; action++) {
      bounds[1 + action] = (int) (sums[action] >> shift);
    }
    total = (int) (whole >> shift);
    Arrays.fill(bounds, 1 + sums.length, bounds.length, total);
    this.best = best;
    this.scale = scale;
    topPower = Boltzmann.BITS - shift;
  }

  /** Takes note of an action's new value. */
  void update(int action, double value) {
    double power = (value - best) * scale + topPower;
    if (total == 0 || power > BITS + 1) {
      clear();
      return;
    }
    int change = roughWeight(power) - (bounds[action + 1] - bounds[action]);
    operations.reweigh(bounds, action, change);
    int sum = total + change;
    total = sum < LEAST_TOTAL || sum > MOST_TOTAL ? 0 : sum;
  }

  /** The action that a draw picks at a later, higher scale, or {@link #UNSURE}. */
  int sample(double later, long draw, int greedy) {
    int total = this.total;
    if (total == 0) {
      return UNSURE;
    }
    int target = (int) (((draw >>> Integer.SIZE) * total) >>> Integer.SIZE);
    // In a cold row the greedy action has nearly all the weight, and no search is needed.
    int action = greedy;
    int low = bounds[action];
    int high = bounds[action + 1];
    if (high - low <= total - (total >> 4) || target < low || target >= high) {
      action = operations.passed(bounds, target);
      low = bounds[action];
      high = bounds[action + 1];
    }
    double doubt = (logOfActions * (later / scale - 1) + ROUGHNESS) * total + slack;
    return Math.min(target - low, high - target) > doubt ? action : UNSURE;
  }

  /** Whether an action has so much of the weight that its value is surely the highest. */
  boolean dominates(int action) {
    return total != 0 && bounds[action + 1] - bounds[action] > total - (total >> 2);
  }

  /** 2 to a power below 31, to 4 parts in a million, in half the time of an exact weight. */
  private static int roughWeight(double power) {
    if (!(power > 0)) {
      return 0;
    }
    double rounded = power + Boltzmann.ROUNDER;
    double r = power - (rounded - Boltzmann.ROUNDER);
    double r2 = r * r;
    double series =
        (r * Boltzmann.C1 + 1)
            + r2 * (r * Boltzmann.C3 + Boltzmann.C2)
            + (r2 * r2) * (r * Boltzmann.C5 + Boltzmann.C4);
    double whole = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1023) << 52);
    return (int) (series * whole);
  }
}
