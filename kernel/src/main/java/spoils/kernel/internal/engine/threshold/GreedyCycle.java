package spoils.kernel.internal.engine.threshold;

import java.util.Arrays;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.table.History;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.QTable;

/** The cycle that play goes round while nobody explores and no greedy action changes. */
final class GreedyCycle {
  // For each period of the cycle: its state's first row, and the joint action.
  private final int[] firstRows;
  private final int[] joints;

  private final QTable table;
  private final History history;
  private final int[] strides;
  private final int[] signals;

  GreedyCycle(Scenario scenario, Payoffs payoffs, QTable table, int longest) {
    this.table = table;
    StageGame game = scenario.game();
    history = table.layout().states().history();
    strides = new int[game.firms()];
    Arrays.setAll(strides, game::stride);
    signals = table.layout().keepsSignals() ? payoffs.signals : new int[0];
    firstRows = new int[longest];
    joints = new int[longest];
  }

  /**
   * Follows greedy play from {@code start}.
   *
   * @return the cycle's length, or 0 if play is not back there within {@code longest} periods
   */
  int trace(int start, int longest) {
    int state = start;
    for (int length = 0; length < longest; ) {
      int first = table.row(0, state);
      int joint = table.greedy(first) * strides[0] + table.greedy(first + 1) * strides[1];
      for (int firm = 2; firm < strides.length; firm++) {
        joint += table.greedy(first + firm) * strides[firm];
      }
      firstRows[length] = first;
      joints[length++] = joint;
      state = history.next(state, signals.length == 0 ? joint : signals[joint]);
      if (state == start) {
        return length;
      }
    }
    return 0;
  }

  int joint(int period) {
    return joints[period];
  }

  /** The address of the Q-value that a firm updates in a period of the cycle. */
  long entry(int firm, int period) {
    int row = firstRows[period] + firm;
    return table.values(row) + (long) table.greedy(row) * Double.BYTES;
  }

  /** That value stays the best of its row while it is above this. */
  double threshold(int firm, int period) {
    return table.threshold(firstRows[period] + firm);
  }
}
