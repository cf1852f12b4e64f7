package spoils.learning;

import spoils.kernel.Rule;
import spoils.kernel.StageGame;
import spoils.market.Market;

/** Plays so many steps beyond the highest quantity, or lowest price, of its rivals. */
record Follower(Market market, int steps) implements Rule {
  private static final int NOBODY = -1;

  @Override
  public int action(StageGame game, int firm, int shock, int[] last) {
    return answer(firm, mostAggressive(last, firm), last);
  }

  /** All firms but the most aggressive answer that one. */
  @Override
  public Answers answers(StageGame game, int[] firms) {
    return (_, last, actions) -> {
      int leader = mostAggressive(last, NOBODY);
      for (int firm : firms) {
        actions[firm] = answer(firm, firm == leader ? mostAggressive(last, firm) : leader, last);
      }
    };
  }

  private int mostAggressive(int[] last, int without) {
    int leader = NOBODY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int firm = 0; firm < last.length; firm++) {
      if (firm != without && direction() * market.level(firm, last[firm]) > highest) {
        leader = firm;
        highest = direction() * market.level(firm, last[firm]);
      }
    }
    return leader;
  }

  private int answer(int firm, int rival, int[] last) {
    int nearest = market.grid(firm).nearest(market.level(rival, last[rival]));
    return Math.clamp(nearest + (long) direction() * steps, 0, market.actions(firm) - 1);
  }

  private int direction() {
    return market.choice() == Market.Choice.QUANTITY ? 1 : -1;
  }
}
