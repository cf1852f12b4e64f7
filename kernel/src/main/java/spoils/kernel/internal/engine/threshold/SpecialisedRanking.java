package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import spoils.kernel.Scenario;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.vectorization.RowOperations;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/**
 * The hot code of a {@link Ranking}. It is only ever loaded as a {@link Specialisation}. Its loops
 * mask their counters, which keeps C2 from unrolling what mostly ends within a few turns.
 */
final class SpecialisedRanking extends Ranking {
  private static final Layout LAYOUT = Specialisation.shape(MethodHandles.lookup(), Layout.class);
  private static final int FIRMS = LAYOUT.firms();
  private static final long ROW_BYTES = LAYOUT.rowBytes();
  private static final long THRESHOLDS = LAYOUT.thresholds();
  private static final long THRESHOLD_STRIDE = LAYOUT.thresholdStride();
  private static final long POLICIES = LAYOUT.policies();
  private static final long POLICY_STRIDE = LAYOUT.policyStride();
  private static final long MARKS = LAYOUT.marks();
  private static final long QUEUE = LAYOUT.queue();
  private static final long TAGS = QUEUE + ScanQueue.TAGS;
  private static final long BESTS = QUEUE + ScanQueue.BESTS;
  private static final long SECONDS = QUEUE + ScanQueue.SECONDS;
  private static final int ACTION_MASK = RowOperations.actionMask(LAYOUT.rowLength());

  SpecialisedRanking(Scenario scenario, QTable table, VectorizationProvider provider) {
    super(scenario, table, provider);
  }

  /** Rows whose keys are too close move to the front of the queue, so this loop makes no call. */
  @Override
  int rankByKeys(int count) {
    long base = table.base();
    operations.topTwo(base, base + QUEUE, count, bias);
    double origin = this.origin;
    double unit = this.unit;
    long lastChange = 0;
    int close = 0;
    int item = 0;
    do {
      long index = item & LOW_WORD;
      long tag = ALL.get(LONG, base + index * Long.BYTES + TAGS);
      int best = ALL.get(INT, base + index * Integer.BYTES + BESTS);
      int aboveSecond = (ALL.get(INT, base + index * Integer.BYTES + SECONDS) | ACTION_MASK) + 1;
      int action = best & ACTION_MASK;
      int lead = best - action - aboveSecond;
      if (lead > 0) {
        long row = tag & LOW_WORD;
        long policy = base + row * POLICY_STRIDE + POLICIES;
        // All ones if the greedy action stays. That is unpredictable, so nothing branches on it.
        int held = ((ALL.get(CHAR, policy) ^ action) - 1) >> 31;
        double threshold = origin + (aboveSecond + ((lead & held) >> 2)) * unit;
        ALL.set(CHAR, policy, (char) action);
        ALL.set(DOUBLE, base + row * THRESHOLD_STRIDE + THRESHOLDS, threshold);
        lastChange = Math.max(lastChange, tag & ~held);
      } else {
        ALL.set(LONG, base + (close++ & LOW_WORD) * Long.BYTES + TAGS, tag);
      }
      ALL.set(CHAR, base + firstRow(tag) * POLICY_STRIDE + MARKS, (char) 0);
      item = (item + 1) & 0xFFFF;
    } while (item < count);
    return (int) (Math.max(lastChange, close == 0 ? 0 : rankExactly(close)) >>> Integer.SIZE);
  }

  /**
   * The two halves of an argmax have a loop each. Each is a long chain of dependent steps, and the
   * processor overlaps more rows when the chains are short.
   */
  @Override
  int rankTies(int count) {
    return (int) (findGreedy(findBest(count)) >>> Integer.SIZE);
  }

  /**
   * Makes each row's best value its threshold. A state's rows lie together in the queue, and its
   * mark says how many to pass over. Leaves one tag for each state, and returns their number.
   */
  private int findBest(int count) {
    RowOperations operations = this.operations;
    long base = table.base();
    int states = 0;
    for (int item = 0; item < count; ) {
      long tag = ALL.get(LONG, base + (item & LOW_WORD) * Long.BYTES + TAGS);
      long first = firstRow(tag);
      ALL.set(LONG, base + (states++ & LOW_WORD) * Long.BYTES + TAGS, tag);
      item += ALL.get(CHAR, base + first * POLICY_STRIDE + MARKS);
      ALL.set(CHAR, base + first * POLICY_STRIDE + MARKS, (char) 0);
      for (int firm = 0; firm < FIRMS; firm++) {
        long row = (first + firm) & LOW_WORD;
        double best = operations.max(base + row * ROW_BYTES);
        ALL.set(DOUBLE, base + row * THRESHOLD_STRIDE + THRESHOLDS, best);
      }
    }
    return states;
  }

  /** Finds the actions with those values. Returns the tag of the last state to change, or 0. */
  private long findGreedy(int states) {
    RowOperations operations = this.operations;
    long base = table.base();
    long lastChange = 0;
    for (int item = 0; item < states; item = (item + 1) & 0xFFFF) {
      long tag = ALL.get(LONG, base + (item & LOW_WORD) * Long.BYTES + TAGS);
      long first = firstRow(tag);
      int change = 0;
      for (int firm = 0; firm < FIRMS; firm++) {
        long row = (first + firm) & LOW_WORD;
        long policy = base + row * POLICY_STRIDE + POLICIES;
        double best = ALL.get(DOUBLE, base + row * THRESHOLD_STRIDE + THRESHOLDS);
        int action = operations.indexOf(base + row * ROW_BYTES, best);
        change |= ALL.get(CHAR, policy) ^ action;
        ALL.set(CHAR, policy, (char) action);
      }
      lastChange = Math.max(lastChange, tag & (-change >> 31));
    }
    return lastChange;
  }

  /**
   * Ranks the queue's first rows by their doubles, with the second best as the threshold. Returns
   * the tag of the last whose greedy action has changed, or 0.
   */
  private long rankExactly(int count) {
    long base = table.base();
    long lastChange = 0;
    ties += count;
    for (int item = 0; item < count; item = (item + 1) & 0xFFFF) {
      long tag = ALL.get(LONG, base + (item & LOW_WORD) * Long.BYTES + TAGS);
      long row = tag & LOW_WORD;
      long values = base + row * ROW_BYTES;
      long policy = base + row * POLICY_STRIDE + POLICIES;
      char action = (char) operations.argmax(values);
      lastChange = action == ALL.get(CHAR, policy) ? lastChange : tag;
      ALL.set(CHAR, policy, action);
      ALL.set(DOUBLE, base + row * THRESHOLD_STRIDE + THRESHOLDS, secondBest(values, action));
    }
    return lastChange;
  }

  private double secondBest(long values, int greedy) {
    double best = RawMemory.get(values, greedy);
    RawMemory.set(values, greedy, Double.NEGATIVE_INFINITY);
    double second = operations.max(values);
    RawMemory.set(values, greedy, best);
    return second;
  }

  /** The first row of a tag's state. */
  private static long firstRow(long tag) {
    int first = ((int) tag & Integer.MAX_VALUE) / FIRMS * FIRMS;
    return first & LOW_WORD;
  }
}
