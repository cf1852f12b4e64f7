package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import spoils.kernel.Scenario;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.StateTable;
import spoils.kernel.internal.table.UpdateRule;

/**
 * Plays two firms that move in turn while nobody explores and no greedy action changes, where
 * shocks keep play off any cycle. It makes every update as the reference does, and so has its bits.
 *
 * <p>Each state remembers the <em>step</em> that greedy play last took from it. So a period waits
 * for one load, where the loop must find a view, its action and then the next state. No step need
 * ever be forgotten: a value above its row's threshold is the greedy one, so the two numbers that a
 * period reads anyway tell whether its step still holds.
 */
final class GreedyWalk {
  static final int STEP_BYTES = 16;

  /** Up to so many bytes, a table and all that lies behind it have places of 32 bits. */
  static final long LARGEST_TABLE = 8L << 30;

  // The fields of a step are places: they count doubles from the table's start. So a step that is
  // still all zeros sets a number against itself, and does not hold.
  private static final int VALUE = 0;
  private static final int THRESHOLD = 4;

  /** The mover's profit if shock 0 is drawn. The rival's is the other double of its pair. */
  private static final int PROFIT = 8;

  /** The next state's step, in the same case. */
  private static final int NEXT = 12;

  private static final long PLACES_A_STEP = STEP_BYTES / Double.BYTES;
  private static final long STOPPED = -1;

  /** A firm, with its {@link LastMove} while the walk lasts. */
  private static final class Firm {
    final long lastMove;
    final UpdateRule rule;
    final double delta;
    final int stride;
    long entry;
    double threshold;
    double earned;

    Firm(Scenario scenario, int number, long lastMoves) {
      lastMove = lastMoves + number * LastMove.BYTES;
      rule = UpdateRule.of(scenario, number);
      delta = scenario.algorithm(number).discount();
      stride = scenario.game().stride(number);
    }
  }

  private final QTable table;
  private final long base;
  private final Firm[] firms;
  private final int[] shocks;
  private final long stateTable;
  private final long rowLength;

  // Places.
  private final long steps;
  private final long profits;
  private final long thresholds;

  // What a row, or the drawn shock, adds to a place.
  private final long thresholdsARow;
  private final long profitsAShock;
  private final long stepsAShock;

  /** The place of the step that comes next. */
  private long here;

  GreedyWalk(Scenario scenario, QTable table, LoopLayout layout, Schedule schedule) {
    Layout rows = table.layout();
    this.table = table;
    base = table.base();
    long lastMoves = base + layout.plans();
    firms = new Firm[] {new Firm(scenario, 0, lastMoves), new Firm(scenario, 1, lastMoves)};
    shocks = schedule.shocks();
    stateTable = base + layout.stateTable();
    rowLength = rows.rowLength();
    steps = layout.steps() / Double.BYTES;
    profits = layout.rewards() / Double.BYTES;
    thresholds = rows.thresholds() / Double.BYTES;
    thresholdsARow = rows.thresholdStride() / Double.BYTES;
    profitsAShock = rows.states().shocksHeld() > 0 ? 0 : 2L * rows.joints();
    stepsAShock = rows.states().drawnStep() * PLACES_A_STEP;
  }

  /**
   * Plays at most {@code periods} from index {@code from}, and stops before an update that would
   * reach its threshold.
   *
   * @return the periods played, perhaps none
   */
  int attempt(int state, int from, int periods) {
    here = steps + state * PLACES_A_STEP;
    if (!load(firms[0]) || !load(firms[1])) {
      return 0;
    }
    int at = from;
    do {
      at = walk(at, from + periods);
    } while (at < from + periods && renewStep(at & 1));
    store(firms[0]);
    store(firms[1]);
    return at - from;
  }

  /** Where the last attempt has ended. */
  int state() {
    return (int) ((here - steps) / PLACES_A_STEP);
  }

  /** Returns whether the last move was greedy. Only then does the walk see its value cross. */
  private boolean load(Firm firm) {
    long move = firm.lastMove & ADDRESS;
    firm.entry = (base + ALL.get(LONG, move + LastMove.ENTRY)) & ADDRESS;
    firm.threshold = ALL.get(DOUBLE, move + LastMove.THRESHOLD);
    firm.earned = ALL.get(DOUBLE, move + LastMove.EARNED);
    return ALL.get(DOUBLE, firm.entry) > firm.threshold;
  }

  private void store(Firm firm) {
    long move = firm.lastMove & ADDRESS;
    ALL.set(LONG, move + LastMove.ENTRY, firm.entry - base);
    ALL.set(LONG, move + LastMove.ROW, (firm.entry - base) / Double.BYTES / rowLength);
    ALL.set(DOUBLE, move + LastMove.THRESHOLD, firm.threshold);
    ALL.set(DOUBLE, move + LastMove.EARNED, firm.earned);
  }

  /** Works the next step out, and returns whether it has changed. */
  private boolean renewStep(int mover) {
    int state = 2 * state();
    int row = StateTable.get(stateTable, state, StateTable.VIEWS + mover * Integer.BYTES) + mover;
    int action = table.greedy(row);
    long step = address(base, here);
    long value = row * rowLength + action;
    if (place(step, VALUE) == value && place(step, THRESHOLD) != 0) {
      return false;
    }
    int part = 2 * firms[mover].stride * action;
    int outcome = StateTable.get(stateTable, state, StateTable.OUTCOME) + part;
    int next = (StateTable.get(stateTable, state, StateTable.NEXT) + part) / 2;
    ALL.set(INT, step + VALUE, (int) value);
    ALL.set(INT, step + THRESHOLD, (int) (thresholds + row * thresholdsARow));
    ALL.set(INT, step + PROFIT, (int) (profits + outcome + mover));
    ALL.set(INT, step + NEXT, (int) (steps + next * PLACES_A_STEP));
    return true;
  }

  private int walk(int from, int to) {
    Firm one = firms[from & 1];
    Firm two = firms[~from & 1];
    long step = here;
    int at = from;
    while (at < to) {
      long next = move(one, two, step, shocks[at]);
      if (next == STOPPED) {
        break;
      }
      step = next;
      // The mask keeps C2 from unrolling the loop.
      at = (at + 1) & 0xFFFF;
      if (at == to || (next = move(two, one, step, shocks[at])) == STOPPED) {
        break;
      }
      step = next;
      at = (at + 1) & 0xFFFF;
    }
    here = step;
    return at;
  }

  /** Plays a period, and returns the place of the next step. */
  private long move(Firm mover, Firm rival, long place, int drawn) {
    long step = address(base, place);
    long entry = address(base, place(step, VALUE));
    double value = ALL.get(DOUBLE, entry);
    double threshold = ALL.get(DOUBLE, address(base, place(step, THRESHOLD)));
    long last = mover.entry & ADDRESS;
    double fresh = mover.rule.apply(ALL.get(DOUBLE, last), mover.earned, value);
    if (!(value > threshold && fresh > mover.threshold)) {
      return STOPPED;
    }
    ALL.set(DOUBLE, last, fresh);
    long profit = place(step, PROFIT) + drawn * profitsAShock;
    mover.entry = entry;
    mover.threshold = threshold;
    mover.earned = ALL.get(DOUBLE, address(base, profit));
    rival.earned += rival.delta * ALL.get(DOUBLE, address(base, profit ^ 1));
    return (place(step, NEXT) + drawn * stepsAShock) & LOW_WORD;
  }

  private static long place(long step, int field) {
    return ALL.get(INT, step + field) & LOW_WORD;
  }

  private static long address(long base, long place) {
    return (base & ADDRESS) + (place & LOW_WORD) * Double.BYTES;
  }
}
