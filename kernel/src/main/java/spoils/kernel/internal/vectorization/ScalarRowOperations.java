package spoils.kernel.internal.vectorization;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import spoils.kernel.internal.random.Boltzmann;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.SlotHeader;
import spoils.kernel.internal.table.UpdateRule;

/** Works on rows one entry at a time, on any hardware. */
public final class ScalarRowOperations implements RowOperations {
  @Override
  public void topTwo(QTable table, long from, long to, double bias, int valueMask) {
    for (long item = from; item < to; item += ScanQueue.ITEM_BYTES) {
      long offset = ALL.get(LONG, item + ScanQueue.TAG) & LOW_WORD;
      long row = table.rows(offset);
      int crossed = ALL.get(INT, table.header(offset) + SlotHeader.CROSSED);
      long greedy = ALL.get(LONG, table.policies(offset));
      long unbeatable = (long) (Integer.MAX_VALUE & valueMask) << Integer.SIZE;
      long keys1 =
          (crossed & 1) != 0
              ? topTwo(row, table.rowBytes(), bias, valueMask)
              : unbeatable | (greedy << Integer.SIZE);
      long keys2 =
          (crossed & 2) != 0
              ? topTwo(row + table.rowBytes(), table.rowBytes(), bias, valueMask)
              : unbeatable | (greedy & ~LOW_WORD);
      ALL.set(LONG, item + ScanQueue.BEST, (keys1 >>> Integer.SIZE) | (keys2 & ~LOW_WORD));
      ALL.set(LONG, item + ScanQueue.SECOND, (keys1 & LOW_WORD) | (keys2 << Integer.SIZE));
    }
  }

  @Override
  public int argmax(long row, int bytes) {
    return argmaxOf(row, bytes / Double.BYTES);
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
  public int sample(long row, int length, double best, double scale, long draw, long[] sums) {
    long total = 0;
    for (int action = 0; action < length; action++) {
      total += Boltzmann.weight(RawMemory.get(row, action) - best, scale);
      sums[action] = total;
    }
    long target = Boltzmann.target(draw, total);
    long passed = 0;
    for (int action = 0; action < length; action++) {
      passed += (sums[action] - target - 1) >>> 63;
    }
    return (int) passed;
  }

  @Override
  public int update(
      long row,
      int length,
      UpdateRule rule,
      double[] profits,
      int profitsAt,
      double[] nextValues,
      int nextValuesAt,
      double bound) {
    int reaching = 0;
    for (int action = 0; action < length; action++) {
      double old = RawMemory.get(row, action);
      if (old != Double.NEGATIVE_INFINITY) {
        double fresh =
            rule.apply(old, profits[profitsAt + action], nextValues[nextValuesAt + action]);
        RawMemory.set(row, action, fresh);
        reaching += fresh >= bound ? 1 : 0;
      }
    }
    return reaching;
  }

  /** The highest key in the upper word, and the second highest in the lower. */
  private static long topTwo(long row, int bytes, double bias, int valueMask) {
    int best = 0;
    int second = 0;
    for (int action = 0; action < bytes / Double.BYTES; action++) {
      double value = ALL.get(DOUBLE, (row & ADDRESS) + (long) action * Double.BYTES);
      int key = ((int) Double.doubleToRawLongBits(value + bias) & valueMask) | action;
      second = Math.max(second, Math.min(best, key));
      best = Math.max(best, key);
    }
    return ((long) best << Integer.SIZE) | second;
  }
}
