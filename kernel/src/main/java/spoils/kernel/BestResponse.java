package spoils.kernel;

/** {@link Rule#MYOPIC}. */
final class BestResponse {
  private BestResponse() {}

  static int action(StageGame game, int firm, int shock, int[] last) {
    int[] played = last.clone();
    double[] profits = new double[game.actions(firm)];
    for (int action = 0; action < profits.length; action++) {
      played[firm] = action;
      int joint = game.joint(played);
      profits[action] =
          shock == Rule.UNSEEN ? game.expectedProfit(firm, joint) : game.profit(firm, shock, joint);
    }
    return Player.best(profits);
  }

  static Rule.Answers answers(StageGame game, int[] firms) {
    Oracle oracle = game.oracle();
    return (shock, last, actions) -> {
      double[][] profits = profits(game, oracle, shock, last, firms);
      for (int each = 0; each < firms.length; each++) {
        actions[firms[each]] = Player.best(profits[each]);
      }
    };
  }

  /** What each action of some firms earns against these, at a shock or else in expectation. */
  static double[][] profits(StageGame game, Oracle oracle, int seen, int[] actions, int[] firms) {
    double[][] expected = new double[firms.length][];
    for (int each = 0; each < firms.length; each++) {
      expected[each] = new double[game.actions(firms[each])];
    }
    double[] unused = new double[actions.length];
    int end = seen == Rule.UNSEEN ? game.shocks() : seen + 1;
    for (int shock = Math.max(seen, 0); shock < end; shock++) {
      oracle.play(shock, actions, unused);
      double chance = seen == Rule.UNSEEN ? game.chance(shock) : 1;
      for (int each = 0; each < firms.length; each++) {
        double[] alternatives = oracle.alternatives(firms[each]);
        double[] row = expected[each];
        for (int action = 0; action < row.length; action++) {
          row[action] += chance * alternatives[action];
        }
      }
    }
    return expected;
  }
}
