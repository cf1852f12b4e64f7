package spoils.kernel;

import static spoils.kernel.Choices.LOW_HALVES;
import static spoils.kernel.RawMemory.ADDRESS;
import static spoils.kernel.RawMemory.ALL;
import static spoils.kernel.RawMemory.DOUBLE;
import static spoils.kernel.RawMemory.INT;
import static spoils.kernel.RawMemory.LONG;
import static spoils.kernel.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;

/**
 * The hot loop for any scenario: {@link ClassicLoop}'s, once for each pair of firms. It is only
 * ever loaded by {@link GeneralLoop}, for one shape.
 *
 * <p>A state is marked by writing the number of the present batch into its first header, so no mark
 * ever has to be cleared.
 */
final class PairwiseLoop extends GeneralLoop {
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final int FIRMS = SHAPE.firms();
  private static final int PAIRS = Math.ceilDiv(FIRMS, 2);
  private static final long ROW_SCALE = 2L * SHAPE.rowBytes() / Long.BYTES;

  /** The offset of a state for each unit of this period's signal: 0 with no memory. */
  private static final int REMEMBERED = QTable.offset(PAIRS * SHAPE.states().placeValue(1));

  /** The same for the signal of the period before. */
  private static final int CARRIED = QTable.offset(PAIRS * SHAPE.states().placeValue(2));

  // The fields of a pair's constants, which lie off the heap to spare the checks of an array.
  private static final int TO_JOINT = 0;
  private static final int ONE_MINUS_ALPHAS = 8;
  private static final int ALPHAS = 24;
  private static final int ALPHA_DELTAS = 40;
  private static final int CONSTANTS_BYTES = 64;

  private long base;
  private double[] profits = new double[0];
  private int[] signals = new int[0];
  private int state;
  private int successors;
  private int batch;
  private int queued;

  PairwiseLoop() {}

  @Override
  GeneralLoop open(Scenario scenario, QTable table, int firstState) {
    StageGame game = scenario.game();
    PairwiseLoop loop = new PairwiseLoop();
    loop.base = table.entry(0, 0, 0);
    loop.profits = game.profits;
    loop.signals = game.signals;
    loop.state = QTable.offset(firstState * PAIRS);
    loop.successors = QTable.offset(scenario.next(firstState, 0) * PAIRS);
    for (int firm = 0; firm < game.firms(); firm++) {
      Learner learner = scenario.agent(firm).learner();
      long constants = table.rewards() + (long) (firm / 2) * CONSTANTS_BYTES;
      long lane = constants + (long) (firm % 2) * Double.BYTES;
      QTable.set(lane + ONE_MINUS_ALPHAS, 1 - learner.alpha());
      QTable.set(lane + ALPHAS, learner.alpha());
      QTable.set(lane + ALPHA_DELTAS, learner.alpha() * learner.delta());
      // As in QTable.toJoint, one multiplication weighs both actions and adds them.
      ALL.set(
          LONG,
          constants + TO_JOINT,
          ((long) game.stride(firm & ~1) << Integer.SIZE) + firm % 2 * (long) game.stride(firm));
    }
    return loop;
  }

  @Override
  int state() {
    return state / QTable.offset(PAIRS);
  }

  @Override
  int play(GeneralSchedule schedule, Ranking ranking, int from, int to) {
    int changedAt = 0;
    long queue = base + SHAPE.queue();
    for (int at = from; at < to; ) {
      // Never 0, which means no mark. A mark left by an earlier run only ends a batch early.
      batch = (batch + 2) | 1;
      at =
          playUntilMarked(
              schedule.choices(),
              schedule.shocks(),
              at,
              Math.min(to, at + ScanQueue.CAPACITY / PAIRS));
      if (queued != 0) {
        changedAt =
            Math.max(changedAt, ranking.rank(queue, queue + (long) queued * ScanQueue.ITEM_BYTES));
      }
    }
    return changedAt;
  }

  /** Plays until a period needs a marked state, and returns that period's place. */
  private int playUntilMarked(long[] choices, int[] shocks, int from, int to) {
    double[] profits = this.profits;
    int[] signals = this.signals;
    long firstRows = base & ADDRESS;
    long secondRows = firstRows + SHAPE.rowBytes();
    long headers = firstRows + SHAPE.headers();
    long policies = firstRows + SHAPE.policies();
    long constants = firstRows + SHAPE.constants();
    long queue = firstRows + SHAPE.queue();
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
                ((actions * ALL.get(LONG, constants + (long) pair * CONSTANTS_BYTES + TO_JOINT))
                    >>> Integer.SIZE);
      }
      int outcome = SHAPE.shocks() == 1 ? joint : shocks[at] * SHAPE.joints() + joint;
      int signal = SHAPE.actionsObserved() ? joint : signals[outcome];
      int next = successors + signal * REMEMBERED;
      long mark = headers + StateHeader.SCALE * (state & LOW_WORD) + StateHeader.BATCH;
      if (ALL.get(INT, mark) == batch
          || ALL.get(INT, headers + StateHeader.SCALE * (next & LOW_WORD) + StateHeader.BATCH)
              == batch) {
        break;
      }

      int queuedBefore = queued;
      for (int pair = 0; pair < PAIRS; pair++) {
        long here = (state + pair * Long.BYTES) & LOW_WORD;
        long there = (next + pair * Long.BYTES) & LOW_WORD;
        long own = constants + (long) pair * CONSTANTS_BYTES;
        long header = headers + StateHeader.SCALE * here;
        long choice = choices[pair * GeneralSchedule.BLOCK + at];
        long actions =
            (ALL.get(LONG, policies + here) & choice) | ((choice >>> Short.SIZE) & LOW_HALVES);
        long greedy = ALL.get(LONG, policies + there);
        ALL.set(
            LONG,
            queue + (queued & LOW_WORD) * ScanQueue.ITEM_BYTES + ScanQueue.TAG,
            ((at + 1L) << Integer.SIZE) | here);

        // Term for term the sum in Learner.update, so that it rounds as the plain learner's does.
        long entry = firstRows + here * ROW_SCALE + (actions & LOW_WORD) * Double.BYTES;
        double old = ALL.get(DOUBLE, entry);
        double fresh =
            ALL.get(DOUBLE, own + ONE_MINUS_ALPHAS) * old
                + ALL.get(DOUBLE, own + ALPHAS) * profits[outcome * FIRMS + 2 * pair]
                + ALL.get(DOUBLE, own + ALPHA_DELTAS)
                    * ALL.get(
                        DOUBLE, firstRows + there * ROW_SCALE + (greedy & LOW_WORD) * Double.BYTES);
        ALL.set(DOUBLE, entry, fresh);
        double threshold = ALL.get(DOUBLE, header + StateHeader.THRESHOLDS);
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
          threshold = ALL.get(DOUBLE, header + StateHeader.THRESHOLDS + Double.BYTES);
          crossed +=
              2
                  * (int)
                      (Double.doubleToRawLongBits(
                              (old - threshold) * (fresh - threshold) - Double.MIN_NORMAL)
                          >>> 63);
        }
        ALL.set(INT, header + StateHeader.CROSSED, crossed);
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
