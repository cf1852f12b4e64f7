package spoils.kernel;

import java.util.Arrays;

/**
 * Asks for the profits of each period and each alternative. It can remember the latest answers,
 * since play soon keeps to a few.
 */
final class PlainOracle implements Oracle {
  private static final int SLOT_BITS = 15;

  private final StageGame game;
  private final Dynamics.Profits source;
  private final int[] played;
  private final double[] row = new double[StageGame.MAX_ACTIONS];

  /** By slot, the outcome whose profits it holds, and those. */
  private final int[] outcomes;

  private final double[][] known;
  private Situation at = Situation.NONE;
  private int shock;

  /** It remembers only if the profits ignore the situation, and joint actions have numbers. */
  PlainOracle(StageGame game, Dynamics.Profits source, boolean remembers) {
    this.game = game;
    this.source = source;
    played = new int[game.firms()];
    outcomes = new int[remembers ? 1 << SLOT_BITS : 0];
    Arrays.fill(outcomes, -1);
    known = new double[outcomes.length][];
  }

  @Override
  public void from(Situation situation) {
    at = situation;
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
      return workOut();
    }
    int outcome = shock * game.joints() + game.joint(played);
    // Fibonacci hashing spreads outcomes that lie a stride apart.
    int slot = (outcome * 0x9E37_79B9) >>> (Integer.SIZE - SLOT_BITS);
    if (outcomes[slot] != outcome) {
      known[slot] = workOut().clone();
      outcomes[slot] = outcome;
    }
    return known[slot];
  }

  private double[] workOut() {
    return StageGame.checked(source.of(at, shock, played), played);
  }
}
