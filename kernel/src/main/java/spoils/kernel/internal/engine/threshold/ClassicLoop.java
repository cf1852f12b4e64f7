package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.ExplorationSchedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.SlotHeader;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.UpdateRule;

/**
 * The loop for two firms that see each other's actions, where a state is one slot. It does what
 * {@link PairwiseLoop} does, with the learners' constants in registers and α × profit from a table.
 */
final class ClassicLoop extends Loop {
  private static final Layout LAYOUT = Specialisation.shape(MethodHandles.lookup(), Layout.class);
  private static final int ROW_BYTES = LAYOUT.rowBytes();
  private static final long ROW_SCALE = 2L * ROW_BYTES / Long.BYTES;
  private static final long HEADERS = LAYOUT.headers();
  private static final long POLICIES = LAYOUT.policies();
  private static final long REWARDS = LAYOUT.constants();
  private static final long QUEUE = LAYOUT.queue();

  /** Gives the joint action as an offset, which with memory 1 is that of the next state. */
  private static final long TO_JOINT = weights(Layout.offset(LAYOUT.actions()), Layout.offset(1));

  /** All ones if the next state holds this period's joint action, and 0 with no memory. */
  private static final int MEMORY_MASK = -LAYOUT.states().placeValue(1);

  /** The weight of a joint action that is two periods old, or 0 if that is forgotten. */
  private static final int CARRIED = LAYOUT.states().placeValue(2);

  private final UpdateRule first;
  private final UpdateRule second;

  ClassicLoop(QTable table, Scenario scenario, int firstState) {
    super(table, firstState);
    first = UpdateRule.of(scenario.agent(0).learner());
    second = UpdateRule.of(scenario.agent(1).learner());
  }

  @Override
  int playBatch(long[] choices, int from, int until) {
    int to = Math.min(until, from + ScanQueue.CAPACITY);
    long base = this.base & ADDRESS;
    // Local copies of the fields stay in registers.
    double oneMinusAlpha1 = first.oneMinusAlpha();
    double oneMinusAlpha2 = second.oneMinusAlpha();
    double alphaDelta1 = first.alphaDelta();
    double alphaDelta2 = second.alphaDelta();
    int state = Layout.offset(this.state);
    int nextBase = this.nextBase;
    int queued = 0;
    int at = from;
    do {
      long here = state & LOW_WORD;
      long header = base + HEADERS + SlotHeader.SCALE * here;
      long actions = Choices.apply(choices[at], ALL.get(LONG, base + POLICIES + here));
      int joint = (int) ((actions * TO_JOINT) >>> Integer.SIZE);
      long next = ((CARRIED == 0 ? 0 : nextBase) + (joint & MEMORY_MASK)) & LOW_WORD;
      int marks =
          ALL.get(INT, header + SlotHeader.CROSSED)
              | ALL.get(INT, base + HEADERS + SlotHeader.SCALE * next + SlotHeader.CROSSED);
      if (marks != 0) {
        break;
      }
      // The mask keeps C2 from unrolling a loop that mostly ends within a few turns.
      at = (at + 1) & (2 * ExplorationSchedule.LONGEST_BLOCK - 1);
      // Written in any case; only a crossing moves the end of the queue past it.
      ALL.set(
          LONG,
          base + QUEUE + (queued & LOW_WORD) * ScanQueue.ITEM_BYTES + ScanQueue.TAG,
          ((long) at << Integer.SIZE) | here);

      long reward = base + REWARDS + 2 * (joint & LOW_WORD);
      long row = here * ROW_SCALE;
      long nextRow = next * ROW_SCALE;
      long greedy = ALL.get(LONG, base + POLICIES + next);
      double best1 = ALL.get(DOUBLE, base + nextRow + (greedy & LOW_WORD) * Double.BYTES);
      double best2 =
          ALL.get(DOUBLE, base + ROW_BYTES + nextRow + (greedy >>> Integer.SIZE) * Double.BYTES);
      long entry1 = base + row + (actions & LOW_WORD) * Double.BYTES;
      long entry2 = base + ROW_BYTES + row + (actions >>> Integer.SIZE) * Double.BYTES;
      double old1 = ALL.get(DOUBLE, entry1);
      double old2 = ALL.get(DOUBLE, entry2);
      // This is UpdateRule, term for term.
      double new1 = oneMinusAlpha1 * old1 + ALL.get(DOUBLE, reward) + alphaDelta1 * best1;
      double new2 =
          oneMinusAlpha2 * old2 + ALL.get(DOUBLE, reward + Double.BYTES) + alphaDelta2 * best2;
      double threshold1 = ALL.get(DOUBLE, header + SlotHeader.THRESHOLDS);
      double threshold2 = ALL.get(DOUBLE, header + SlotHeader.THRESHOLDS + Double.BYTES);
      ALL.set(DOUBLE, entry1, new1);
      ALL.set(DOUBLE, entry2, new2);

      // Negative unless the old and the new value lie strictly on one side of the threshold.
      double clearance1 = (old1 - threshold1) * (new1 - threshold1) - Double.MIN_NORMAL;
      double clearance2 = (old2 - threshold2) * (new2 - threshold2) - Double.MIN_NORMAL;
      int crossed1 = (int) (Double.doubleToRawLongBits(clearance1) >>> 63);
      int crossed2 = (int) (Double.doubleToRawLongBits(clearance2) >>> 63);
      ALL.set(INT, header + SlotHeader.CROSSED, crossed1 + 2 * crossed2);
      queued += crossed1 | crossed2;
      state = (int) next;
      nextBase = joint * CARRIED;
    } while (at < to);
    this.state = state / Layout.offset(1);
    this.nextBase = nextBase;
    this.queued = queued;
    return at;
  }
}
