package spoils.kernel.internal.engine.threshold;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import spoils.kernel.internal.random.ClassicSchedule;
import spoils.kernel.internal.table.UpdateRule;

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

  /** Tables take milliseconds to compute, and most cells of a study have the same α and δ. */
  private static final Map<UpdateRule, CycleCoefficients> CACHE = new ConcurrentHashMap<>();

  private static final int CACHE_SIZE = 64;

  private final UpdateRule rule;
  private final AtomicReferenceArray<double @Nullable []> byLength =
      new AtomicReferenceArray<>(CycleJump.LONGEST + 1);

  private CycleCoefficients(UpdateRule rule) {
    this.rule = rule;
  }

  /** The coefficients of a learner, which threads may share. */
  static CycleCoefficients of(UpdateRule rule) {
    if (CACHE.size() > CACHE_SIZE) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(rule, CycleCoefficients::new);
  }

  /** The most laps, up to {@code laps}, for which there are coefficients. */
  static int listed(int laps) {
    return laps < LISTED_LAPS ? laps : Integer.highestOneBit(laps);
  }

  /** Where the matrix for a {@link #listed} count of laps starts in {@link #forLength}. */
  static int start(int length, int laps) {
    int index =
        laps < LISTED_LAPS ? laps : LISTED_LAPS + Integer.numberOfTrailingZeros(laps / LISTED_LAPS);
    return index * length * length;
  }

  /** The coefficients for cycles of {@code length}, computed when first needed. */
  double[] forLength(int length) {
    double[] table = byLength.get(length);
    if (table == null) {
      table = compute(length);
      byLength.set(length, table);
    }
    return table;
  }

  /** Plays the laps from zero values, with a profit of 1 in one state at a time. */
  private double[] compute(int length) {
    int mostLaps = listed(ClassicSchedule.LONGEST_BLOCK / length);
    double[] table = new double[start(length, mostLaps) + length * length];
    for (int source = 0; source < length; source++) {
      double[] values = new double[length];
      for (int laps = 1; laps <= mostLaps; laps++) {
        for (int i = 0; i < length; i++) {
          values[i] = rule.apply(values[i], i == source ? 1 : 0, values[(i + 1) % length]);
          if (listed(laps) == laps) {
            table[start(length, laps) + i * length + source] = values[i];
          }
        }
      }
    }
    return table;
  }
}
