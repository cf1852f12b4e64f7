package spoils.kernel.internal.engine.row;

import spoils.kernel.internal.random.Boltzmann;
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

  /** A value may rise so many doublings of weight above the best one of the last weighing. */
  private static final int HEADROOM = 4;

  // Between these, sums cannot overflow, and the errors of all weights stay below ROUNDING.
  private static final long LEAST_TOTAL = 1L << 44;
  private static final long MOST_TOTAL = 1L << 62;
  private static final double ROUNDING = 1e-5;

  private final RowOperations operations;
  private final long[] sums;
  private final double logOfActions;

  // What the last weighing started from.
  private double best;
  private double scale;
  private double inverseScale;

  /** The sum of the weights, or 0 if the cache is empty. */
  private long total;

  /** For the running sums that the firm's own weighing writes. */
  WeightCache(RowOperations operations, long[] sums, int actions) {
    this.operations = operations;
    this.sums = sums;
    logOfActions = StrictMath.log(actions);
  }

  void clear() {
    total = 0;
  }

  /** Takes note that the row has just been weighed. */
  void weighed(double best, double scale, long total) {
    this.best = best;
    this.scale = scale;
    inverseScale = 1 / scale;
    this.total = total;
  }

  /** Takes note of an action's new value. */
  void update(int action, double value) {
    double power = (value - best) * scale;
    if (total == 0 || power > HEADROOM) {
      clear();
      return;
    }
    long change = roughWeight(power) - (sums[action] - before(action));
    operations.reweigh(sums, action, change);
    total += change;
  }

  /** The action that a draw picks at a later, higher scale, or {@link #UNSURE}. */
  int sample(double later, long draw, int greedy) {
    if (total < LEAST_TOTAL || total > MOST_TOTAL) {
      clear();
      return UNSURE;
    }
    long target = Boltzmann.target(draw, total);
    // In a cold row the greedy action has nearly all the weight, and no search is needed.
    long low = before(greedy);
    long weight = sums[greedy] - low;
    boolean cold = weight > total - (total >> 4) && Long.compareUnsigned(target - low, weight) < 0;
    int action = cold ? greedy : operations.passed(sums, target);
    double doubt = (logOfActions * (later * inverseScale - 1) + ROUNDING) * (double) total;
    long clearance = Math.min(target - before(action), sums[action] - target);
    return (double) clearance > doubt ? action : UNSURE;
  }

  /** Whether an action has so much of the weight that its value is surely the highest. */
  boolean dominates(int action) {
    return total >= LEAST_TOTAL && sums[action] - before(action) > total - (total >> 2);
  }

  /**
   * {@link Boltzmann#weight} to 4 parts in a million, in half of its time, and for powers above 0.
   */
  private static long roughWeight(double power) {
    if (!(power > Boltzmann.LOWEST_POWER)) {
      return 0;
    }
    double rounded = power + Boltzmann.ROUNDER;
    double r = power - (rounded - Boltzmann.ROUNDER);
    double r2 = r * r;
    double series =
        (r * Boltzmann.C1 + 1)
            + r2 * (r * Boltzmann.C3 + Boltzmann.C2)
            + (r2 * r2) * (r * Boltzmann.C5 + Boltzmann.C4);
    double whole = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1023 + 52) << 52);
    return (long) (series * whole);
  }

  /** The sum of the weights of the lower actions. */
  private long before(int action) {
    return sums[Math.max(action - 1, 0)] & (-action >> 31);
  }
}
