package spoils.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Looks each period up in a game's table. */
final class TableOracle implements Oracle {
  /** In a table of up to so many profits, the alternatives are gathered once and then kept. */
  private static final int MOST_KEPT = 1 << 16;

  /** Rows end on a cache line, so that vectors can read them whole. */
  private static final int PADDING = 8;

  private final StageGame game;
  private final double[] table;
  private final int[] signals;
  private final int[] strides;
  private final int[] played;

  /** By the place in the table of a firm's profit from its first action; or just one, to reuse. */
  private final double[] @Nullable [] rows;

  private int outcome;

  TableOracle(StageGame game) {
    this.game = game;
    table = game.table().profits;
    signals = game.table().signals;
    played = new int[game.firms()];
    strides = new int[game.firms()];
    Arrays.setAll(strides, game::stride);
    rows = new double[table.length <= MOST_KEPT ? table.length : strides.length][];
  }

  @Override
  public void play(int shock, int[] actions, double[] profits) {
    int at = shock * game.joints();
    // Two firms are the usual case, and C2 sets up a loop at the cost of several turns.
    if (strides.length == 2) {
      played[0] = actions[0];
      played[1] = actions[1];
      at += actions[0] * strides[0] + actions[1];
      profits[0] = table[2 * at];
      profits[1] = table[2 * at + 1];
    } else {
      for (int firm = 0; firm < strides.length; firm++) {
        played[firm] = actions[firm];
        at += actions[firm] * strides[firm];
      }
      System.arraycopy(table, at * strides.length, profits, 0, strides.length);
    }
    outcome = at;
  }

  @Override
  public double[] alternatives(int firm) {
    int first = (outcome - played[firm] * strides[firm]) * strides.length + firm;
    double[] kept = rows.length == table.length ? rows[first] : null;
    return kept != null ? kept : gather(firm, first);
  }

  private double[] gather(int firm, int first) {
    int place = rows.length == table.length ? first : firm;
    double[] row = rows[place];
    if (row == null) {
      row = new double[Math.ceilDiv(game.actions(firm), PADDING) * PADDING];
      rows[place] = row;
    }
    for (int action = 0; action < game.actions(firm); action++) {
      row[action] = table[first + action * strides[firm] * strides.length];
    }
    return row;
  }

  @Override
  public int signal(int firm, int action) {
    return signals[outcome + (action - played[firm]) * strides[firm]];
  }
}
