package spoils.kernel.internal.vectorization;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.ScanQueue;

/** Works on rows one entry at a time, on any hardware. */
public record ScalarRowOperations(int length) implements RowOperations {
  @Override
  public void topTwo(long rows, long queue, int count, double bias) {
    int actionMask = RowOperations.actionMask(length);
    long rowBytes = (long) Layout.rowLength(length) * Double.BYTES;
    for (long item = 0; item < count; item++) {
      long number = ALL.get(LONG, queue + ScanQueue.TAGS + item * Long.BYTES) & LOW_WORD;
      long row = (rows + number * rowBytes) & ADDRESS;
      int best = 0;
      int second = 0;
      for (int action = 0; action < length; action++) {
        double value = ALL.get(DOUBLE, row + (long) action * Double.BYTES);
        int key = RowOperations.key(value, bias, action, actionMask);
        second = Math.max(second, Math.min(best, key));
        best = Math.max(best, key);
      }
      ALL.set(INT, queue + ScanQueue.BESTS + item * Integer.BYTES, best);
      ALL.set(INT, queue + ScanQueue.SECONDS + item * Integer.BYTES, second);
    }
  }

  @Override
  public int argmax(long row) {
    return argmaxOf(row, length);
  }

  /** A maximum of integers has no branch to mispredict. */
  @Override
  public double max(long row) {
    long highest = Long.MIN_VALUE;
    for (int action = 0; action < length; action++) {
      highest = Math.max(highest, sortable(Double.doubleToRawLongBits(RawMemory.get(row, action))));
    }
    return Double.longBitsToDouble(sortable(highest));
  }

  /** Turns the bits of doubles into longs of the same order, and back. */
  private static long sortable(long bits) {
    return bits ^ (bits >> 63 >>> 1);
  }

  @Override
  public int indexOf(long row, double value) {
    int action = 0;
    while (RawMemory.get(row, action) != value) {
      action++;
    }
    return action;
  }

  /** The lowest of the best of a row's first {@code actions}. */
  public static int argmaxOf(long row, int actions) {
    int best = 0;
    double highest = RawMemory.get(row, 0);
    for (int action = 1; action < actions; action++) {
      double value = RawMemory.get(row, action);
      if (value > highest) {
        highest = value;
        best = action;
      }
    }
    return best;
  }

  @Override
  public long weigh(long row, double best, double scale, long sums) {
    long total = 0;
    for (int action = 0; action < length; action++) {
      total += Boltzmann.weight(RawMemory.get(row, action) - best, scale);
      ALL.set(JAVA_LONG_UNALIGNED, item(sums, action, Long.BYTES), total);
    }
    return total;
  }

  @Override
  public int passedSums(long sums, long target) {
    long passed = 0;
    for (int action = 0; action < length; action++) {
      passed += (ALL.get(JAVA_LONG_UNALIGNED, item(sums, action, Long.BYTES)) - target - 1) >>> 63;
    }
    return (int) passed;
  }

  @Override
  public int passed(long bounds, int target) {
    int passed = 0;
    for (int action = 0; action < length; action++) {
      passed +=
          (ALL.get(JAVA_INT_UNALIGNED, item(bounds, action, Integer.BYTES)) - target - 1) >>> 31;
    }
    return passed;
  }

  @Override
  public void reweigh(long bounds, int action, int change) {
    for (int each = action; each < length; each++) {
      long bound = item(bounds, each, Integer.BYTES);
      ALL.set(JAVA_INT_UNALIGNED, bound, ALL.get(JAVA_INT_UNALIGNED, bound) + change);
    }
  }

  @Override
  public int update(
      long row,
      double oneMinusAlpha,
      long rewards,
      double alphaDelta,
      long nextValues,
      double bound) {
    int reaching = 0;
    for (int action = 0; action < length; action++) {
      double old = RawMemory.get(row, action);
      if (old != Double.NEGATIVE_INFINITY) {
        double fresh =
            oneMinusAlpha * old
                + RawMemory.get(rewards, action)
                + alphaDelta * RawMemory.get(nextValues, action);
        RawMemory.set(row, action, fresh);
        reaching += fresh >= bound ? 1 : 0;
      }
    }
    return reaching;
  }

  private static long item(long array, int index, int bytes) {
    return (array & ADDRESS) + (index & LOW_WORD) * bytes;
  }
}
