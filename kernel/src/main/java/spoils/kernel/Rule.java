package spoils.kernel;

/**
 * A fixed answer to the rivals' last actions, for a firm that neither learns nor explores. It is
 * asked once for each case, before play, and must always answer alike.
 */
@FunctionalInterface
public interface Rule {
  /** Stands for a shock or an action that the firm does not see. */
  int UNSEEN = -1;

  /** The static best response, at the shock if it is seen; the lowest of ties. */
  Rule MYOPIC = Rule::bestResponse;

  /**
   * The action of {@code firm}.
   *
   * @param shock this period's, or {@link #UNSEEN}
   * @param last each firm's last action, with {@link #UNSEEN} for its own
   */
  int action(StageGame game, int firm, int shock, int[] last);

  private static int bestResponse(StageGame game, int firm, int shock, int[] last) {
    int[] played = last.clone();
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int action = 0; action < game.actions(firm); action++) {
      played[firm] = action;
      int joint = game.joint(played);
      double profit =
          shock == UNSEEN ? game.expectedProfit(firm, joint) : game.profit(firm, shock, joint);
      if (profit > highest) {
        highest = profit;
        best = action;
      }
    }
    return best;
  }
}
