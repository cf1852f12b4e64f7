package spoils.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static spoils.kernel.Choices.LOW_HALVES;
import static spoils.kernel.Memory.ADDRESS;
import static spoils.kernel.Memory.ALL;
import static spoils.kernel.Memory.LOW_WORD;

import java.awt.Shape;
import java.lang.invoke.MethodHandles;

/**
 * The hot loop for any scenario: {@link Stepper}'s, once for each pair of firms. It is only ever
 * loaded by {@link GeneralLoop}, for one shape.
 *
 * <p>A state is marked by writing the number of the present batch into its first header, so no mark
 * ever has to be cleared.
 */
final class GeneralStepper extends GeneralLoop {
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final int FIRMS = SHAPE.firms();
  private static final int PAIRS = Math.ceilDiv(FIRMS, 2);
  private static final long ROW_SCALE = 2L * SHAPE.rowBytes() / Long.BYTES;

  /** The offset of a state for each unit of this period's signal: 0 with no memory. */
  private static final int REMEMBERED = SHAPE.memory() == 0 ? 0 : QMatrices.offset(PAIRS);

  /** The same for the signal of the period before. */
  private static final int CARRIED =
      SHAPE.memory() < 2
          ? 0
          : REMEMBERED * (SHAPE.signals() == 0 ? SHAPE.joints() : SHAPE.signals());

  // The fields of a pair's constants, which lie off the heap to spare the checks of an array.
  private static final int TO_JOINT = 0;
  private static final int KEEPS = 8;
  private static final int ALPHAS = 24;
  private static final int LOOKS_AHEAD = 40;
  private static final int CONSTANTS_BYTES = 64;

  private long base;
  private double[] profits = new double[0];
  private int[] signals = new int[0];
  private int state;
  private int successors;
  private int batch;
  private int queued;

  GeneralStepper() {}

  @Override
  GeneralLoop open(Scenario scenario, QMatrices matrices, int firstState) {
    StageGame game = scenario.game();
    GeneralStepper loop = new GeneralStepper();
    loop.base = matrices.entry(0, 0, 0);
    loop.profits = game.profits;
    loop.signals = game.signals;
    loop.state = QMatrices.offset(firstState * PAIRS);
    loop.successors = QMatrices.offset(scenario.next(firstState, 0) * PAIRS);
    for (int firm = 0; firm < game.firms(); firm++) {
      Learner learner = scenario.agent(firm).learner();
      long constants = matrices.rewards() + (long) (firm / 2) * CONSTANTS_BYTES;
      long lane = constants + (long) (firm % 2) * Double.BYTES;
      QMatrices.set(lane + KEEPS, 1 - learner.alpha());
      QMatrices.set(lane + ALPHAS, learner.alpha());
      QMatrices.set(lane + LOOKS_AHEAD, learner.alpha() * learner.delta());
      // As in QMatrices.toJoint, one multiplication weighs both actions and adds them.
      ALL.set(
          JAVA_LONG_UNALIGNED,
          constants + TO_JOINT,
          ((long) game.stride(firm & ~1) << Integer.SIZE) + firm % 2 * (long) game.stride(firm));
    }
    return loop;
  }

  @Override
  int state() {
    return state / QMatrices.offset(PAIRS);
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
            (ALL.get(JAVA_LONG_UNALIGNED, policies + (state & LOW_WORD) + (long) pair * Long.BYTES)
                    & choice)
                | ((choice >>> Short.SIZE) & LOW_HALVES);
        joint +=
            (int)
                ((actions
                        * ALL.get(
                            JAVA_LONG_UNALIGNED,
                            constants + (long) pair * CONSTANTS_BYTES + TO_JOINT))
                    >>> Integer.SIZE);
      }
      int outcome = SHAPE.shocks() == 1 ? joint : shocks[at] * SHAPE.joints() + joint;
      int signal = SHAPE.signals() == 0 ? joint : signals[outcome];
      int next = successors + signal * REMEMBERED;
      long mark = headers + StateHeader.SCALE * (state & LOW_WORD) + StateHeader.BATCH;
      if (ALL.get(JAVA_INT_UNALIGNED, mark) == batch
          || ALL.get(
                  JAVA_INT_UNALIGNED,
                  headers + StateHeader.SCALE * (next & LOW_WORD) + StateHeader.BATCH)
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
            (ALL.get(JAVA_LONG_UNALIGNED, policies + here) & choice)
                | ((choice >>> Short.SIZE) & LOW_HALVES);
        long greedy = ALL.get(JAVA_LONG_UNALIGNED, policies + there);
        ALL.set(
            JAVA_LONG_UNALIGNED,
            queue + (queued & LOW_WORD) * ScanQueue.ITEM_BYTES + ScanQueue.TAG,
            ((at + 1L) << Integer.SIZE) | here);

        // Term for term the sum in Learner.update, so that it rounds as the plain learner's does.
        long entry = firstRows + here * ROW_SCALE + (actions & LOW_WORD) * Double.BYTES;
        double old = ALL.get(JAVA_DOUBLE_UNALIGNED, entry);
        double fresh =
            ALL.get(JAVA_DOUBLE_UNALIGNED, own + KEEPS) * old
                + ALL.get(JAVA_DOUBLE_UNALIGNED, own + ALPHAS) * profits[outcome * FIRMS + 2 * pair]
                + ALL.get(JAVA_DOUBLE_UNALIGNED, own + LOOKS_AHEAD)
                    * ALL.get(
                        JAVA_DOUBLE_UNALIGNED,
                        firstRows + there * ROW_SCALE + (greedy & LOW_WORD) * Double.BYTES);
        ALL.set(JAVA_DOUBLE_UNALIGNED, entry, fresh);
        double threshold = ALL.get(JAVA_DOUBLE_UNALIGNED, header + StateHeader.THRESHOLDS);
        int crossed =
            (int)
                (Double.doubleToRawLongBits(
                        (old - threshold) * (fresh - threshold) - Double.MIN_NORMAL)
                    >>> 63);
        if (2 * pair + 1 < FIRMS) {
          entry = secondRows + here * ROW_SCALE + (actions >>> Integer.SIZE) * Double.BYTES;
          old = ALL.get(JAVA_DOUBLE_UNALIGNED, entry);
          fresh =
              ALL.get(JAVA_DOUBLE_UNALIGNED, own + KEEPS + Double.BYTES) * old
                  + ALL.get(JAVA_DOUBLE_UNALIGNED, own + ALPHAS + Double.BYTES)
                      * profits[outcome * FIRMS + 2 * pair + 1]
                  + ALL.get(JAVA_DOUBLE_UNALIGNED, own + LOOKS_AHEAD + Double.BYTES)
                      * ALL.get(
                          JAVA_DOUBLE_UNALIGNED,
                          secondRows
                              + there * ROW_SCALE
                              + (greedy >>> Integer.SIZE) * Double.BYTES);
          ALL.set(JAVA_DOUBLE_UNALIGNED, entry, fresh);
          threshold =
              ALL.get(JAVA_DOUBLE_UNALIGNED, header + StateHeader.THRESHOLDS + Double.BYTES);
          crossed +=
              2
                  * (int)
                      (Double.doubleToRawLongBits(
                              (old - threshold) * (fresh - threshold) - Double.MIN_NORMAL)
                          >>> 63);
        }
        ALL.set(JAVA_INT_UNALIGNED, header + StateHeader.CROSSED, crossed);
        queued += -crossed >>> 31;
      }
      ALL.set(JAVA_INT_UNALIGNED, mark, ((queuedBefore - queued) >> 31) & batch);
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
