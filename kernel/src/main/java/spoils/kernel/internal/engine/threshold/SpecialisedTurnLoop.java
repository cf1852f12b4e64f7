package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.engine.threshold.LoopLayout.WINDOW;
import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.StateTable;

/**
 * The hot code of a {@link Loop} for two firms that move in turn. It is only ever loaded as a
 * {@link Specialisation}, and is compiled as {@link SpecialisedLoop} is.
 *
 * <p>Its batch ends at the first crossing, so it needs no marks. Such firms mostly have so few
 * views that play would be back at a marked row within a few periods. A firm's {@link LastMove}
 * lies at a constant address, which leaves the registers to the path of play.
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
  private static final long TAGS = LAYOUT.queue() + ScanQueue.TAGS;
  private static final long TALLY = LAYOUT.tally();
  private static final long CHOICES = OWN.choices();
  private static final long SHOCKS = OWN.shocks();
  private static final long STATES = OWN.stateTable();
  private static final long REWARDS = OWN.rewards();
  private static final int LEARNERS = OWN.learners();

  // Weights in an outcome or a state, which go by twice their numbers: of each firm's action, and
  // of the drawn shock in this period's outcome and in the next state.
  private static final long WEIGHT_0 = 2L * LAYOUT.stride(0);
  private static final long WEIGHT_1 = 2L;

  private static final long SHOCK_WEIGHT =
      LAYOUT.states().shocksHeld() > 0 ? 0 : 2L * LAYOUT.joints();
  private static final long DRAWN_WEIGHT = 2L * LAYOUT.states().drawnStep();

  private static final long LINE = LastMove.BYTES;
  private static final long ENTRY = OWN.plans() + LastMove.ENTRY;
  private static final long THRESHOLD = OWN.plans() + LastMove.THRESHOLD;
  private static final long EARNED = OWN.plans() + LastMove.EARNED;
  private static final long SPARE = OWN.plans() + LastMove.SPARE;
  private static final long FACTORS = OWN.plans() + LastMove.FACTORS;
  private static final long DELTA = OWN.plans() + LastMove.DELTA;

  /** What {@link #period} returns in place of a state. */
  private static final long CROSSED = -1;

  private static final MethodHandle PERIOD =
      Specialisation.method(MethodHandles.lookup(), "period");

  SpecialisedTurnLoop(
      QTable table, Scenario scenario, Schedule schedule, Payoffs payoffs, int firstState) {
    super(OWN, table, scenario, schedule, payoffs, firstState);
    for (int firm = 0; firm < 2; firm++) {
      long own = base + firm * LINE;
      forgetMove(firm);
      ALL.set(DOUBLE, own + EARNED, 0);
      ALL.set(DOUBLE, own + SPARE, 0);
      MemorySegment.copy(factors, 3 * firm, ALL, DOUBLE, own + FACTORS, 3);
      ALL.set(DOUBLE, own + DELTA, scenario.agent(firm).learner().delta());
    }
  }

  /** A batch that ends at a crossing has learned in its last period, but not yet moved. */
  @Override
  int playBatch(int from, int to) throws Throwable {
    long base = this.base & ADDRESS;
    MethodHandle period = PERIOD;
    long state = (2L * this.state) & LOW_WORD;
    int at = from;
    do {
      long index = at & (WINDOW - 1);
      // Every block starts in an even period, and the branch follows a pattern.
      long next =
          (at & 1) == 0
              ? (long) period.invokeExact(0, base, state, index)
              : (long) period.invokeExact(1, base, state, index);
      if (next == CROSSED) {
        break;
      }
      state = next & LOW_WORD;
      at = (at + 1) & 0xFFFF;
      period = PERIOD;
    } while (at < to);
    this.state = (int) (state >> 1);
    queued = at < to ? enqueue(at) : 0;
    return at;
  }

  /** Queues the row in which the mover has crossed at an index. */
  private int enqueue(int at) {
    int firm = at & 1;
    long row = ALL.get(LONG, (base & ADDRESS) + firm * LINE + ENTRY) / ROW_BYTES;
    ALL.set(LONG, (base & ADDRESS) + TAGS, ((at + 1L) << Integer.SIZE) + row);
    forgetMove(firm);
    return 1;
  }

  /**
   * A firm with no move to learn from updates its spare value, which never crosses. So the loop
   * need not ask.
   */
  private void forgetMove(int firm) {
    long own = (base & ADDRESS) + firm * LINE;
    ALL.set(LONG, own + ENTRY, SPARE + firm * LINE);
    ALL.set(DOUBLE, own + THRESHOLD, Double.POSITIVE_INFINITY);
  }

  /** Lets a firm learn and move, and both earn. Returns the next state, or {@link #CROSSED}. */
  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static long period(int firm, long base, long state, long index) {
    long view = lookUp(base, state, StateTable.VIEWS + firm * 4L);
    long greedy = ALL.get(CHAR, base + view * POLICY_STRIDE + POLICIES + firm * POLICY_STRIDE);
    long row = view * ROW_BYTES + firm * ROW_BYTES;
    if (learns(firm) && learn(base, firm * LINE, row + greedy * Double.BYTES)) {
      return CROSSED;
    }
    long lane = base + index * Long.BYTES + firm * 4L + CHOICES;
    long action = (greedy & ALL.get(LONG, lane)) + ALL.get(CHAR, lane + Character.BYTES);
    if (learns(firm)) {
      remember(firm, base, view, row + action * Double.BYTES);
    }
    return move(firm, base, state, index, action * (firm == 0 ? WEIGHT_0 : WEIGHT_1));
  }

  /** Updates a firm's last move from the value at {@code next}, and says whether it crosses. */
  private static boolean learn(long base, long line, long next) {
    long own = base + line;
    long entry = base + (ALL.get(LONG, own + ENTRY) & ADDRESS);
    double old = ALL.get(DOUBLE, entry);
    // This is UpdateRule, term for term.
    double fresh =
        ALL.get(DOUBLE, own + FACTORS) * old
            + ALL.get(DOUBLE, own + FACTORS + 8) * ALL.get(DOUBLE, own + EARNED)
            + ALL.get(DOUBLE, own + FACTORS + 16) * ALL.get(DOUBLE, base + next);
    double threshold = ALL.get(DOUBLE, own + THRESHOLD);
    ALL.set(DOUBLE, entry, fresh);
    return !((old - threshold) * (fresh - threshold) > 0);
  }

  private static void remember(int firm, long base, long view, long entry) {
    long threshold = base + view * THRESHOLD_STRIDE + THRESHOLDS + firm * THRESHOLD_STRIDE;
    ALL.set(LONG, base + firm * LINE + ENTRY, entry);
    ALL.set(DOUBLE, base + firm * LINE + THRESHOLD, ALL.get(DOUBLE, threshold));
  }

  /** Takes the mover's part of the joint action, and returns the next state. */
  private static long move(int mover, long base, long state, long index, long part) {
    long drawn = LAYOUT.shocks() == 1 ? 0 : ALL.get(INT, base + index * Integer.BYTES + SHOCKS);
    long outcome = lookUp(base, state, StateTable.OUTCOME) + drawn * SHOCK_WEIGHT + part;
    earn(mover, base, outcome & LOW_WORD);
    return (lookUp(base, state, StateTable.NEXT) + drawn * DRAWN_WEIGHT + part) & LOW_WORD;
  }

  private static void earn(int mover, long base, long outcome) {
    long profits = base + outcome * Double.BYTES + REWARDS;
    if (learns(mover)) {
      ALL.set(DOUBLE, base + mover * LINE + EARNED, ALL.get(DOUBLE, profits + mover * 8L));
    }
    if (learns(1 - mover)) {
      long waiting = base + (1 - mover) * LINE;
      double later = ALL.get(DOUBLE, waiting + DELTA) * ALL.get(DOUBLE, profits + 8 - mover * 8L);
      ALL.set(DOUBLE, waiting + EARNED, ALL.get(DOUBLE, waiting + EARNED) + later);
    }
    if (LAYOUT.tallied()) {
      long count = base + outcome * (Double.BYTES / 2) + TALLY;
      ALL.set(LONG, count, ALL.get(LONG, count) + 1);
    }
  }

  private static boolean learns(int firm) {
    return ((LEARNERS >> firm) & 1) != 0;
  }

  private static long lookUp(long base, long state, long field) {
    return ALL.get(INT, base + (state & LOW_WORD) * StateTable.STRIDE + STATES + field) & LOW_WORD;
  }
}
