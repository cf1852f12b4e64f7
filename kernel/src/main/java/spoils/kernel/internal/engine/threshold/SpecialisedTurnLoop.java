package spoils.kernel.internal.engine.threshold;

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
 * <p>A firm's {@link LastMove} lies at a constant address, which leaves the registers to the path
 * of play. A batch may end between a firm's update and its move. The firm then forgets its last
 * move, and the next batch plays that period from its start.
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
  private static final long REWARDS = OWN.rewards();
  private static final long INCREMENTS = OWN.increments();
  private static final boolean LOOKS_UP = LAYOUT.states().looksUp();
  private static final int LEARNERS = OWN.learners();
  private static final boolean AT_ONCE = LAYOUT.scansAtOnce();

  // Weights in an outcome or a state, which go by twice their numbers: of each firm's action, and
  // of the drawn shock in this period's outcome and in the next state.
  private static final long WEIGHT_0 = 2L * LAYOUT.stride(0);
  private static final long WEIGHT_1 = 2L;

  private static final long SHOCK_WEIGHT =
      LAYOUT.states().shocksHeld() > 0 ? 0 : 2L * LAYOUT.joints();
  private static final long DRAWN_WEIGHT = 2L * LAYOUT.states().drawnStep();

  private static final ViewSteps STEPS_0 = OWN.viewSteps().get(0);
  private static final ViewSteps STEPS_1 = OWN.viewSteps().get(1);

  private static final long RECORD = LastMove.BYTES;
  private static final long ENTRY = OWN.plans() + LastMove.ENTRY;
  private static final long ROW = OWN.plans() + LastMove.ROW;
  private static final long THRESHOLD = OWN.plans() + LastMove.THRESHOLD;
  private static final long EARNED = OWN.plans() + LastMove.EARNED;
  private static final long SPARE = OWN.plans() + LastMove.SPARE;
  private static final long FACTORS = OWN.plans() + LastMove.FACTORS;
  private static final long DELTA = OWN.plans() + LastMove.DELTA;

  // As one method, these two would be compiled into more code than C2 inlines.
  private static final MethodHandle LEARN = Specialisation.method(MethodHandles.lookup(), "learn");
  private static final MethodHandle MOVE = Specialisation.method(MethodHandles.lookup(), "move");

  SpecialisedTurnLoop(
      QTable table, Scenario scenario, Schedule schedule, Payoffs payoffs, int firstState) {
    super(OWN, table, scenario, schedule, payoffs, firstState);
    for (int firm = 0; firm < 2; firm++) {
      long own = base + firm * RECORD;
      forgetMove(firm);
      ALL.set(LONG, own + ROW, firm);
      ALL.set(DOUBLE, own + EARNED, 0);
      ALL.set(DOUBLE, own + SPARE, 0);
      MemorySegment.copy(factors, 3 * firm, ALL, DOUBLE, own + FACTORS, 3);
      ALL.set(DOUBLE, own + DELTA, scenario.algorithm(firm).discount());
    }
  }

  /** A window is a whole block here, and every block starts with a move of firm 0. */
  @Override
  int playBatch(int from, int until) throws Throwable {
    int to = AT_ONCE ? until : Math.min(until, from + ScanQueue.CAPACITY);
    long base = this.base & ADDRESS;
    MethodHandle learn = LEARN;
    MethodHandle move = MOVE;
    long state = (2L * this.state) & LOW_WORD;
    long view = view(from & 1, base, state);
    long queued = 0;
    boolean learned = false;
    int at = from & 0xFFFF;
    do {
      if ((at & 1) == 0) {
        if (marked(0, base, view)) {
          break;
        }
        long greedy = greedy(0, base, view);
        queued = (long) learn.invokeExact(0, base, entry(0, view, greedy), at, queued);
        if (AT_ONCE ? queued != 0 : marked(0, base, view)) {
          learned = true;
          break;
        }
        long action = (long) move.invokeExact(0, base, state, view, greedy, at);
        long drawn = drawn(base, at);
        long next = nextState(0, base, state, action, drawn);
        view = nextView(1, base, state, action, drawn, next);
        state = next;
        at = (at + 1) & 0xFFFF;
        if (at == to) {
          break;
        }
      }
      if (marked(1, base, view)) {
        break;
      }
      long greedy = greedy(1, base, view);
      queued = (long) learn.invokeExact(1, base, entry(1, view, greedy), at, queued);
      if (AT_ONCE ? queued != 0 : marked(1, base, view)) {
        learned = true;
        break;
      }
      long action = (long) move.invokeExact(1, base, state, view, greedy, at);
      long drawn = drawn(base, at);
      long next = nextState(1, base, state, action, drawn);
      view = nextView(0, base, state, action, drawn, next);
      state = next;
      at = (at + 1) & 0xFFFF;
      learn = LEARN;
      move = MOVE;
    } while (at < to);
    if (learned) {
      if (AT_ONCE) {
        enqueue(at & 1, 1, base, at, 0);
      }
      forgetMove(at & 1);
    }
    this.state = (int) (state >> 1);
    this.queued = (int) queued;
    return at;
  }

  /**
   * A firm with no move to learn from updates its spare value, which never crosses. So the loop
   * need not ask. That clears the mark of its last row, but no row is marked at such a time.
   */
  private void forgetMove(int firm) {
    long own = (base & ADDRESS) + firm * RECORD;
    ALL.set(LONG, own + ENTRY, SPARE + firm * RECORD);
    ALL.set(DOUBLE, own + THRESHOLD, Double.POSITIVE_INFINITY);
  }

  /** Whether the row from which a firm would choose still waits to be scanned. */
  private static boolean marked(int firm, long base, long view) {
    return !AT_ONCE && ALL.get(CHAR, policy(firm, base, view) + MARKS) != 0;
  }

  /** Updates a firm's last move from the value at {@code next}. Returns the queue's length. */
  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static long learn(int firm, long base, long next, int at, long queued) {
    if (!learns(firm)) {
      return queued;
    }
    long own = base + firm * RECORD;
    long entry = base + (ALL.get(LONG, own + ENTRY) & ADDRESS);
    double old = ALL.get(DOUBLE, entry);
    // This is UpdateRule, term for term.
    double fresh =
        ALL.get(DOUBLE, own + FACTORS) * old
            + ALL.get(DOUBLE, own + FACTORS + 8) * ALL.get(DOUBLE, own + EARNED)
            + ALL.get(DOUBLE, own + FACTORS + 16) * ALL.get(DOUBLE, base + next);
    double threshold = ALL.get(DOUBLE, own + THRESHOLD);
    ALL.set(DOUBLE, entry, fresh);
    if (AT_ONCE) {
      // The batch ends at a crossing anyway, so a branch costs nothing, and the row is queued then.
      return (old - threshold) * (fresh - threshold) > 0 ? 0 : 1;
    }
    return enqueue(firm, crossed(old, fresh, threshold), base, at, queued);
  }

  /** Fills the place past the end of the queue, which then moves only if the row has crossed. */
  private static long enqueue(int firm, long crossed, long base, int at, long queued) {
    long row = ALL.get(LONG, base + firm * RECORD + ROW) & LOW_WORD;
    long tag = ((at + 1L) << Integer.SIZE) + row;
    ALL.set(LONG, base + (queued & LOW_WORD) * Long.BYTES + TAGS, tag);
    if (!AT_ONCE) {
      ALL.set(CHAR, base + row * POLICY_STRIDE + MARKS, (char) crossed);
    }
    return queued + crossed;
  }

  /** Lets a firm choose and both earn, and returns the action. */
  @SuppressWarnings("UnusedMethod") // A handle calls it.
  private static long move(int firm, long base, long state, long view, long greedy, int at) {
    // A round has a lane for each firm, so a period has one.
    long lane = base + (at & LOW_WORD) * Integer.BYTES + CHOICES;
    long action = (greedy & ALL.get(LONG, lane)) + ALL.get(CHAR, lane + Character.BYTES);
    if (learns(firm)) {
      remember(firm, base, view, action);
    }
    earn(firm, base, outcome(firm, base, state, action, drawn(base, at)));
    return action;
  }

  private static long nextState(int mover, long base, long state, long action, long drawn) {
    long known = lookUp(base, state, StateTable.NEXT) + drawn * DRAWN_WEIGHT;
    if (!LOOKS_UP) {
      return (known + part(mover, action)) & LOW_WORD;
    }
    long outcome = outcome(mover, base, state, action, drawn);
    return (known + ALL.get(INT, base + outcome * Character.BYTES + INCREMENTS)) & LOW_WORD;
  }

  private static long outcome(int mover, long base, long state, long action, long drawn) {
    long known = lookUp(base, state, StateTable.OUTCOME) + drawn * SHOCK_WEIGHT;
    return (known + part(mover, action)) & LOW_WORD;
  }

  /**
   * The view of the firm that moves next. Each period waits for the last one's action, and a sum is
   * ready in half the time that it takes to find the next state and look its view up.
   */
  private static long nextView(
      int firm, long base, long state, long action, long drawn, long next) {
    ViewSteps steps = firm == 0 ? STEPS_0 : STEPS_1;
    if (!steps.linear()) {
      return view(firm, base, next);
    }
    long known = view(firm, base, state) + drawn * (2L * steps.drawn());
    return (known + action * (2L * steps.action())) & LOW_WORD;
  }

  /** The mover's part of an outcome or a state. */
  private static long part(int mover, long action) {
    return action * (mover == 0 ? WEIGHT_0 : WEIGHT_1);
  }

  private static long drawn(long base, int at) {
    return LAYOUT.shocks() == 1
        ? 0
        : ALL.get(INT, base + (at & LOW_WORD) * Integer.BYTES + SHOCKS) & LOW_WORD;
  }

  private static void remember(int firm, long base, long view, long action) {
    long threshold = base + view * THRESHOLD_STRIDE + THRESHOLDS + firm * THRESHOLD_STRIDE;
    ALL.set(LONG, base + firm * RECORD + ENTRY, entry(firm, view, action));
    ALL.set(LONG, base + firm * RECORD + ROW, view + firm);
    ALL.set(DOUBLE, base + firm * RECORD + THRESHOLD, ALL.get(DOUBLE, threshold));
  }

  private static void earn(int mover, long base, long outcome) {
    long profits = base + outcome * Double.BYTES + REWARDS;
    if (learns(mover)) {
      ALL.set(DOUBLE, base + mover * RECORD + EARNED, ALL.get(DOUBLE, profits + mover * 8L));
    }
    if (learns(1 - mover)) {
      long waiting = base + (1 - mover) * RECORD;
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

  private static long view(int firm, long base, long state) {
    return lookUp(base, state, StateTable.VIEWS + firm * 4L);
  }

  private static long policy(int firm, long base, long view) {
    return base + view * POLICY_STRIDE + firm * POLICY_STRIDE;
  }

  private static long greedy(int firm, long base, long view) {
    return ALL.get(CHAR, policy(firm, base, view) + POLICIES);
  }

  /** The distance of a Q-value from the table's start. */
  private static long entry(int firm, long view, long action) {
    return view * ROW_BYTES + action * Double.BYTES + firm * ROW_BYTES;
  }

  private static long lookUp(long base, long state, long field) {
    return ALL.get(INT, base + (state & LOW_WORD) * StateTable.STRIDE + STATES + field) & LOW_WORD;
  }
}
