package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.LONG;

import java.util.Arrays;
import spoils.kernel.Scenario;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.StateTable;

/**
 * The cycle of two firms that move in turn, with no shocks. A step is two periods, and step 0
 * updates each firm's {@link LastMove}. Whole laps leave those moves as they are.
 */
final class TurnCycle implements Cycle {
  private final QTable table;
  private final long stateTable;
  private final long lastMoves;
  private final int[] strides = new int[2];
  private final double[] deltas = new double[2];
  private final double[] stageProfits;
  private final int[] increments;
  private final boolean looksUp;

  // By period from the start: the mover's row, and twice the outcome.
  private final int[] rows;
  private final int[] outcomes;

  /** By period, the mover's discounted profit in that and the next. */
  private final double[] earned;

  private int firstMover;
  private int periods;

  TurnCycle(Scenario scenario, Payoffs payoffs, QTable table, LoopLayout layout, int longest) {
    this.table = table;
    stateTable = table.base() + layout.stateTable();
    lastMoves = table.base() + layout.plans();
    Arrays.setAll(strides, scenario.game()::stride);
    Arrays.setAll(deltas, firm -> scenario.algorithm(firm).discount());
    stageProfits = payoffs.profits;
    increments = payoffs.increments;
    looksUp = table.layout().states().looksUp();
    rows = new int[2 * longest];
    outcomes = new int[2 * longest];
    earned = new double[2 * longest];
  }

  @Override
  public int trace(int start, int longest) {
    firstMover = table.layout().states().turn(start);
    int state = 2 * start;
    for (periods = 0; periods < 2 * longest; ) {
      int mover = (firstMover + periods) & 1;
      int row = StateTable.get(stateTable, state, StateTable.VIEWS + mover * Integer.BYTES) + mover;
      if (repeats(row)) {
        return 0;
      }
      int part = 2 * strides[mover] * table.greedy(row);
      rows[periods] = row;
      int outcome = StateTable.get(stateTable, state, StateTable.OUTCOME) + part;
      outcomes[periods++] = outcome;
      state =
          StateTable.get(stateTable, state, StateTable.NEXT)
              + (looksUp ? 2 * increments[outcome / 2] : part);
      if (state == 2 * start) {
        addUpProfits();
        return cameThisWay(0) && cameThisWay(1) ? periods / 2 : 0;
      }
    }
    return 0;
  }

  @Override
  public long entry(int firm, int step) {
    int row = rows[period(firm, step)];
    return table.values(row) + (long) table.greedy(row) * Double.BYTES;
  }

  @Override
  public double threshold(int firm, int step) {
    return table.threshold(rows[period(firm, step)]);
  }

  @Override
  public double[] profits() {
    return earned;
  }

  @Override
  public int profitIndex(int firm, int step) {
    return period(firm, step);
  }

  /** Two states can look alike to a firm, but laps need a copy of its own for each value. */
  private boolean repeats(int row) {
    for (int earlier = periods - 2; earlier >= 0; earlier -= 2) {
      if (rows[earlier] == row) {
        return true;
      }
    }
    return false;
  }

  private void addUpProfits() {
    for (int period = 0; period < periods; period++) {
      int mover = (firstMover + period) & 1;
      int next = period + 1 == periods ? 0 : period + 1;
      earned[period] =
          stageProfits[outcomes[period] + mover]
              + deltas[mover] * stageProfits[outcomes[next] + mover];
    }
  }

  /** Whether a firm's last move is the cycle's own. It may have joined the cycle only since. */
  private boolean cameThisWay(int firm) {
    long move = lastMoves + firm * LastMove.BYTES;
    int period = period(firm, 0);
    double soFar = firm == firstMover ? earned[period] : stageProfits[outcomes[period] + firm];
    return table.base() + ALL.get(LONG, move + LastMove.ENTRY) == entry(firm, 0)
        && ALL.get(DOUBLE, move + LastMove.EARNED) == soFar;
  }

  /** The period of the cycle in which a firm has made the move that a step updates. */
  private int period(int firm, int step) {
    return (step == 0 ? periods : 2 * step) - 2 + (firm ^ firstMover);
  }
}
