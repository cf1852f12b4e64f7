package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.util.DoubleSummaryStatistics;
import spoils.kernel.Scenario;
import spoils.kernel.internal.table.InitialValues;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.SlotHeader;
import spoils.kernel.internal.vectorization.RowOperations;
import spoils.kernel.internal.vectorization.ScalarRowOperations;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/**
 * Renews the greedy actions and thresholds of the slots in a {@link ScanQueue}.
 *
 * <p>Q-values never leave the range of their start and the discounted profit streams. Adding a
 * large bias to one therefore leaves it in the low word of the sum as a fixed-point number, in an
 * order that rounding cannot reverse. When the two highest differ clearly there, the highest is the
 * exact argmax. When they do not, the doubles themselves decide. Stored values are never rounded.
 *
 * <p>An example, with 16 actions, an origin of 0 and a unit of 1: action 3 is worth 900 and action
 * 7 is worth 500. Their keys are 896 + 3 and 496 + 7. Every other value lies below 512 and the best
 * is at least 896, so 512 will do as the threshold. Had action 3 been greedy before, some other
 * value is probably rising, and a quarter of the lead of 384 is added to spare the next scan.
 */
final class Ranking {
  /** 1 in each of the two 32-bit lanes of a {@code long}. */
  private static final long ONES = 0x0000_0001_0000_0001L;

  private static final long SIGNS = ONES << 31;

  /** After a block full of ties, this many blocks use rankTies before keys are tried again. */
  private static final int TIED_BLOCKS = 63;

  private final QTable table;
  private final VectorizationProvider provider;
  private final int actions;
  private final int actionMask;
  private final double bias;
  private final double unit;
  private final double origin;
  private RowOperations operations;
  private int tiedBlocks;

  /** The rows of this block whose keys were too close to tell. */
  private long ties;

  /** The slots that were scanned in this block. */
  private long scanned;

  Ranking(Scenario scenario, QTable table, VectorizationProvider provider) {
    this.table = table;
    this.provider = provider;
    operations = provider.operationsAfter(0);
    actions = table.layout().actions();
    actionMask = -1 >>> Integer.numberOfLeadingZeros(table.rowBytes() / Double.BYTES - 1);
    DoubleSummaryStatistics range = InitialValues.bounds(scenario);
    double lowest = range.getMin();
    double highest = range.getMax();
    // A sixteenth of the range is spare at each end: for rounding, and to stay above the padding.
    double spare = (highest - lowest) / 16;
    unit = Math.scalb(1.0, Math.getExponent(highest - lowest + 2 * spare) - 30);
    origin = Math.floor((lowest - spare) / unit) * unit;
    bias = Math.scalb(unit, 52) - origin;
  }

  /** Ranks every row of a freshly filled table. */
  void rankAll() {
    tiedBlocks = 0;
    int slots = table.layout().slots();
    long queue = table.queue();
    for (int first = 0; first < slots; first += ScanQueue.CAPACITY) {
      int count = Math.min(ScanQueue.CAPACITY, slots - first);
      for (int i = 0; i < count; i++) {
        long offset = Layout.offset(first + i);
        // A threshold depends on the greedy action before it, and the last run must leave no trace.
        ALL.set(LONG, table.policies(offset), 0L);
        ALL.set(INT, table.header(offset) + SlotHeader.CROSSED, 0b11);
        ALL.set(LONG, queue + (long) i * ScanQueue.ITEM_BYTES + ScanQueue.TAG, offset);
      }
      rank(count);
    }
    ties = 0;
  }

  /** Chooses how to scan the next block, from what happened in this one of so many periods. */
  void endBlock(long periods) {
    operations = provider.operationsAfter(scanned * 2 * table.rowBytes());
    tiedBlocks = ties > periods / 2 ? TIED_BLOCKS : Math.max(tiedBlocks - 1, 0);
    scanned = 0;
    ties = 0;
  }

  /**
   * Ranks the rows that have crossed, in the queue's first {@code count} items.
   *
   * @return the index after the last period that changed a greedy action, or 0 if none did
   */
  int rank(int count) {
    long from = table.queue();
    long to = from + (long) count * ScanQueue.ITEM_BYTES;
    scanned += count;
    return tiedBlocks > 0 ? rankTies(from, to) : rankByKeys(from, to);
  }

  private int rankByKeys(long from, long to) {
    operations.topTwo(table, from, to, bias, ~actionMask);
    long headers = table.header(0);
    long policies = table.policies(0);
    long actionMasks = actionMask * ONES;
    double origin = this.origin;
    double unit = this.unit;
    long lastChange = 0;
    boolean close = false;
    // This is rankFirm for both firms at once, each in its own 32-bit lane of a long.
    for (long item = from & ADDRESS; item < to; item = (item + ScanQueue.ITEM_BYTES) & ADDRESS) {
      long best = ALL.get(LONG, item + ScanQueue.BEST);
      long actions = best & actionMasks;
      long aboveSeconds = (ALL.get(LONG, item + ScanQueue.SECOND) | actionMasks) + ONES;
      // A lane's sign bit keeps a borrow from the next lane, and stays set if there was none.
      long leads = ((best ^ actions) | SIGNS) - aboveSeconds;
      if (((leads - ONES) & SIGNS) != SIGNS) {
        close = true;
        continue;
      }
      long tag = ALL.get(LONG, item + ScanQueue.TAG);
      long policy = policies + (tag & LOW_WORD);
      long change = ALL.get(LONG, policy) ^ actions;
      ALL.set(LONG, policy, actions);
      lastChange = change == 0 ? lastChange : tag;

      long held = (SIGNS - change) & SIGNS;
      long thresholds = aboveSeconds + ((leads & (held - (held >>> 31)) & ~(3 * ONES)) >>> 2);
      long header = headers + SlotHeader.SCALE * (tag & LOW_WORD);
      int crossed = ALL.get(INT, header + SlotHeader.CROSSED);
      // Who has crossed is unpredictable, so there is no branch: a lone firm's is written twice.
      long first = ~crossed & 1L;
      long last = (crossed >>> 1) & 1L;
      ALL.set(
          DOUBLE,
          header + SlotHeader.THRESHOLDS + first * Double.BYTES,
          origin + (int) (thresholds >>> (first * Integer.SIZE)) * unit);
      ALL.set(
          DOUBLE,
          header + SlotHeader.THRESHOLDS + last * Double.BYTES,
          origin + (int) (thresholds >>> (last * Integer.SIZE)) * unit);
      ALL.set(INT, header + SlotHeader.CROSSED, 0);
    }
    return (int) (Math.max(lastChange, close ? rankRest(from, to) : 0) >>> Integer.SIZE);
  }

  /**
   * The same for play that is full of ties, where keys tell nothing. It finds the best value alone
   * and makes that the threshold, so the next greedy update crosses again, as it would anyway.
   */
  private int rankTies(long from, long to) {
    RowOperations operations = this.operations;

    int bytes = table.rowBytes();
    long lastChange = 0;
    for (long item = from & ADDRESS; item < to; item = (item + ScanQueue.ITEM_BYTES) & ADDRESS) {
      long tag = ALL.get(LONG, item + ScanQueue.TAG);
      long offset = tag & LOW_WORD;
      long header = table.header(offset);
      long policy = table.policies(offset);
      long row = table.rows(offset);
      long action1 = operations.argmax(row, bytes) & LOW_WORD;
      long action2 = operations.argmax(row + bytes, bytes) & LOW_WORD;
      long after = action1 | (action2 << Integer.SIZE);
      long change = ALL.get(LONG, policy) ^ after;
      ALL.set(LONG, policy, after);
      ALL.set(
          DOUBLE, header + SlotHeader.THRESHOLDS, ALL.get(DOUBLE, row + action1 * Double.BYTES));
      ALL.set(
          DOUBLE,
          header + SlotHeader.THRESHOLDS + Double.BYTES,
          ALL.get(DOUBLE, row + bytes + action2 * Double.BYTES));
      ALL.set(INT, header + SlotHeader.CROSSED, 0);
      lastChange = change == 0 ? lastChange : tag;
    }
    return (int) (lastChange >>> Integer.SIZE);
  }

  /** Ranks the items that are still marked, and returns the tag of the last that changed, or 0. */
  private long rankRest(long from, long to) {
    long lastChange = 0;
    for (long item = from; item < to; item += ScanQueue.ITEM_BYTES) {
      long tag = ALL.get(LONG, item + ScanQueue.TAG);
      long marks = table.header(tag & LOW_WORD) + SlotHeader.CROSSED;
      for (int firm = 0; firm < 2; firm++) {
        if (((ALL.get(INT, marks) >>> firm) & 1) != 0 && rankFirm(item, tag & LOW_WORD, firm)) {
          lastChange = tag;
        }
      }
      ALL.set(INT, marks, 0);
    }
    return lastChange;
  }

  /** Sets one firm's greedy action and threshold, and says whether the action has changed. */
  private boolean rankFirm(long item, long offset, int firm) {
    long policy = table.policies(offset);
    long greedy = ALL.get(LONG, policy);
    int before = (int) (greedy >>> (Integer.SIZE * firm));
    int best = (int) (ALL.get(LONG, item + ScanQueue.BEST) >>> (Integer.SIZE * firm));
    int second = (int) (ALL.get(LONG, item + ScanQueue.SECOND) >>> (Integer.SIZE * firm));
    int action = best & actionMask;
    int aboveSecond = (second | actionMask) + 1;
    int lead = best - action - aboveSecond;
    double threshold = origin + (aboveSecond + (action == before ? lead / 4 : 0)) * unit;
    if (lead <= 0) {
      long row = table.rows(offset) + (long) firm * table.rowBytes();
      action = ScalarRowOperations.argmaxOf(row, actions);
      threshold = runnerUp(row, action);
      ties++;
    }
    ALL.set(LONG, policy, greedy ^ ((long) (before ^ action) << (Integer.SIZE * firm)));
    RawMemory.set(table.header(offset) + SlotHeader.THRESHOLDS, firm, threshold);
    return action != before;
  }

  private double runnerUp(long row, int greedy) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int action = 0; action < actions; action++) {
      double value = RawMemory.get(row, action);
      if (value > highest && action != greedy) {
        highest = value;
      }
    }
    return highest;
  }
}
