package spoils.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static spoils.kernel.Choices.LOW_HALVES;
import static spoils.kernel.Memory.ADDRESS;
import static spoils.kernel.Memory.ALL;
import static spoils.kernel.Memory.LOW_WORD;
import static spoils.kernel.QMatrices.LINE;

/**
 * The hot loop: plays one run period by period, and reads a row only when an update crosses a
 * threshold (see {@link StateHeader}).
 *
 * <p>Each run gets a new stepper. It lives in its thread's allocation buffer, so the fields that
 * the loop writes share no cache line with another thread's.
 */
final class Stepper {
  private final Ranking ranking;
  private final long toNext;
  private final long toReward;
  private final long rewards;
  private final long rowBytes;
  private final double firstKeeps;
  private final double secondKeeps;
  private final double firstLooksAhead;
  private final double secondLooksAhead;

  private long state;

  /** The state in which the last stretch crossed a threshold, or 0 if it crossed none. */
  private long crossedIn;

  private double firstClearance;
  private double secondClearance;

  Stepper(Experiment experiment, QMatrices matrices, Ranking ranking, int firstState) {
    this.ranking = ranking;
    toNext = StateHeader.toNext(experiment, matrices);
    toReward = StateHeader.jointTimes(experiment.game().actions(), QMatrices.PAIR);
    rewards = matrices.rewards();
    rowBytes = matrices.rowBytes();
    firstKeeps = 1 - experiment.first().alpha();
    secondKeeps = 1 - experiment.second().alpha();
    firstLooksAhead = experiment.first().alpha() * experiment.first().delta();
    secondLooksAhead = experiment.second().alpha() * experiment.second().delta();
    state = matrices.header(firstState);
  }

  /** The address of the current state. */
  long state() {
    return state;
  }

  /**
   * Plays the periods of {@code choices} from offset {@code from} up to {@code to}.
   *
   * @return the offset after the last period that changed a greedy action, or 0 if none did
   */
  int play(long[] choices, int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; ) {
      at = playUntilCrossing(choices, at, to);
      if (crossedIn != 0) {
        int change = firstClearance > 0 ? 0 : ranking.rank(crossedIn, 0);
        change |= secondClearance > 0 ? 0 : ranking.rank(crossedIn, 1);
        // Whether a crossing changes the greedy action is unpredictable, hence a mask and no
        // branch.
        changedAt = Math.max(changedAt, (-change >> 31) & at);
      }
    }
    return changedAt;
  }

  /**
   * Plays until an update reaches or crosses a threshold, and returns the offset after that period.
   *
   * <p>The loop makes no call, so its values stay in registers. It does not ask who explores:
   * greedy and exploring periods run the same instructions, and only a crossing is mispredicted.
   */
  private int playUntilCrossing(long[] choices, int from, int to) {
    long rewards = this.rewards & ADDRESS;
    long secondRow = LINE + (rowBytes & LOW_WORD);
    long toNext = this.toNext;
    long toReward = this.toReward;
    double keeps1 = firstKeeps;
    double keeps2 = secondKeeps;
    double looks1 = firstLooksAhead;
    double looks2 = secondLooksAhead;
    long here = state & ADDRESS;
    long greedy = ALL.get(JAVA_LONG_UNALIGNED, here + StateHeader.GREEDY);
    int at = from;
    do {
      here &= ADDRESS;
      long choice = choices[at];
      long joint = (greedy & choice) | ((choice >>> Short.SIZE) & LOW_HALVES);
      long successors = ALL.get(JAVA_LONG_UNALIGNED, here + StateHeader.SUCCESSORS);
      long next = (successors + ((joint * toNext) >>> Integer.SIZE)) & ADDRESS;
      long reward = rewards + ((joint * toReward) >>> Integer.SIZE);
      greedy = ALL.get(JAVA_LONG_UNALIGNED, next + StateHeader.GREEDY);

      long entry1 = here + LINE + (joint & LOW_WORD) * Double.BYTES;
      long entry2 = here + secondRow + (joint >>> Integer.SIZE) * Double.BYTES;
      long best1 = next + LINE + (greedy & LOW_WORD) * Double.BYTES;
      long best2 = next + secondRow + (greedy >>> Integer.SIZE) * Double.BYTES;
      double old1 = ALL.get(JAVA_DOUBLE_UNALIGNED, entry1);
      double old2 = ALL.get(JAVA_DOUBLE_UNALIGNED, entry2);
      // Term for term the sum in Learner.update, so that it rounds as the plain learner's does.
      double new1 =
          keeps1 * old1
              + ALL.get(JAVA_DOUBLE_UNALIGNED, reward)
              + looks1 * ALL.get(JAVA_DOUBLE_UNALIGNED, best1);
      double new2 =
          keeps2 * old2
              + ALL.get(JAVA_DOUBLE_UNALIGNED, reward + Double.BYTES)
              + looks2 * ALL.get(JAVA_DOUBLE_UNALIGNED, best2);
      double threshold1 = ALL.get(JAVA_DOUBLE_UNALIGNED, here + StateHeader.THRESHOLDS);
      double threshold2 =
          ALL.get(JAVA_DOUBLE_UNALIGNED, here + StateHeader.THRESHOLDS + Double.BYTES);
      ALL.set(JAVA_DOUBLE_UNALIGNED, entry1, new1);
      ALL.set(JAVA_DOUBLE_UNALIGNED, entry2, new2);

      // The mask keeps C2 from unrolling a loop that mostly ends within a few turns.
      at = (at + 1) & (2 * ExplorationSchedule.LONGEST_BLOCK - 1);
      // Positive only if the old and the new value lie strictly on one side of the threshold.
      double clearance1 = (old1 - threshold1) * (new1 - threshold1);
      double clearance2 = (old2 - threshold2) * (new2 - threshold2);
      if (!(clearance1 > 0 && clearance2 > 0)) {
        state = next;
        crossedIn = here;
        firstClearance = clearance1;
        secondClearance = clearance2;
        return at;
      }
      here = next;
    } while (at < to);
    state = here;
    crossedIn = 0;
    return at;
  }
}
