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
  private final int[] results;
  private final int[] strides;
  private final int[] chosen;
  private final int[] played;
  private final boolean ruled;

  /** By the place in the table of a firm's profit from its first action; or just one, to reuse. */
  private final double[] @Nullable [] rows;

  /** The number of the situation, times the shocks. */
  private int first;

  private int outcome;

  TableOracle(StageGame game) {
    this.game = game;
    table = game.table().profits;
    signals = game.table().signals;
    results = game.table().results;
    chosen = new int[game.firms()];
    played = new int[game.firms()];
    ruled = game.dynamics().has(Dynamics.Trait.RULED);
    strides = new int[game.firms()];
    Arrays.setAll(strides, game::stride);
    rows = new double[table.length <= MOST_KEPT ? table.length : strides.length][];
  }

  @Override
  public void from(Situation situation) {
    first = game.situations().number(situation) * game.shocks();
  }

  @Override
  public void play(int shock, int[] actions, double[] profits) {
    int at = (first + shock) * game.joints();
    // Two firms are the usual case, and C2 sets up a loop at the cost of several turns.
    if (strides.length == 2) {
      chosen[0] = actions[0];
      chosen[1] = actions[1];
      at += actions[0] * strides[0] + actions[1];
      profits[0] = table[2 * at];
      profits[1] = table[2 * at + 1];
    } else {
      for (int firm = 0; firm < strides.length; firm++) {
        chosen[firm] = actions[firm];
        at += actions[firm] * strides[firm];
      }
      System.arraycopy(table, at * strides.length, profits, 0, strides.length);
    }
    outcome = at;
  }

  @Override
  public int[] played(int[] actions) {
    if (!ruled) {
      return actions;
    }
    for (int firm = 0; firm < played.length; firm++) {
      played[firm] = results[outcome] / strides[firm] % game.actions(firm);
    }
    return played;
  }

  @Override
  public int variablesAfter() {
    return results.length == 0 ? 0 : results[outcome] / game.joints();
  }

  @Override
  public double[] alternatives(int firm) {
    int start = (outcome - chosen[firm] * strides[firm]) * strides.length + firm;
    double[] kept = rows.length == table.length ? rows[start] : null;
    return kept != null ? kept : gather(firm, start);
  }

  private double[] gather(int firm, int start) {
    int place = rows.length == table.length ? start : firm;
    double[] row = rows[place];
    if (row == null) {
      row = new double[Math.ceilDiv(game.actions(firm), PADDING) * PADDING];
      rows[place] = row;
    }
    for (int action = 0; action < game.actions(firm); action++) {
      row[action] = table[start + action * strides[firm] * strides.length];
    }
    return row;
  }

  @Override
  public int signal(int firm, int action) {
    int other = outcome + (action - chosen[firm]) * strides[firm];
    return signals[results.length == 0 ? other : other * strides.length + firm];
  }
}
