package spoils.kernel.internal.table;

import spoils.kernel.StageGame;

/**
 * A game as one firm sees it: its own action is the last digit of a joint action, and is padded as
 * its rows are. What each of its actions would earn then lies side by side, for vectors to read.
 * Immutable.
 */
public final class OwnView {
  /** For each joint action, its position in this order. */
  public final int[] positions;

  /** By shock, then position. */
  public final double[] profits;

  OwnView(StageGame game, int firm) {
    int actions = game.actions(firm);
    int length = Layout.rowLength(actions);
    int stride = game.stride(firm);
    int width = Math.multiplyExact(game.joints() / actions, length);
    positions = new int[game.joints()];
    profits = new double[Math.multiplyExact(game.shocks(), width)];
    for (int joint = 0; joint < positions.length; joint++) {
      int rivals = joint / (stride * actions) * stride + joint % stride;
      positions[joint] = rivals * length + joint / stride % actions;
      for (int shock = 0; shock < game.shocks(); shock++) {
        profits[shock * width + positions[joint]] = game.profit(firm, shock, joint);
      }
    }
  }
}
