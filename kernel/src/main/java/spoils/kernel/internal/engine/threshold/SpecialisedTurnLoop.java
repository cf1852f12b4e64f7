package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.engine.threshold.LoopLayout.WINDOW;
import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.invoke.MethodHandles;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.Specialisation;

/**
 * The hot code of a {@link Loop} for two firms that move in turn. It is only ever loaded as a
 * {@link Specialisation}, and is fast for the reasons that {@link SpecialisedLoop} gives.
 *
 * <p>One body serves both firms. What it holds of the mover and of the waiting firm changes places
 * after each period, and so stays in registers.
 */
final class SpecialisedTurnLoop extends Loop {
  private static final LoopLayout OWN =
      Specialisation.shape(MethodHandles.lookup(), LoopLayout.class);
  private static final Layout LAYOUT = OWN.table();
  private static final long ROW_BYTES = LAYOUT.rowBytes();
  private static final long THRESHOLDS = LAYOUT.thresholds();
  private static final long THRESHOLD_STRIDE = LAYOUT.thresholdStride();
  private static final long POLICIES = LAYOUT.policies();
  private static final long POLICY_STRIDE = LAYOUT.policyStride();
  private static final long MARKS = LAYOUT.marks();
  private static final long TAGS = LAYOUT.queue() + ScanQueue.TAGS;
  private static final long TALLY = LAYOUT.tally();
  private static final long CHOICES = OWN.choices();
  private static final long SHOCKS = OWN.shocks();
  private static final long STATES = OWN.stateTable();
  private static final int LEARNERS = OWN.learners();
  private static final int BOTH = 0b11;

  // Weights in an outcome or a state, which are twice their numbers: of each firm's action, and of
  // the drawn shock in this period's outcome and in the next state.
  private static final long WEIGHT_0 = 2L * LAYOUT.stride(0);
  private static final long WEIGHT_1 = 2L;
  private static final long SHOCK_WEIGHT =
      LAYOUT.states().shocksHeld() > 0 ? 0 : 2L * LAYOUT.joints();
  private static final long DRAWN_WEIGHT = 2L * LAYOUT.states().drawnStep();

  /** Stands for a move where there is none to learn from. */
  private static final long NO_MOVE = -1;

  private final double[] deltas;

  // The mover's last move, as its row above its action, and what it has earned since. Then the same
  // for the firm that waits.
  private long move = NO_MOVE;
  private double earned;
  private long otherMove = NO_MOVE;
  private double otherEarned;

  SpecialisedTurnLoop(
      QTable table, Scenario scenario, Schedule schedule, Payoffs payoffs, int firstState) {
    super(OWN, table, scenario, schedule, payoffs, firstState);
    deltas =
        new double[] {scenario.agent(0).learner().delta(), scenario.agent(1).learner().delta()};
  }

  @Override
  int playBatch(int from, int to) {
    long base = this.base & ADDRESS;
    double[] factors = this.factors;
    double[] deltas = this.deltas;
    double[] profits = payoffs.profits;
    long move = this.move;
    long otherMove = this.otherMove;
    double earned = this.earned;
    double otherEarned = this.otherEarned;
    long state = (2L * this.state) & LOW_WORD;
    long queued = 0;
    int at = from;
    do {
      // Every block starts in an even period.
      int firm = at & 1;
      long record = base + (state & LOW_WORD) * StateTable.STRIDE + STATES;
      long row = (ALL.get(INT, record + firm * 4L + StateTable.VIEWS) + firm) & LOW_WORD;
      long policy = base + row * POLICY_STRIDE;
      if (ALL.get(CHAR, policy + MARKS) != 0) {
        break;
      }
      long greedy = ALL.get(CHAR, policy + POLICIES);
      if (move != NO_MOVE) {
        long movedIn = move >>> Integer.SIZE;
        long entry = base + movedIn * ROW_BYTES + (move & 0xFFFF) * Double.BYTES;
        double old = ALL.get(DOUBLE, entry);
        double nextValue = ALL.get(DOUBLE, base + row * ROW_BYTES + greedy * Double.BYTES);
        // This is UpdateRule, term for term.
        double fresh =
            factors[3 * firm] * old
                + factors[3 * firm + 1] * earned
                + factors[3 * firm + 2] * nextValue;
        long crossed =
            crossed(old, fresh, ALL.get(DOUBLE, base + movedIn * THRESHOLD_STRIDE + THRESHOLDS));
        ALL.set(DOUBLE, entry, fresh);
        ALL.set(CHAR, base + movedIn * POLICY_STRIDE + MARKS, (char) crossed);
        ALL.set(
            LONG,
            base + (queued & LOW_WORD) * Long.BYTES + TAGS,
            ((at + 1L) << Integer.SIZE) + movedIn);
        queued += crossed;
        // The firm may be about to choose from the very row that has crossed. The next batch then
        // takes this period up from here.
        if (ALL.get(CHAR, policy + MARKS) != 0 || queued == ScanQueue.CAPACITY) {
          move = NO_MOVE;
          break;
        }
      }
      long index = at & (WINDOW - 1);
      long lane = base + index * Long.BYTES + firm * 4L + CHOICES;
      long action = (greedy & ALL.get(LONG, lane)) + ALL.get(CHAR, lane + Character.BYTES);
      long part = action * (WEIGHT_0 + firm * (WEIGHT_1 - WEIGHT_0));
      long drawn = LAYOUT.shocks() == 1 ? 0 : ALL.get(INT, base + index * Integer.BYTES + SHOCKS);
      int outcome = (int) (ALL.get(INT, record + StateTable.OUTCOME) + drawn * SHOCK_WEIGHT + part);
      state = ALL.get(INT, record + StateTable.NEXT) + drawn * DRAWN_WEIGHT + part;
      if (LAYOUT.tallied()) {
        long count = base + (outcome & LOW_WORD) * (Double.BYTES / 2) + TALLY;
        ALL.set(LONG, count, ALL.get(LONG, count) + 1);
      }
      move = otherMove;
      earned = otherEarned + deltas[1 - firm] * profits[outcome + 1 - firm];
      otherMove =
          LEARNERS == BOTH || LEARNERS == 1 + firm ? (row << Integer.SIZE) + action : NO_MOVE;
      otherEarned = profits[outcome + firm];
      // The mask keeps C2 from unrolling a loop that mostly ends within a few turns.
      at = (at + 1) & 0xFFFF;
    } while (at < to);
    this.move = move;
    this.otherMove = otherMove;
    this.earned = earned;
    this.otherEarned = otherEarned;
    this.state = (int) state / 2;
    this.queued = (int) queued;
    return at;
  }
}
