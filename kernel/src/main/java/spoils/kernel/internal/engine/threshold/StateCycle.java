package spoils.kernel.internal.engine.threshold;

import java.util.Arrays;
import spoils.kernel.Scenario;
import spoils.kernel.StateSpace;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.StateTable;

/** The cycle of firms that move at once, found in a {@link StateTable}. A step is a period. */
final class StateCycle implements Cycle {
  private final QTable table;
  private final long stateTable;
  private final StateSpace states;
  private final Payoffs payoffs;
  private final int firms;
  private final int[] strides;

  // By period: each firm's row, and firms times the outcome.
  private final int[] rows;
  private final int[] outcomes;

  StateCycle(Scenario scenario, Payoffs payoffs, QTable table, LoopLayout layout, int longest) {
    this.table = table;
    this.payoffs = payoffs;
    stateTable = table.base() + layout.stateTable();
    states = table.layout().states();
    firms = scenario.game().firms();
    strides = new int[firms];
    Arrays.setAll(strides, scenario.game()::stride);
    rows = new int[firms * longest];
    outcomes = new int[longest];
  }

  @Override
  public int trace(int start, int longest) {
    int state = firms * start;
    for (int length = 0; length < longest; ) {
      int joint = 0;
      for (int firm = 0; firm < firms; firm++) {
        int row = StateTable.get(stateTable, state, StateTable.VIEWS + firm * Integer.BYTES) + firm;
        rows[length * firms + firm] = row;
        joint += table.greedy(row) * strides[firm];
      }
      int outcome = StateTable.get(stateTable, state, StateTable.OUTCOME) + firms * joint;
      outcomes[length++] = outcome;
      int increment = states.looksUp() ? payoffs.increments[outcome / firms] : joint;
      state =
          StateTable.get(stateTable, state, StateTable.NEXT)
              + firms * increment * states.incrementStep();
      if (state == firms * start) {
        return length;
      }
    }
    return 0;
  }

  @Override
  public boolean repeatsRows(int length) {
    for (int place = firms; !table.layout().commonView() && place < firms * length; place++) {
      for (int earlier = place - firms; earlier >= 0; earlier -= firms) {
        if (rows[earlier] == rows[place]) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public long entry(int firm, int period) {
    int row = rows[period * firms + firm];
    return table.values(row) + (long) table.greedy(row) * Double.BYTES;
  }

  @Override
  public double threshold(int firm, int period) {
    return table.threshold(rows[period * firms + firm]);
  }

  @Override
  public double[] profits() {
    return payoffs.profits;
  }

  @Override
  public int profitIndex(int firm, int period) {
    return outcomes[period] + firm;
  }
}
