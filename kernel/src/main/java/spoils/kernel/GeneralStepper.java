package spoils.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static spoils.kernel.Choices.LOW_HALVES;
import static spoils.kernel.Memory.ADDRESS;
import static spoils.kernel.Memory.ALL;
import static spoils.kernel.Memory.LOW_WORD;

/**
 * The hot loop for any scenario: {@link Stepper}'s, once for each pair of firms.
 *
 * <p>A state is marked by writing the number of the present batch into its first header, so no mark
 * ever has to be cleared.
 */
final class GeneralStepper {
  // The fields of a pair's constants, which lie off the heap to spare the checks of an array.
  private static final int TO_JOINT = 0;
  private static final int KEEPS = 8;
  private static final int ALPHAS = 24;
  private static final int LOOKS_AHEAD = 40;
  private static final int CONSTANTS_BYTES = 64;

  private final Ranking ranking;
  private final QMatrices matrices;
  private final GeneralSchedule schedule;
  private final StageGame game;
  private final int pairs;

  /** The offset of a state for each unit of this period's signal: 0 with no memory. */
  private final int remembered;

  /** The same for the signal of the period before. */
  private final int carried;

  private int state;
  private int successors;
  private int batch;
  private long queueEnd;

  GeneralStepper(
      Scenario scenario,
      QMatrices matrices,
      Ranking ranking,
      GeneralSchedule schedule,
      int firstState) {
    this.ranking = ranking;
    this.matrices = matrices;
    this.schedule = schedule;
    game = scenario.game();
    pairs = scenario.pairs();
    remembered = scenario.memory() == 0 ? 0 : QMatrices.offset(pairs);
    carried = scenario.memory() == 2 ? remembered * game.signals() : 0;
    state = QMatrices.offset(firstState * pairs);
    successors = QMatrices.offset(scenario.next(firstState, 0) * pairs);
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
  }

  int state() {
    return state / QMatrices.offset(pairs);
  }

  /**
   * Plays the periods of the block from place {@code from} up to {@code to}, and leaves no state
   * unscanned.
   *
   * @return the place after the last period that changed a greedy action, or 0 if none did
   */
  int play(int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; ) {
      // Never 0, which means no mark. A mark left by an earlier run only ends a batch early.
      batch = (batch + 2) | 1;
      at = playUntilMarked(at, Math.min(to, at + ScanQueue.CAPACITY / pairs));
      if (queueEnd != matrices.queue()) {
        changedAt = Math.max(changedAt, ranking.rank(matrices.queue(), queueEnd));
      }
    }
    return changedAt;
  }

  /** Plays until a period needs a marked state, and returns that period's place. */
  private int playUntilMarked(int from, int to) {
    long[] choices = schedule.choices();
    int[] shocks = schedule.shocks();
    double[] profits = game.profits;
    int[] signals = game.signals;
    int firms = game.firms();
    int joints = game.joints();
    int pairs = this.pairs;
    long constants = matrices.rewards() & ADDRESS;
    long headers = matrices.header(0) & ADDRESS;
    long policies = matrices.policy(0) & ADDRESS;
    long queue = matrices.queue() & ADDRESS;
    long firstRows = matrices.entry(0, 0, 0) & ADDRESS;
    long secondRows = firstRows + (matrices.rowBytes() & LOW_WORD);
    long rowScale = matrices.rowScale() & 0xFFFF;
    int batch = this.batch;
    int state = this.state;
    int successors = this.successors;
    int queued = 0;
    int at = from;
    do {
      int joint = 0;
      int pair = 0;
      do {
        long choice = choices[at * pairs + pair];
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
        // The masks keep C2 from unrolling loops that end within a few turns.
        pair = (pair + 1) & 3;
      } while (pair < pairs);
      int outcome = shocks[at] * joints + joint;
      int signal = signals.length == 0 ? joint : signals[outcome];
      int next = successors + signal * remembered;
      long mark = headers + StateHeader.SCALE * (state & LOW_WORD) + StateHeader.BATCH;
      if (ALL.get(JAVA_INT_UNALIGNED, mark) == batch
          || ALL.get(
                  JAVA_INT_UNALIGNED,
                  headers + StateHeader.SCALE * (next & LOW_WORD) + StateHeader.BATCH)
              == batch) {
        break;
      }

      int queuedBefore = queued;
      pair = 0;
      do {
        long here = (state + pair * Long.BYTES) & LOW_WORD;
        long there = (next + pair * Long.BYTES) & LOW_WORD;
        long own = constants + (long) pair * CONSTANTS_BYTES;
        long header = headers + StateHeader.SCALE * here;
        long choice = choices[at * pairs + pair];
        long actions =
            (ALL.get(JAVA_LONG_UNALIGNED, policies + here) & choice)
                | ((choice >>> Short.SIZE) & LOW_HALVES);
        long greedy = ALL.get(JAVA_LONG_UNALIGNED, policies + there);
        ALL.set(
            JAVA_LONG_UNALIGNED,
            queue + (queued & LOW_WORD) * ScanQueue.ITEM_BYTES + ScanQueue.TAG,
            ((at + 1L) << Integer.SIZE) | here);

        // Term for term the sum in Learner.update, so that it rounds as the plain learner's does.
        long entry = firstRows + here * rowScale + (actions & LOW_WORD) * Double.BYTES;
        double old = ALL.get(JAVA_DOUBLE_UNALIGNED, entry);
        double fresh =
            ALL.get(JAVA_DOUBLE_UNALIGNED, own + KEEPS) * old
                + ALL.get(JAVA_DOUBLE_UNALIGNED, own + ALPHAS) * profits[outcome * firms + 2 * pair]
                + ALL.get(JAVA_DOUBLE_UNALIGNED, own + LOOKS_AHEAD)
                    * ALL.get(
                        JAVA_DOUBLE_UNALIGNED,
                        firstRows + there * rowScale + (greedy & LOW_WORD) * Double.BYTES);
        ALL.set(JAVA_DOUBLE_UNALIGNED, entry, fresh);
        double threshold = ALL.get(JAVA_DOUBLE_UNALIGNED, header + StateHeader.THRESHOLDS);
        int crossed =
            (int)
                (Double.doubleToRawLongBits(
                        (old - threshold) * (fresh - threshold) - Double.MIN_NORMAL)
                    >>> 63);
        if (2 * pair + 1 < firms) {
          entry = secondRows + here * rowScale + (actions >>> Integer.SIZE) * Double.BYTES;
          old = ALL.get(JAVA_DOUBLE_UNALIGNED, entry);
          fresh =
              ALL.get(JAVA_DOUBLE_UNALIGNED, own + KEEPS + Double.BYTES) * old
                  + ALL.get(JAVA_DOUBLE_UNALIGNED, own + ALPHAS + Double.BYTES)
                      * profits[outcome * firms + 2 * pair + 1]
                  + ALL.get(JAVA_DOUBLE_UNALIGNED, own + LOOKS_AHEAD + Double.BYTES)
                      * ALL.get(
                          JAVA_DOUBLE_UNALIGNED,
                          secondRows + there * rowScale + (greedy >>> Integer.SIZE) * Double.BYTES);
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
        pair = (pair + 1) & 3;
      } while (pair < pairs);
      ALL.set(JAVA_INT_UNALIGNED, mark, ((queuedBefore - queued) >> 31) & batch);
      state = next;
      successors = signal * carried;
      at = (at + 1) & (2 * GeneralSchedule.BLOCK - 1);
    } while (at < to);
    this.state = state;
    this.successors = successors;
    queueEnd = queue + (long) queued * ScanQueue.ITEM_BYTES;
    return at;
  }
}
