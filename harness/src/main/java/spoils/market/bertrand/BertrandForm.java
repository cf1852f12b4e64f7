package spoils.market.bertrand;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spoils.kernel.Form;
import spoils.kernel.Oracle;
import spoils.market.Trade;

/**
 * A Bertrand market's profits, which depend on the rivals only through their lowest price and how
 * many set it.
 *
 * @param fitsTable whether its game does
 */
record BertrandForm(BertrandDemand demand, List<Double> grid, boolean fitsTable) implements Form {
  @Override
  public Oracle oracle() {
    return new Periods(this);
  }

  /**
   * With a the share of the m prices that are at least its own and b that of the higher ones, a
   * firm among n expects the part (aⁿ − bⁿ) m / n of the sales.
   */
  @Override
  public Optional<double[]> againstUniformRivals(int firm) {
    double actions = grid.size();
    int firms = demand.costs().size();
    double[] means = new double[grid.size()];
    for (int action = 0; action < means.length; action++) {
      double price = grid.get(action);
      double part =
          StrictMath.pow(1 - action / actions, firms)
              - StrictMath.pow(1 - (action + 1) / actions, firms);
      double alone =
          demand
              .shocks()
              .chances()
              .expected(shock -> margin(firm, shock, price) * demand.bought(shock, price));
      means[action] = alone * part * actions / firms;
    }
    return Optional.of(means).filter(_ -> !fitsTable);
  }

  private double margin(int firm, int shock, double price) {
    return price - (demand.costs().get(firm) + demand.shocks().cost(shock));
  }

  private static final class Periods implements Oracle {
    private final double[] prices;
    private final double[] costs;
    private final double[] costShocks;

    /** By shock and action. */
    private final double[][] bought;

    private final double[] row;
    private final int[] played;
    private int shock;

    // The lowest action, and how many play it.
    private int lowest;
    private int sellers;

    Periods(BertrandForm form) {
      BertrandDemand demand = form.demand;
      prices = Trade.each(form.grid.size(), form.grid::get);
      costs = Trade.each(demand.costs().size(), demand.costs()::get);
      costShocks = Trade.each(demand.shocks().count(), demand.shocks()::cost);
      bought = new double[costShocks.length][];
      Arrays.setAll(
          bought,
          place -> Trade.each(prices.length, action -> demand.bought(place, prices[action])));
      row = new double[prices.length];
      played = new int[costs.length];
    }

    @Override
    public void play(int shock, int[] actions, double[] profits) {
      this.shock = shock;
      int least = prices.length;
      for (int firm = 0; firm < played.length; firm++) {
        played[firm] = actions[firm];
        least = Math.min(least, actions[firm]);
      }
      lowest = least;
      sellers = count(least);
      for (int firm = 0; firm < played.length; firm++) {
        profits[firm] = played[firm] == least ? profit(firm, least, sellers) : 0;
      }
    }

    @Override
    public double[] alternatives(int firm) {
      int cheapest = lowest;
      int rivals = sellers - (played[firm] == lowest ? 1 : 0);
      // At most one firm sells alone, so this search is made once in a period.
      if (rivals == 0) {
        cheapest = prices.length;
        for (int each = 0; each < played.length; each++) {
          cheapest = each == firm ? cheapest : Math.min(cheapest, played[each]);
        }
        rivals = count(cheapest);
      }
      for (int action = 0; action < cheapest; action++) {
        row[action] = profit(firm, action, 1);
      }
      row[cheapest] = profit(firm, cheapest, rivals + 1);
      Arrays.fill(row, cheapest + 1, row.length, 0);
      return row;
    }

    private int count(int action) {
      int count = 0;
      for (int each : played) {
        count += each == action ? 1 : 0;
      }
      return count;
    }

    private double profit(int firm, int action, int sharing) {
      double share = bought[shock][action] / sharing;
      return share > 0 ? (prices[action] - (costs[firm] + costShocks[shock])) * share : 0;
    }
  }
}
