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

/**
 * The hot code of a {@link Loop} for two firms that move in turn. It is only ever loaded as a
 * {@link Specialisation}, and is compiled as {@link SpecialisedLoop} is.
 *
 * <p>Its batch ends at the first crossing, so it needs no marks. Such firms mostly have so few
 * views that play would be back at a marked row within a few periods. What a firm carries from one
 * move to the next lies at a constant address, which leaves the registers to the path of play.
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
  private static final int LEARNERS = OWN.learners();

  // Weights in an outcome or a state, which go by twice their numbers: of each firm's action, and
  // of the drawn shock in this period's outcome and in the next state.
  private static final long WEIGHT_0 = 2L * LAYOUT.stride(0);
  private static final long WEIGHT_1 = 2L;
  private static final long SHOCK_WEIGHT =
      LAYOUT.states().shocksHeld() > 0 ? 0 : 2L * LAYOUT.joints();
  private static final long DRAWN_WEIGHT = 2L * LAYOUT.states().drawnStep();

  // Each firm has a cache line: the view and the action of its last move, what it has earned since,
  // the three factors of its update, and its δ.
  private static final long LINE = Layout.CACHE_LINE;
  private static final long VIEW = OWN.plans();
  private static final long ACTION = VIEW + 4;
  private static final long EARNED = VIEW + 8;
  private static final long FACTORS = VIEW + 16;
  private static final long DELTA = VIEW + 40;

  /** Stands for the view while a firm has no move to learn from. */
  private static final int NO_MOVE = -1;

  private static final MethodHandle LEARN = Specialisation.method(MethodHandles.lookup(), "learn");
  private static final MethodHandle MOVE = Specialisation.method(MethodHandles.lookup(), "move");

  SpecialisedTurnLoop(
      QTable table, Scenario scenario, Schedule schedule, Payoffs payoffs, int firstState) {
    super(OWN, table, scenario, schedule, payoffs, firstState);
    for (int firm = 0; firm < 2; firm++) {
      long own = base + firm * LINE;
      ALL.set(INT, own + VIEW, NO_MOVE);
      ALL.set(DOUBLE, own + EARNED, 0);
      MemorySegment.copy(factors, 3 * firm, ALL, DOUBLE, own + FACTORS, 3);
      ALL.set(DOUBLE, own + DELTA, scenario.agent(firm).learner().delta());
    }
  }

  /** A batch that ends at a crossing has learned in its last period, but not yet moved. */
  @Override
  int playBatch(int from, int to) throws Throwable {
    long base = this.base & ADDRESS;
    double[] profits = payoffs.profits;
    MethodHandle learn = LEARN;
    MethodHandle move = MOVE;
    long state = (2L * this.state) & LOW_WORD;
    int at = from;
    do {
      // Every block starts in an even period, and the branch follows a pattern.
      if ((at & 1) == 0) {
        if ((boolean) learn.invokeExact(0, base, state, at)) {
          break;
        }
        state = (long) move.invokeExact(0, base, state, at, profits);
      } else {
        if ((boolean) learn.invokeExact(1, base, state, at)) {
          break;
        }
        state = (long) move.invokeExact(1, base, state, at, profits);
      }
      at = (at + 1) & 0xFFFF;
      learn = LEARN;
      move = MOVE;
    } while (at < to);
    this.state = (int) (state >> 1);
    queued = at < to ? 1 : 0;
    return at;
  }

  /** Updates a firm's last move. If that crosses its threshold, queues the row and says so. */
  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static boolean learn(int firm, long base, long state, int at) {
    long own = base + firm * LINE;
    int last = ALL.get(INT, own + VIEW);
    if (!learns(firm) || last == NO_MOVE) {
      return false;
    }
    long movedIn = last & LOW_WORD;
    long view = view(firm, base, state);
    long entry = entry(firm, base, movedIn, ALL.get(INT, own + ACTION) & LOW_WORD);
    double old = ALL.get(DOUBLE, entry);
    double fresh =
        updated(own, old, ALL.get(DOUBLE, entry(firm, base, view, greedy(firm, base, view))));
    double threshold =
        ALL.get(DOUBLE, base + movedIn * THRESHOLD_STRIDE + THRESHOLDS + firm * THRESHOLD_STRIDE);
    ALL.set(DOUBLE, entry, fresh);
    if ((old - threshold) * (fresh - threshold) > 0) {
      return false;
    }
    ALL.set(LONG, base + TAGS, ((at + 1L) << Integer.SIZE) + movedIn + firm);
    ALL.set(INT, own + VIEW, NO_MOVE);
    return true;
  }

  /** This is {@code UpdateRule}, term for term. */
  private static double updated(long own, double old, double nextValue) {
    return ALL.get(DOUBLE, own + FACTORS) * old
        + ALL.get(DOUBLE, own + FACTORS + 8) * ALL.get(DOUBLE, own + EARNED)
        + ALL.get(DOUBLE, own + FACTORS + 16) * nextValue;
  }

  /** Lets a firm choose and both earn, and returns the next state. */
  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static long move(int firm, long base, long state, int at, double[] profits) {
    long index = at & (WINDOW - 1);
    long view = view(firm, base, state);
    long lane = base + index * Long.BYTES + firm * 4L + CHOICES;
    long action =
        (greedy(firm, base, view) & ALL.get(LONG, lane)) + ALL.get(CHAR, lane + Character.BYTES);
    long part = action * (firm == 0 ? WEIGHT_0 : WEIGHT_1);
    long drawn = LAYOUT.shocks() == 1 ? 0 : ALL.get(INT, base + index * Integer.BYTES + SHOCKS);
    long next = lookUp(base, state, StateTable.NEXT) + drawn * DRAWN_WEIGHT + part;
    earn(
        firm, base, lookUp(base, state, StateTable.OUTCOME) + drawn * SHOCK_WEIGHT + part, profits);
    if (learns(firm)) {
      ALL.set(INT, base + firm * LINE + VIEW, (int) view);
      ALL.set(INT, base + firm * LINE + ACTION, (int) action);
    }
    return next & LOW_WORD;
  }

  private static void earn(int mover, long base, long outcome, double[] profits) {
    if (learns(mover)) {
      ALL.set(DOUBLE, base + mover * LINE + EARNED, profits[(int) outcome + mover]);
    }
    if (learns(1 - mover)) {
      long waiting = base + (1 - mover) * LINE;
      double later = ALL.get(DOUBLE, waiting + DELTA) * profits[(int) outcome + 1 - mover];
      ALL.set(DOUBLE, waiting + EARNED, ALL.get(DOUBLE, waiting + EARNED) + later);
    }
    if (LAYOUT.tallied()) {
      long count = base + (outcome & LOW_WORD) * (Double.BYTES / 2) + TALLY;
      ALL.set(LONG, count, ALL.get(LONG, count) + 1);
    }
  }

  private static boolean learns(int firm) {
    return ((LEARNERS >> firm) & 1) != 0;
  }

  private static long lookUp(long base, long state, long field) {
    return ALL.get(INT, base + (state & LOW_WORD) * StateTable.STRIDE + STATES + field) & LOW_WORD;
  }

  private static long view(int firm, long base, long state) {
    return lookUp(base, state, StateTable.VIEWS + firm * 4L);
  }

  private static long greedy(int firm, long base, long view) {
    return ALL.get(CHAR, base + view * POLICY_STRIDE + POLICIES + firm * POLICY_STRIDE);
  }

  private static long entry(int firm, long base, long view, long action) {
    return base + view * ROW_BYTES + action * Double.BYTES + firm * ROW_BYTES;
  }
}
