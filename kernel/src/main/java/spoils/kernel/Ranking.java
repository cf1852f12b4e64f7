package spoils.kernel;

import static spoils.kernel.RawMemory.ADDRESS;
import static spoils.kernel.RawMemory.ALL;
import static spoils.kernel.RawMemory.DOUBLE;
import static spoils.kernel.RawMemory.INT;
import static spoils.kernel.RawMemory.LONG;
import static spoils.kernel.RawMemory.LOW_WORD;

import java.util.DoubleSummaryStatistics;

/**
 * Renews the greedy actions and thresholds (see {@link StateHeader}) of the states in a {@link
 * ScanQueue}.
 *
 * <p>Q-values never leave the range of their start and the discounted profit streams. Adding a
 * large bias to one therefore leaves it in the low word of the sum as a fixed-point number, in an
 * order that rounding cannot reverse. When the two highest differ clearly there, the highest is the
 * exact argmax. When they do not, the doubles themselves decide. Stored values are never rounded.
 *
 * <p>An example, with 16 actions, an origin of 0 and a unit of 1: action 3 is worth 900 and action
 * 7 is worth 500. Their keys are 896 + 3 and 496 + 7. Every other value lies below 512 and the best
 * is at least 896, so 512 will do as the threshold. Had action 3 been greedy before, some other
 * value must be rising, and a quarter of the lead of 384 is added to spare the next scan.
 */
final class Ranking {
  /** 1 in each of the two 32-bit lanes of a {@code long}. */
  private static final long ONES = 0x0000_0001_0000_0001L;

  private static final long SIGNS = ONES << 31;

  /** After a block full of ties, so many are ranked for ties before keys are tried again. */
  private static final int TIED_BLOCKS = 63;

  private final RowOperations.Rows rows;
  private final VectorizationProvider vectorization;
  private final long headers;
  private final long policies;
  private final int actions;
  private final int actionMask;
  private final double bias;
  private final double unit;
  private final double origin;
  private RowOperations operations;
  private int tiedBlocks;

  /** The rows of this block whose keys were too close to tell. */
  private long ties;

  private long scanned;

  Ranking(VectorizationProvider vectorization, Experiment experiment, QTable table) {
    this(vectorization, table, experiment.game().actions(), range(experiment));
  }

  /** For rows of at most {@code actions} values, which all stay within {@code range}. */
  Ranking(
      VectorizationProvider vectorization,
      QTable table,
      int actions,
      DoubleSummaryStatistics range) {
    this.vectorization = vectorization;
    operations = vectorization.operationsAfter(0);
    this.actions = actions;
    headers = table.header(0);
    policies = table.policy(0);
    rows = new RowOperations.Rows(table.entry(0, 0, 0), table.rowBytes(), headers, policies);
    actionMask = -1 >>> Integer.numberOfLeadingZeros(rows.bytes() / Double.BYTES - 1);
    double lowest = Math.min(range.getMin(), 0);
    double highest = Math.max(range.getMax(), QTable.RANDOM_START_CEILING);
    // A sixteenth of the range is spare at each end: for rounding, and to stay above the padding.
    double spare = (highest - lowest) / 16;
    unit = Math.scalb(1.0, Math.getExponent(highest - lowest + 2 * spare) - 30);
    origin = Math.floor((lowest - spare) / unit) * unit;
    bias = Math.scalb(unit, 52) - origin;
  }

  /** Ranks the first so many states of a freshly filled table, at the start of a run. */
  void rankAll(QTable table, int states) {
    tiedBlocks = 0;
    for (int first = 0; first < states; first += ScanQueue.CAPACITY) {
      long item = table.queue();
      for (int state = first; state < Math.min(first + ScanQueue.CAPACITY, states); state++) {
        // A threshold depends on the greedy action before it, and the last run must leave no trace.
        ALL.set(LONG, table.policy(state), 0L);
        ALL.set(INT, table.header(state) + StateHeader.CROSSED, 0b11);
        ALL.set(LONG, item + ScanQueue.TAG, QTable.offset(state));
        item += ScanQueue.ITEM_BYTES;
      }
      rank(table.queue(), item);
    }
    ties = 0;
  }

  /** Chooses how to scan the next block, from what happened in this one of so many periods. */
  void endBlock(long periods) {
    operations = vectorization.operationsAfter(scanned / ScanQueue.ITEM_BYTES * 2 * rows.bytes());
    tiedBlocks = ties > periods / 2 ? TIED_BLOCKS : Math.max(tiedBlocks - 1, 0);
    scanned = 0;
    ties = 0;
  }

  /**
   * Ranks the rows that have crossed, in the items from address {@code from} up to {@code to}.
   *
   * @return the place after the last period that changed a greedy action, or 0 if none did
   */
  int rank(long from, long to) {
    scanned += to - from;
    return tiedBlocks > 0 ? rankTies(from, to) : rankByKeys(from, to);
  }

  private int rankByKeys(long from, long to) {
    operations.topTwo(rows, from, to, bias, ~actionMask);
    long headers = this.headers & ADDRESS;
    long policies = this.policies & ADDRESS;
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
      long header = headers + StateHeader.SCALE * (tag & LOW_WORD);
      int crossed = ALL.get(INT, header + StateHeader.CROSSED);
      // Who has crossed is unpredictable, so there is no branch: a lone firm's is written twice.
      long first = ~crossed & 1L;
      long last = (crossed >>> 1) & 1L;
      ALL.set(
          DOUBLE,
          header + StateHeader.THRESHOLDS + first * Double.BYTES,
          origin + (int) (thresholds >>> (first * Integer.SIZE)) * unit);
      ALL.set(
          DOUBLE,
          header + StateHeader.THRESHOLDS + last * Double.BYTES,
          origin + (int) (thresholds >>> (last * Integer.SIZE)) * unit);
      ALL.set(INT, header + StateHeader.CROSSED, 0);
    }
    return (int) (Math.max(lastChange, close ? rankRest(from, to) : 0) >>> Integer.SIZE);
  }

  /**
   * The same for play that is full of ties, where keys tell nothing. It finds the best value alone
   * and makes that the threshold, so the next greedy update crosses again, as it would anyway.
   */
  private int rankTies(long from, long to) {
    RowOperations operations = this.operations;
    long first = rows.first() & ADDRESS;
    int bytes = rows.bytes() & 0xFFFF;
    long lastChange = 0;
    for (long item = from & ADDRESS; item < to; item = (item + ScanQueue.ITEM_BYTES) & ADDRESS) {
      long tag = ALL.get(LONG, item + ScanQueue.TAG);
      long offset = tag & LOW_WORD;
      long header = (headers & ADDRESS) + StateHeader.SCALE * offset;
      long policy = (policies & ADDRESS) + offset;
      long row = first + offset * rows.scale();
      long action1 = operations.argmax(row, bytes) & LOW_WORD;
      long action2 = operations.argmax(row + bytes, bytes) & LOW_WORD;
      long after = action1 | (action2 << Integer.SIZE);
      long change = ALL.get(LONG, policy) ^ after;
      ALL.set(LONG, policy, after);
      ALL.set(
          DOUBLE, header + StateHeader.THRESHOLDS, ALL.get(DOUBLE, row + action1 * Double.BYTES));
      ALL.set(
          DOUBLE,
          header + StateHeader.THRESHOLDS + Double.BYTES,
          ALL.get(DOUBLE, row + bytes + action2 * Double.BYTES));
      ALL.set(INT, header + StateHeader.CROSSED, 0);
      lastChange = change == 0 ? lastChange : tag;
    }
    return (int) (lastChange >>> Integer.SIZE);
  }

  /** Ranks the items that are still marked, and returns the tag of the last that changed, or 0. */
  private long rankRest(long from, long to) {
    long lastChange = 0;
    for (long item = from; item < to; item += ScanQueue.ITEM_BYTES) {
      long tag = ALL.get(LONG, item + ScanQueue.TAG);
      long marks = headers + StateHeader.SCALE * (tag & LOW_WORD) + StateHeader.CROSSED;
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
    long greedy = ALL.get(LONG, policies + offset);
    int before = (int) (greedy >>> (Integer.SIZE * firm));
    int best = (int) (ALL.get(LONG, item + ScanQueue.BEST) >>> (Integer.SIZE * firm));
    int second = (int) (ALL.get(LONG, item + ScanQueue.SECOND) >>> (Integer.SIZE * firm));
    int action = best & actionMask;
    int aboveSecond = (second | actionMask) + 1;
    int lead = best - action - aboveSecond;
    double threshold = origin + (aboveSecond + (action == before ? lead / 4 : 0)) * unit;
    if (lead <= 0) {
      long row = rows.first() + offset * rows.scale() + (long) firm * rows.bytes();
      action = QTable.argmax(row, actions);
      threshold = runnerUp(row, action);
      ties++;
    }
    ALL.set(LONG, policies + offset, greedy ^ ((long) (before ^ action) << (Integer.SIZE * firm)));
    QTable.set(
        headers + StateHeader.SCALE * offset + StateHeader.THRESHOLDS + (long) firm * Double.BYTES,
        threshold);
    return action != before;
  }

  private double runnerUp(long row, int greedy) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int action = 0; action < actions; action++) {
      double value = QTable.get(row + (long) action * Double.BYTES);
      if (value > highest && action != greedy) {
        highest = value;
      }
    }
    return highest;
  }

  private static DoubleSummaryStatistics range(Experiment experiment) {
    int actions = experiment.game().actions();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int firm = 0; firm < 2; firm++) {
      for (int joint = 0; joint < actions * actions; joint++) {
        double profit = experiment.game().profit(firm, joint / actions, joint % actions);
        range.accept(profit / (1 - experiment.learner(firm).delta()));
      }
    }
    return range;
  }
}
