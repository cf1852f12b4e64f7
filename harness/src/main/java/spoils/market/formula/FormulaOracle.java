package spoils.market.formula;

import java.util.Optional;
import java.util.stream.IntStream;
import spoils.formula.Memo;
import spoils.formula.Program;
import spoils.kernel.Oracle;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.market.Market;

/**
 * Runs a market's formulas once for a period, and for another action only the steps that change.
 */
final class FormulaOracle implements Oracle {
  private final Model.Periods periods;
  private final Optional<OnePrice> price;
  private final Memo memo = new Memo();

  // By firm.
  private final double[][] grids;
  private final Program[] toProfit;
  private final Program[] toPrice;
  private final double[] profile;

  private final double[] row;
  private int shock;

  FormulaOracle(Market market, Model model, Optional<OnePrice> price) {
    periods = model.periods();
    this.price = price;
    grids = market.gridLevels();
    toProfit = IntStream.range(0, grids.length).mapToObj(periods::toProfit).toArray(Program[]::new);
    toPrice = IntStream.range(0, grids.length).mapToObj(periods::toPrice).toArray(Program[]::new);
    profile = new double[grids.length];
    row = new double[grids[0].length];
  }

  @Override
  public void from(Situation situation) {
    periods.from(situation, grids);
  }

  @Override
  public void play(int shock, int[] actions, double[] profits) {
    this.shock = shock;
    for (int firm = 0; firm < profile.length; firm++) {
      profile[firm] = grids[firm][actions[firm]];
    }
    periods.pay(shock, profile, profits, memo);
    for (double profit : profits) {
      if (!(Math.abs(profit) <= StageGame.MAX_PROFIT)) {
        periods.check(shock, profile);
      }
    }
  }

  @Override
  public double[] alternatives(int firm) {
    for (int action = 0; action < row.length; action++) {
      periods.change(firm, grids[firm][action], toProfit[firm], memo);
      row[action] = periods.profit(firm);
      if (!(Math.abs(row[action]) <= StageGame.MAX_PROFIT)) {
        profile[firm] = grids[firm][action];
        periods.check(shock, profile);
      }
    }
    periods.change(firm, profile[firm], toProfit[firm], memo);
    return row;
  }

  @Override
  public int signal(int firm, int action) {
    periods.change(firm, grids[firm][action], toPrice[firm], memo);
    double paid = periods.price();
    periods.change(firm, profile[firm], toPrice[firm], memo);
    return price.orElseThrow().index(paid);
  }
}
