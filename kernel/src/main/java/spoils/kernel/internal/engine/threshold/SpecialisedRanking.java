package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Payoffs;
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
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final @Nullable Sizes FIXED = SHAPE.sizes();
  private static final int FIRMS = SHAPE.firms();

  /** The rows of a common view are always needed together, so the first one's mark serves all. */
  private static final int ROWS_A_MARK = SHAPE.common() ? FIRMS : 1;

  private static final boolean LONG_ROWS = SHAPE.longRows();
  private static final boolean ONE_SHORT_ROW = SHAPE.oneShortRow();

  private final Sizes sizes;
  private final Schedule schedule;

  SpecialisedRanking(
      Scenario scenario,
      Payoffs payoffs,
      QTable table,
      Schedule schedule,
      VectorizationProvider provider) {
    super(scenario, payoffs, table, provider);
    this.schedule = schedule;
    sizes = Sizes.of(LoopLayout.of(scenario));
  }

  private Sizes sizes() {
    return FIXED != null ? FIXED : sizes;
  }

  @Override
  int rankByKeys(int count) {
    return (int)
        ((LONG_ROWS && schedule.dense() ? rankRises(count) : scan(count)) >>> Integer.SIZE);
  }

  /**
   * Where an explored value has risen above the threshold, it and the greedy value are the top two,
   * and the row needs no scan. The other rows move to the front of the queue, and get one. This
   * pays only while firms explore often.
   */
  private long rankRises(int count) {
    long base = table.base();
    long lastChange = 0;
    int left = 0;
    for (int item = 0; item < count; item = (item + 1) & 0xFFFF) {
      long tag = ALL.get(LONG, base + (item & LOW_WORD) * Long.BYTES + sizes().tags());
      int row = (int) tag;
      int greedy = table.greedy(row);
      // The rows of a fresh table come from no period.
      int after = (int) (tag >>> Integer.SIZE);
      int explored = after == 0 ? Choices.GREEDY : schedule.explored(row % FIRMS, after - 1);
      if (explored != Choices.GREEDY) {
        double risen = RawMemory.get(table.values(row), explored);
        int one = key(risen, explored);
        int other = key(RawMemory.get(table.values(row), greedy), greedy);
        int best = Math.max(one, other);
        int second = Math.min(one, other);
        if (risen > table.threshold(row) && lead(best, second) > 0) {
          lastChange = Math.max(lastChange, renew(base, tag, best, second));
          unmark(base, tag);
          continue;
        }
      }
      ALL.set(LONG, base + (left++ & LOW_WORD) * Long.BYTES + sizes().tags(), tag);
    }
    return Math.max(lastChange, left == 0 ? 0 : scan(left));
  }

  /**
   * Returns the tag of the last row to change, or 0. Rows whose keys are too close move to the
   * front of the queue, so this loop makes no call.
   */
  private long scan(int count) {
    long base = table.base();
    if (!ONE_SHORT_ROW) {
      operations.topTwo(base, base + sizes().queue(), count, bias);
    }
    long lastChange = 0;
    int close = 0;
    int item = 0;
    do {
      long index = item & LOW_WORD;
      long tag = ALL.get(LONG, base + index * Long.BYTES + sizes().tags());
      int best =
          ONE_SHORT_ROW
              ? 0
              : ALL.get(INT, base + index * Integer.BYTES + sizes().queue() + ScanQueue.BESTS);
      int second =
          ONE_SHORT_ROW
              ? 0
              : ALL.get(INT, base + index * Integer.BYTES + sizes().queue() + ScanQueue.SECONDS);
      for (int action = 0; ONE_SHORT_ROW && action < sizes().actions(); action++) {
        int key = key(base + (tag & LOW_WORD) * sizes().rowBytes(), action);
        second = Math.max(second, Math.min(best, key));
        best = Math.max(best, key);
      }
      if (lead(best, second) > 0) {
        lastChange = Math.max(lastChange, renew(base, tag, best, second));
      } else {
        ALL.set(LONG, base + (close++ & LOW_WORD) * Long.BYTES + sizes().tags(), tag);
      }
      unmark(base, tag);
      item = (item + 1) & 0xFFFF;
    } while (item < count);
    return Math.max(lastChange, close == 0 ? 0 : rankExactly(close));
  }

  private int key(long values, int action) {
    return key(ALL.get(DOUBLE, values + (action & 0xFFL) * Double.BYTES), action);
  }

  private int key(double value, int action) {
    return RowOperations.key(value, bias, action, sizes().actionMask());
  }

  /** The least key above every value but the best. */
  private int above(int second) {
    return (second | sizes().actionMask()) + 1;
  }

  private int lead(int best, int second) {
    return best - (best & sizes().actionMask()) - above(second);
  }

  /** Takes a row's top two keys. Returns its tag if the greedy action has changed, and else 0. */
  private long renew(long base, long tag, int best, int second) {
    long row = tag & LOW_WORD;
    long policy = base + row * sizes().policyStride() + sizes().policies();
    int action = best & sizes().actionMask();
    // All ones if the greedy action stays. That is unpredictable, so nothing branches on it.
    int held = ((ALL.get(CHAR, policy) ^ action) - 1) >> 31;
    double threshold = origin + (above(second) + ((lead(best, second) & held) >> 2)) * unit;
    ALL.set(CHAR, policy, (char) action);
    ALL.set(DOUBLE, base + row * sizes().thresholdStride() + sizes().thresholds(), threshold);
    return tag & ~held;
  }

  private void unmark(long base, long tag) {
    ALL.set(CHAR, base + firstRow(tag) * sizes().policyStride() + sizes().marks(), (char) 0);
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
   * Makes each row's best value its threshold. The rows of a mark lie together in the queue, and it
   * says how many to pass over. Leaves one tag for each mark, and returns their number.
   */
  private int findBest(int count) {
    RowOperations operations = this.operations;
    long base = table.base();
    int marks = 0;
    for (int item = 0; item < count; ) {
      long tag = ALL.get(LONG, base + (item & LOW_WORD) * Long.BYTES + sizes().tags());
      long first = firstRow(tag);
      ALL.set(LONG, base + (marks++ & LOW_WORD) * Long.BYTES + sizes().tags(), tag);
      item +=
          ROWS_A_MARK == 1
              ? 1
              : ALL.get(CHAR, base + first * sizes().policyStride() + sizes().marks());
      unmark(base, tag);
      for (int each = 0; each < ROWS_A_MARK; each++) {
        long row = (first + each) & LOW_WORD;
        double best = operations.max(base + row * sizes().rowBytes());
        ALL.set(DOUBLE, base + row * sizes().thresholdStride() + sizes().thresholds(), best);
      }
    }
    return marks;
  }

  /** Finds the actions with those values. Returns the tag of the last mark to change, or 0. */
  private long findGreedy(int marks) {
    RowOperations operations = this.operations;
    long base = table.base();
    long lastChange = 0;
    for (int item = 0; item < marks; item = (item + 1) & 0xFFFF) {
      long tag = ALL.get(LONG, base + (item & LOW_WORD) * Long.BYTES + sizes().tags());
      long first = firstRow(tag);
      int change = 0;
      for (int each = 0; each < ROWS_A_MARK; each++) {
        long row = (first + each) & LOW_WORD;
        long policy = base + row * sizes().policyStride() + sizes().policies();
        double best =
            ALL.get(DOUBLE, base + row * sizes().thresholdStride() + sizes().thresholds());
        int action = operations.indexOf(base + row * sizes().rowBytes(), best);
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
      long tag = ALL.get(LONG, base + (item & LOW_WORD) * Long.BYTES + sizes().tags());
      long row = tag & LOW_WORD;
      long values = base + row * sizes().rowBytes();
      long policy = base + row * sizes().policyStride() + sizes().policies();
      char action = (char) operations.argmax(values);
      lastChange = action == ALL.get(CHAR, policy) ? lastChange : tag;
      ALL.set(CHAR, policy, action);
      ALL.set(
          DOUBLE,
          base + row * sizes().thresholdStride() + sizes().thresholds(),
          secondBest(values, action));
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

  /** The first of the rows that share a mark with a tag's. */
  private static long firstRow(long tag) {
    int first = ((int) tag & Integer.MAX_VALUE) / ROWS_A_MARK * ROWS_A_MARK;
    return first & LOW_WORD;
  }
}
