package spoils.kernel;

import java.util.Arrays;

/**
 * Asks a game's {@link StageGame.Profits} for each period and each alternative. Where joint actions
 * have numbers it remembers the latest answers, since play soon keeps to a few.
 */
final class PlainOracle implements Oracle {
  private static final int SLOT_BITS = 15;

  private final StageGame game;
  private final int[] played;
  private final double[] row = new double[StageGame.MAX_ACTIONS];

  /** By slot, the outcome whose profits it holds, and those. */
  private final int[] outcomes;

  private final double[][] known;
  private int shock;

  PlainOracle(StageGame game) {
    this.game = game;
    played = new int[game.firms()];
    outcomes = new int[game.fitsTable() ? 1 << SLOT_BITS : 0];
    Arrays.fill(outcomes, -1);
    known = new double[outcomes.length][];
  }

  @Override
  public void play(int shock, int[] actions, double[] profits) {
    this.shock = shock;
    System.arraycopy(actions, 0, played, 0, played.length);
    System.arraycopy(profits(), 0, profits, 0, played.length);
  }

  @Override
  public double[] alternatives(int firm) {
    int own = played[firm];
    for (int action = 0; action < game.actions(firm); action++) {
      played[firm] = action;
      row[action] = profits()[firm];
    }
    played[firm] = own;
    return row;
  }

  @Override
  public int signal(int firm, int action) {
    int own = played[firm];
    played[firm] = action;
    int signal = game.workOutSignal(shock, played);
    played[firm] = own;
    return signal;
  }

  private double[] profits() {
    if (outcomes.length == 0) {
      return game.workOut(shock, played);
    }
    int outcome = shock * game.joints() + game.joint(played);
    // Fibonacci hashing spreads outcomes that lie a stride apart.
    int slot = (outcome * 0x9E37_79B9) >>> (Integer.SIZE - SLOT_BITS);
    if (outcomes[slot] != outcome) {
      known[slot] = game.workOut(shock, played).clone();
      outcomes[slot] = outcome;
    }
    return known[slot];
  }
}
