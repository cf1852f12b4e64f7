package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.random.Choices.LOW_HALVES;
import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.engine.Specialisation;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.SlotHeader;
import spoils.kernel.internal.table.UpdateRule;

/**
 * The loop for any number of firms, which it takes pair by pair.
 *
 * <p>A <em>batch</em> is the periods between two scans. A state is marked by writing the number of
 * the present batch into the header of its first slot, so no mark ever has to be cleared.
 */
final class PairwiseLoop extends Loop {
  private static final Layout LAYOUT = Specialisation.shape(MethodHandles.lookup(), Layout.class);
  private static final int FIRMS = LAYOUT.firms();
  private static final int PAIRS = LAYOUT.pairs();
  private static final int ROW_BYTES = LAYOUT.rowBytes();
  private static final long ROW_SCALE = 2L * ROW_BYTES / Long.BYTES;
  private static final long HEADERS = LAYOUT.headers();
  private static final long POLICIES = LAYOUT.policies();
  private static final long CONSTANTS = LAYOUT.constants();
  private static final long QUEUE = LAYOUT.queue();

  /** The offset of a state for each unit of this period's signal: 0 with no memory. */
  private static final int REMEMBERED = Layout.offset(PAIRS * LAYOUT.states().placeValue(1));

  /** The same for the signal of the period before. */
  private static final int CARRIED = Layout.offset(PAIRS * LAYOUT.states().placeValue(2));

  // The fields of a pair's constants, which lie off the heap to spare the checks of an array. The
  // first is a long, and each of the others is a double for either firm.
  private static final int TO_JOINT = 0;
  private static final int ONE_MINUS_ALPHAS = 8;
  private static final int ALPHAS = 24;
  private static final int ALPHA_DELTAS = 40;
  private static final int PAIR_BYTES = 64;
  static final int CONSTANTS_BYTES = StageGame.MAX_FIRMS / 2 * PAIR_BYTES;

  private final long base;
  private final long[] choices;
  private final int[] shocks;
  private final double[] profits;
  private final int[] signals;

  /** The offset of the current state's first slot. */
  private int state;

  /** The same for the state that follows signal 0. */
  private int successors;

  private int batch;
  private int queued;

  PairwiseLoop(
      QTable table, GeneralSchedule schedule, Scenario scenario, Payoffs payoffs, int firstState) {
    StageGame game = scenario.game();
    base = table.rows();
    choices = schedule.choices();
    shocks = schedule.shocks();
    profits = payoffs.profits;
    signals = payoffs.signals;
    state = Layout.offset(PAIRS * firstState);
    successors = Layout.offset(PAIRS * LAYOUT.states().next(firstState, 0));
    for (int firm = 0; firm < FIRMS; firm++) {
      UpdateRule rule = UpdateRule.of(scenario.agent(firm).learner());
      long pair = table.constants() + (long) (firm / 2) * PAIR_BYTES;
      RawMemory.set(pair + ONE_MINUS_ALPHAS, firm % 2, rule.oneMinusAlpha());
      RawMemory.set(pair + ALPHAS, firm % 2, rule.alpha());
      RawMemory.set(pair + ALPHA_DELTAS, firm % 2, rule.alphaDelta());
      if (firm % 2 == 0) {
        int partnerStride = firm + 1 < FIRMS ? game.stride(firm + 1) : 0;
        ALL.set(LONG, pair + TO_JOINT, weights(game.stride(firm), partnerStride));
      }
    }
  }

  @Override
  int state() {
    return state / Layout.offset(PAIRS);
  }

  @Override
  int play(Ranking ranking, int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; ) {
      // Never 0, which means no mark. A mark left by an earlier run only ends a batch early.
      batch = (batch + 2) | 1;
      at = playUntilMarked(choices, shocks, at, Math.min(to, at + ScanQueue.CAPACITY / PAIRS));
      if (queued != 0) {
        changedAt = Math.max(changedAt, ranking.rank(base + QUEUE, queued));
      }
    }
    return changedAt;
  }

  /** Plays until a period needs a marked state, and returns that period's place. */
  private int playUntilMarked(long[] choices, int[] shocks, int from, int to) {
    double[] profits = this.profits;
    int[] signals = this.signals;
    long firstRows = base & ADDRESS;
    long secondRows = firstRows + ROW_BYTES;
    long headers = firstRows + HEADERS;
    long policies = firstRows + POLICIES;
    long constants = firstRows + CONSTANTS;
    long queue = firstRows + QUEUE;
    int batch = this.batch;
    int state = this.state;
    int successors = this.successors;
    int queued = 0;
    int at = from;
    do {
      int joint = 0;
      for (int pair = 0; pair < PAIRS; pair++) {
        long choice = choices[pair * GeneralSchedule.BLOCK + at];
        long actions =
            (ALL.get(LONG, policies + (state & LOW_WORD) + (long) pair * Long.BYTES) & choice)
                | ((choice >>> Short.SIZE) & LOW_HALVES);
        joint +=
            (int)
                ((actions * ALL.get(LONG, constants + (long) pair * PAIR_BYTES + TO_JOINT))
                    >>> Integer.SIZE);
      }
      int outcome = LAYOUT.shocks() == 1 ? joint : shocks[at] * LAYOUT.joints() + joint;
      int signal = LAYOUT.actionsObserved() ? joint : signals[outcome];
      int next = successors + signal * REMEMBERED;
      long mark = headers + SlotHeader.SCALE * (state & LOW_WORD) + SlotHeader.BATCH;
      if (ALL.get(INT, mark) == batch
          || ALL.get(INT, headers + SlotHeader.SCALE * (next & LOW_WORD) + SlotHeader.BATCH)
              == batch) {
        break;
      }

      int queuedBefore = queued;
      for (int pair = 0; pair < PAIRS; pair++) {
        long here = (state + pair * Long.BYTES) & LOW_WORD;
        long there = (next + pair * Long.BYTES) & LOW_WORD;
        long own = constants + (long) pair * PAIR_BYTES;
        long header = headers + SlotHeader.SCALE * here;
        long choice = choices[pair * GeneralSchedule.BLOCK + at];
        long actions =
            (ALL.get(LONG, policies + here) & choice) | ((choice >>> Short.SIZE) & LOW_HALVES);
        long greedy = ALL.get(LONG, policies + there);
        ALL.set(
            LONG,
            queue + (queued & LOW_WORD) * ScanQueue.ITEM_BYTES + ScanQueue.TAG,
            ((at + 1L) << Integer.SIZE) | here);

        // This is UpdateRule, term for term.
        long entry = firstRows + here * ROW_SCALE + (actions & LOW_WORD) * Double.BYTES;
        double old = ALL.get(DOUBLE, entry);
        double fresh =
            ALL.get(DOUBLE, own + ONE_MINUS_ALPHAS) * old
                + ALL.get(DOUBLE, own + ALPHAS) * profits[outcome * FIRMS + 2 * pair]
                + ALL.get(DOUBLE, own + ALPHA_DELTAS)
                    * ALL.get(
                        DOUBLE, firstRows + there * ROW_SCALE + (greedy & LOW_WORD) * Double.BYTES);
        ALL.set(DOUBLE, entry, fresh);
        double threshold = ALL.get(DOUBLE, header + SlotHeader.THRESHOLDS);
        int crossed =
            (int)
                (Double.doubleToRawLongBits(
                        (old - threshold) * (fresh - threshold) - Double.MIN_NORMAL)
                    >>> 63);
        if (2 * pair + 1 < FIRMS) {
          entry = secondRows + here * ROW_SCALE + (actions >>> Integer.SIZE) * Double.BYTES;
          old = ALL.get(DOUBLE, entry);
          fresh =
              ALL.get(DOUBLE, own + ONE_MINUS_ALPHAS + Double.BYTES) * old
                  + ALL.get(DOUBLE, own + ALPHAS + Double.BYTES)
                      * profits[outcome * FIRMS + 2 * pair + 1]
                  + ALL.get(DOUBLE, own + ALPHA_DELTAS + Double.BYTES)
                      * ALL.get(
                          DOUBLE,
                          secondRows
                              + there * ROW_SCALE
                              + (greedy >>> Integer.SIZE) * Double.BYTES);
          ALL.set(DOUBLE, entry, fresh);
          threshold = ALL.get(DOUBLE, header + SlotHeader.THRESHOLDS + Double.BYTES);
          crossed +=
              2
                  * (int)
                      (Double.doubleToRawLongBits(
                              (old - threshold) * (fresh - threshold) - Double.MIN_NORMAL)
                          >>> 63);
        }
        ALL.set(INT, header + SlotHeader.CROSSED, crossed);
        queued += -crossed >>> 31;
      }
      ALL.set(INT, mark, ((queuedBefore - queued) >> 31) & batch);
      state = next;
      successors = signal * CARRIED;
      at = (at + 1) & (2 * GeneralSchedule.BLOCK - 1);
    } while (at < to);
    this.state = state;
    this.successors = successors;
    this.queued = queued;
    return at;
  }
}
