package spoils.kernel.internal.engine.threshold;

import java.util.Arrays;
import spoils.kernel.History;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;

/** The cycle of firms that move at once and need no {@code StateTable}. A step is a period. */
final class GreedyCycle implements Cycle {
  // For each period of the cycle: its state's first row, and the joint action.
  private final int[] firstRows;
  private final int[] joints;

  private final QTable table;
  private final History history;
  private final int[] strides;
  private final int[] increments;
  private final double[] profits;

  GreedyCycle(Scenario scenario, Payoffs payoffs, QTable table, int longest) {
    this.table = table;
    StageGame game = scenario.game();
    history = table.layout().states().history();
    strides = new int[game.firms()];
    Arrays.setAll(strides, game::stride);
    increments = table.layout().states().looksUp() ? payoffs.increments : new int[0];
    profits = payoffs.profits;
    firstRows = new int[longest];
    joints = new int[longest];
  }

  @Override
  public int trace(int start, int longest) {
    int state = start;
    for (int length = 0; length < longest; ) {
      int first = table.row(0, state);
      int joint = table.greedy(first) * strides[0] + table.greedy(first + 1) * strides[1];
      for (int firm = 2; firm < strides.length; firm++) {
        joint += table.greedy(first + firm) * strides[firm];
      }
      firstRows[length] = first;
      joints[length++] = joint;
      state = history.next(state, increments.length == 0 ? joint : increments[joint]);
      if (state == start) {
        return length;
      }
    }
    return 0;
  }

  int joint(int period) {
    return joints[period];
  }

  @Override
  public long entry(int firm, int period) {
    int row = firstRows[period] + firm;
    return table.values(row) + (long) table.greedy(row) * Double.BYTES;
  }

  @Override
  public double[] profits() {
    return profits;
  }

  @Override
  public int profitIndex(int firm, int period) {
    return strides.length * joints[period] + firm;
  }

  @Override
  public double threshold(int firm, int period) {
    return table.threshold(firstRows[period] + firm);
  }
}
