package spoils.kernel.internal.engine;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.foreign.ValueLayout;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.vectorization.RowOperations;

/**
 * Spares a Boltzmann firm from weighing a row at every visit. It never changes a choice: where it
 * cannot prove which action the true weights would pick, it gives no answer.
 *
 * <p>Between two visits only one value changes, and the temperature falls a little. So the cache
 * keeps each row's weights at the temperature of their last weighing, and mends the one. The slope
 * of a running share in 1 / T is its covariance with Q, which has two bounds:
 *
 * <ul>
 *   <li>T × ln n, for n actions, since the mean of (best − Q) / T is at most the choice's entropy;
 *   <li>a quarter of the range of the values, which is far less while the temperature is high.
 * </ul>
 *
 * <p>With 41 actions, β = 1e-5 and weights that are 10 periods old, a share is off by at most
 * 0.0004. A draw of 0.5 then surely picks an action whose cached share runs from 0.49 to 0.52.
 *
 * <p>Each row has a <em>record</em> off the heap, whose address the methods take. Its running sums
 * start on a cache line, so that a vector which was just stored can be read back at once.
 */
public record WeightCache(RowOperations operations, int actions, double logOfActions) {
  public static final int UNSURE = -1;

  /** A weighing scales the total weight to this many bits, so that a vector holds many sums. */
  private static final int BITS = 28;

  // Between these, sums cannot overflow, and rounding is a small part of them.
  private static final int LEAST_TOTAL = 1 << (BITS - 4);
  private static final int MOST_TOTAL = 1 << (BITS + 2);

  /** Twice the relative error of a rough weight, and a little more. */
  private static final double ROUGHNESS = 1e-5;

  // From the last weighing: a value amid the row's, the scale, and the binary logarithm of that
  // value's weight. The double before them is the firm's own.
  private static final int CENTRE = 8;
  private static final int SCALE = 16;
  private static final int POWER = 24;

  /**
   * The slope of a share in the scale is at most this, while all values lie within the reach of the
   * centre.
   */
  private static final int SLOPE = 32;

  private static final int REACH = 40;

  /** The sum of the weights, or 0 if the record is empty. */
  private static final int TOTAL = 48;

  /** An action's share of the weight ends at its bound. A 0 lies before the first. */
  private static final int BOUNDS = Layout.CACHE_LINE;

  /** In the machine's own order, as vectors read it. */
  private static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED;

  public WeightCache(RowOperations operations, int actions) {
    this(operations, actions, StrictMath.log(actions));
  }

  /** The size of a record. It must start as zeros. */
  public static int bytes(int actions) {
    return BOUNDS + RowOperations.bounds(actions) * Integer.BYTES;
  }

  public void clear(long record) {
    ALL.set(INT, record + TOTAL, 0);
  }

  /** Takes the address of the running sums of a row that has just been weighed. */
  public void weighed(long address, long sums, double best, double scale) {
    long record = address & ADDRESS;
    long whole = sum(sums, actions - 1);
    int shift = Long.SIZE - Long.numberOfLeadingZeros(whole) - BITS;
    long lightest = whole;
    long before = 0;
    for (int action = 0; action < actions; action++) {
      long sum = sum(sums, action);
      ALL.set(INT, bound(record, action), (int) (sum >> shift));
      lightest = Math.min(lightest, sum - before);
      before = sum;
    }
    for (int padding = actions; padding < RowOperations.bounds(actions); padding++) {
      ALL.set(INT, bound(record, padding), (int) (whole >> shift));
    }
    ALL.set(INT, record + TOTAL, (int) (whole >> shift));
    ALL.set(DOUBLE, record + SCALE, scale);
    // The lightest weight gives the lowest value, unless it is 0.
    double half =
        (Boltzmann.BITS - StrictMath.log((double) lightest) * Boltzmann.LOG2_E) / 2 / scale;
    double centre = half < Double.POSITIVE_INFINITY ? best - half : best;
    ALL.set(DOUBLE, record + CENTRE, centre);
    ALL.set(DOUBLE, record + POWER, Boltzmann.BITS - shift + (centre - best) * scale);
    reach(record, half + Math.ulp(centre) + ROUGHNESS / scale);
  }

  /** Takes note of an action's new value. */
  public void update(long record, int action, double value) {
    int total = ALL.get(INT, record + TOTAL);
    double gap = value - ALL.get(DOUBLE, record + CENTRE);
    double power = gap * ALL.get(DOUBLE, record + SCALE) + ALL.get(DOUBLE, record + POWER);
    if (total == 0 || power > BITS + 1) {
      clear(record);
      return;
    }
    if (Math.abs(gap) > ALL.get(DOUBLE, record + REACH)) {
      reach(record, Math.abs(gap));
    }
    int change = roughWeight(power) - (end(record, action) - start(record, action));
    operations.reweigh(record + BOUNDS, action, change);
    int sum = total + change;
    ALL.set(INT, record + TOTAL, sum < LEAST_TOTAL || sum > MOST_TOTAL ? 0 : sum);
  }

  /** The action that a draw picks at a later, higher scale, or {@link #UNSURE}. */
  public int sample(long record, double later, long draw, int greedy) {
    int total = ALL.get(INT, record + TOTAL);
    if (total == 0) {
      return UNSURE;
    }
    int target = (int) (((draw >>> Integer.SIZE) * total) >>> Integer.SIZE);
    // In a cold row the greedy action has nearly all the weight, and no search is needed.
    int action = greedy;
    int low = start(record, action);
    int high = end(record, action);
    if (high - low <= total - (total >> 4) || target < low || target >= high) {
      action = operations.passed(record + BOUNDS, target);
      low = start(record, action);
      high = end(record, action);
    }
    double drift = ALL.get(DOUBLE, record + SLOPE) * (later - ALL.get(DOUBLE, record + SCALE));
    // Rounding to whole numbers moves a bound by 1 for each weight, and the target by 2.
    double doubt = (drift + ROUGHNESS) * total + (actions + 2);
    return Math.min(target - low, high - target) > doubt ? action : UNSURE;
  }

  /** Whether an action has so much of the weight that its value is surely the highest. */
  public boolean dominates(long record, int action) {
    int total = ALL.get(INT, record + TOTAL);
    return total != 0 && end(record, action) - start(record, action) > total - (total >> 2);
  }

  /** Finds the slope for values that lie so far from the centre, with room for them to move. */
  private void reach(long address, double gap) {
    long record = address & ADDRESS;
    double reach = 1.25 * gap;
    double byRange = Boltzmann.LN_2 * (2 * reach) / 4;
    double byEntropy = logOfActions / ALL.get(DOUBLE, record + SCALE);
    ALL.set(DOUBLE, record + SLOPE, byRange < byEntropy ? byRange : byEntropy);
    ALL.set(DOUBLE, record + REACH, byRange < byEntropy ? reach : Double.POSITIVE_INFINITY);
  }

  private static long sum(long sums, int action) {
    return ALL.get(
        ValueLayout.JAVA_LONG_UNALIGNED, (sums & ADDRESS) + (action & LOW_WORD) * Long.BYTES);
  }

  private static int start(long record, int action) {
    return ALL.get(INT, record + (action & LOW_WORD) * Integer.BYTES + (BOUNDS - Integer.BYTES));
  }

  private static int end(long record, int action) {
    return ALL.get(INT, bound(record, action));
  }

  private static long bound(long record, int action) {
    return record + (action & LOW_WORD) * Integer.BYTES + BOUNDS;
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
