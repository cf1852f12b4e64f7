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
 * The hot loop: plays one run period by period.
 *
 * <p>An update that crosses a threshold (see {@link StateHeader}) may have changed a greedy action.
 * The loop only marks and queues its state, with no branch, and plays on. The queue is scanned when
 * play comes back to a marked state, so one mispredicted branch pays for many scans.
 *
 * <p>Each run gets a new stepper. It lives in its thread's allocation buffer, so the fields that
 * the loop writes share no cache line with another thread's.
 */
final class ClassicLoop extends Loop {
  private static final Shape SHAPE = Specialisation.shape(MethodHandles.lookup(), Shape.class);
  private static final long ROW_SCALE = 2L * SHAPE.rowBytes() / Long.BYTES;
  private static final long TO_JOINT = QTable.toJoint(SHAPE.actions());

  /** All ones if the next state holds this period's joint action, and 0 with no memory. */
  private static final int REMEMBERED = -SHAPE.states().placeValue(1);

  /** The weight of a joint action that is two periods old, or 0 if that is forgotten. */
  private static final int CARRIED = SHAPE.states().placeValue(2);

  private long base;
  private double firstOneMinusAlpha;
  private double secondOneMinusAlpha;
  private double firstAlphaDelta;
  private double secondAlphaDelta;
  private int state;

  /** The offset of the state that follows if both firms play action 0. */
  private int successors;

  private int queued;

  ClassicLoop() {}

  @Override
  Loop open(Experiment experiment, QTable table, int firstState) {
    ClassicLoop loop = new ClassicLoop();
    loop.base = table.entry(0, 0, 0);
    loop.firstOneMinusAlpha = 1 - experiment.first().alpha();
    loop.secondOneMinusAlpha = 1 - experiment.second().alpha();
    loop.firstAlphaDelta = experiment.first().alpha() * experiment.first().delta();
    loop.secondAlphaDelta = experiment.second().alpha() * experiment.second().delta();
    loop.state = QTable.offset(firstState);
    loop.successors = QTable.offset(experiment.next(firstState, 0, 0));
    return loop;
  }

  @Override
  int state() {
    return state;
  }

  @Override
  int play(long[] choices, Ranking ranking, int from, int to) {
    int changedAt = 0;
    long queue = base + SHAPE.queue();
    for (int at = from; at < to; ) {
      at = playUntilMarked(choices, at, Math.min(to, at + ScanQueue.CAPACITY));
      if (queued != 0) {
        changedAt =
            Math.max(changedAt, ranking.rank(queue, queue + (long) queued * ScanQueue.ITEM_BYTES));
      }
    }
    return changedAt;
  }

  /**
   * Plays until a period needs a marked state, and returns that period's place.
   *
   * <p>The loop makes no call, so its values stay in registers. It asks neither who explores nor
   * who crosses: all periods run the same instructions.
   */
  private int playUntilMarked(long[] choices, int from, int to) {
    long firstRows = base & ADDRESS;
    long secondRows = firstRows + SHAPE.rowBytes();
    long headers = firstRows + SHAPE.headers();
    long policies = firstRows + SHAPE.policies();
    long rewards = firstRows + SHAPE.rewards();
    long queue = firstRows + SHAPE.queue();
    double oneMinusAlpha1 = firstOneMinusAlpha;
    double oneMinusAlpha2 = secondOneMinusAlpha;
    double alphaDelta1 = firstAlphaDelta;
    double alphaDelta2 = secondAlphaDelta;
    int state = this.state;
    int successors = this.successors;
    int queued = 0;
    int at = from;
    do {
      long here = state & LOW_WORD;
      long header = headers + StateHeader.SCALE * here;
      long choice = choices[at];
      long actions =
          (ALL.get(LONG, policies + here) & choice) | ((choice >>> Short.SIZE) & LOW_HALVES);
      int joint = (int) ((actions * TO_JOINT) >>> Integer.SIZE);
      long next = ((CARRIED == 0 ? 0 : successors) + (joint & REMEMBERED)) & LOW_WORD;
      int marks =
          ALL.get(INT, header + StateHeader.CROSSED)
              | ALL.get(INT, headers + StateHeader.SCALE * next + StateHeader.CROSSED);
      if (marks != 0) {
        break;
      }
      // The mask keeps C2 from unrolling a loop that mostly ends within a few turns.
      at = (at + 1) & (2 * ExplorationSchedule.LONGEST_BLOCK - 1);
      // Written in any case; only a crossing moves the end of the queue past it.
      ALL.set(
          LONG,
          queue + (queued & LOW_WORD) * ScanQueue.ITEM_BYTES + ScanQueue.TAG,
          ((long) at << Integer.SIZE) | here);

      long reward = rewards + 2 * (joint & LOW_WORD);
      long row = here * ROW_SCALE;
      long nextRow = next * ROW_SCALE;
      long greedy = ALL.get(LONG, policies + next);
      double best1 = ALL.get(DOUBLE, firstRows + nextRow + (greedy & LOW_WORD) * Double.BYTES);
      double best2 =
          ALL.get(DOUBLE, secondRows + nextRow + (greedy >>> Integer.SIZE) * Double.BYTES);
      long entry1 = firstRows + row + (actions & LOW_WORD) * Double.BYTES;
      long entry2 = secondRows + row + (actions >>> Integer.SIZE) * Double.BYTES;
      double old1 = ALL.get(DOUBLE, entry1);
      double old2 = ALL.get(DOUBLE, entry2);
      // Term for term the sum in Learner.update, so that it rounds as the plain learner's does.
      double new1 = oneMinusAlpha1 * old1 + ALL.get(DOUBLE, reward) + alphaDelta1 * best1;
      double new2 =
          oneMinusAlpha2 * old2 + ALL.get(DOUBLE, reward + Double.BYTES) + alphaDelta2 * best2;
      double threshold1 = ALL.get(DOUBLE, header + StateHeader.THRESHOLDS);
      double threshold2 = ALL.get(DOUBLE, header + StateHeader.THRESHOLDS + Double.BYTES);
      ALL.set(DOUBLE, entry1, new1);
      ALL.set(DOUBLE, entry2, new2);

      // Each is negative unless the old and the new value lie strictly on one side of the
      // threshold.
      double clearance1 = (old1 - threshold1) * (new1 - threshold1) - Double.MIN_NORMAL;
      double clearance2 = (old2 - threshold2) * (new2 - threshold2) - Double.MIN_NORMAL;
      int crossed1 = (int) (Double.doubleToRawLongBits(clearance1) >>> 63);
      int crossed2 = (int) (Double.doubleToRawLongBits(clearance2) >>> 63);
      ALL.set(INT, header + StateHeader.CROSSED, crossed1 + 2 * crossed2);
      queued += crossed1 | crossed2;
      state = (int) next;
      successors = joint * CARRIED;
    } while (at < to);
    this.state = state;
    this.successors = successors;
    this.queued = queued;
    return at;
  }
}
