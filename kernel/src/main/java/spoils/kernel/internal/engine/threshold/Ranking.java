package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.LONG;

import java.lang.invoke.MethodHandles;
import java.util.DoubleSummaryStatistics;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.InitialValues;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.vectorization.RowOperations;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/**
 * Renews the greedy actions and thresholds of the rows in a {@link ScanQueue}. This class chooses
 * the way, and the hot code is {@link SpecialisedRanking}.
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
abstract class Ranking {
  /** After a block full of ties, this many blocks use rankTies before keys are tried again. */
  private static final int TIED_BLOCKS = 63;

  private static final Specialisation<Ranking> COPIES =
      new Specialisation<>(MethodHandles.lookup(), Ranking.class, SpecialisedRanking.class);

  private final VectorizationProvider provider;
  private final int entries;
  private int tiedBlocks;

  /** The rows that were scanned in this block. */
  private long scanned;

  /** Those among them whose keys were too close to tell. */
  long ties;

  final QTable table;
  final double bias;
  final double unit;
  final double origin;
  RowOperations operations;

  Ranking(Scenario scenario, Payoffs payoffs, QTable table, VectorizationProvider provider) {
    this.table = table;
    this.provider = provider;
    entries = table.layout().entries();
    operations = provider.operationsAfter(entries, 0, 0);
    DoubleSummaryStatistics range = InitialValues.bounds(scenario, payoffs.profits);
    double lowest = range.getMin();
    double highest = range.getMax();
    // A sixteenth of the range is spare at each end: for rounding, and to stay above the padding.
    double spare = (highest - lowest) / 16;
    unit = Math.scalb(1.0, Math.getExponent(highest - lowest + 2 * spare) - 30);
    origin = Math.floor((lowest - spare) / unit) * unit;
    bias = Math.scalb(unit, 52) - origin;
  }

  static Ranking of(
      Shape shape,
      Scenario scenario,
      Payoffs payoffs,
      QTable table,
      Schedule schedule,
      VectorizationProvider provider) {
    return COPIES.create(shape, scenario, payoffs, table, schedule, provider);
  }

  /** Ranks every row of a freshly filled table. */
  final void rankAll() {
    tiedBlocks = 0;
    Layout layout = table.layout();
    long policies = table.base() + layout.policies();
    long stride = layout.policyStride();
    long tags = table.base() + layout.queue() + ScanQueue.TAGS;
    for (int first = 0; first < layout.rows(); first += ScanQueue.CAPACITY) {
      int count = Math.min(ScanQueue.CAPACITY, layout.rows() - first);
      for (long item = 0; item < count; item++) {
        // A threshold depends on the greedy action before it, and the last run must leave no trace.
        ALL.set(CHAR, policies + (first + item) * stride, (char) 0);
        ALL.set(LONG, tags + item * Long.BYTES, first + item);
      }
      rank(count);
    }
    ties = 0;
  }

  /** Chooses how to scan the next block, from what happened in this one of so many periods. */
  final void endBlock(int periods, boolean countsTies) {
    operations = provider.operationsAfter(entries, periods, scanned);
    tiedBlocks = countsTies && ties > periods / 2 ? TIED_BLOCKS : Math.max(tiedBlocks - 1, 0);
    scanned = 0;
    ties = 0;
  }

  /**
   * Ranks the queue's first {@code count} rows, at least one, and clears their marks.
   *
   * @return the index after the last period that changed a greedy action, or 0 if none did
   */
  final int rank(int count) {
    scanned += count;
    return tiedBlocks > 0 ? rankTies(count) : rankByKeys(count);
  }

  abstract int rankByKeys(int count);

  /**
   * The same for play that is full of ties, where keys tell nothing. It takes every row of a mark,
   * finds the best value alone and makes that the threshold. So the next greedy update crosses
   * again, as it would anyway.
   */
  abstract int rankTies(int count);
}
