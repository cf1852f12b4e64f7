package spoils.market.cournot;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spoils.kernel.Form;
import spoils.kernel.Oracle;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.Shocks;
import spoils.market.Totals;
import spoils.market.Trade;

/** A Cournot market's profits, which depend on the rivals only through their total quantity. */
final class CournotForm implements Form {
  private final Market market;
  private final CournotPrice price;
  private final Shocks shocks;
  private final double[] grid;
  private final double[] costs;
  private final boolean fitsTable;

  /** The same for every firm, and found on first use. */
  private Optional<Totals> rivals = Optional.empty();

  CournotForm(Market market, CournotPrice price, Shocks shocks, List<Double> costs) {
    this.market = market;
    this.price = price;
    this.shocks = shocks;
    this.costs = Trade.each(costs.size(), costs::get);
    grid = market.grid(0).toArray();
    fitsTable = StageGame.fitsTable(market.shocks(), market.actions());
  }

  @Override
  public Oracle oracle() {
    return new Periods();
  }

  @Override
  public synchronized Optional<double[]> againstUniformRivals(int firm) {
    if (fitsTable && !addsExactly()) {
      return Optional.empty();
    }
    if (rivals.isEmpty()) {
      rivals = Totals.of(market.grids().subList(1, costs.length));
    }
    return rivals.map(
        totals -> Trade.each(grid.length, action -> mean(firm, grid[action], totals)));
  }

  private double mean(int firm, double own, Totals totals) {
    double profiles = IntStream.range(0, totals.size()).mapToDouble(totals::count).sum();
    // A power of 2 keeps the sum of a hundred firms' counts finite, and changes no digit.
    double unit = Math.scalb(1.0, -Math.getExponent(profiles));
    double sum = 0;
    for (int place = 0; place < totals.size(); place++) {
      double total = own + totals.sum(place);
      sum +=
          totals.count(place)
              * unit
              * market
                  .chances()
                  .expected(
                      shock ->
                          (price.under(shock, total) - (costs[firm] + shocks.cost(shock))) * own);
    }
    return sum / (profiles * unit);
  }

  /** Whether every profit is a whole number of 512ths, and so any sum of them has no rounding. */
  private boolean addsExactly() {
    double[] terms =
        DoubleStream.concat(
                DoubleStream.concat(DoubleStream.of(grid), DoubleStream.of(costs)),
                DoubleStream.of(price.under(0, 0), shocks.cost(0), price.slope()))
            .toArray();
    double largest = DoubleStream.of(terms).map(Math::abs).max().orElseThrow();
    return market.shocks() == 1
        && DoubleStream.of(terms).allMatch(term -> 8 * term % 1 == 0)
        && 512 * 3 * largest * largest * StrictMath.pow(grid.length, costs.length - 1) < 0x1p53;
  }

  private final class Periods implements Oracle {
    private final double[] costShocks = Trade.each(market.shocks(), shocks::cost);
    private final double[] sold = new double[costs.length];
    private final double[] row = new double[grid.length];
    private int shock;
    private double total;

    @Override
    public void play(int shock, int[] actions, double[] profits) {
      this.shock = shock;
      double sum = 0;
      for (int firm = 0; firm < sold.length; firm++) {
        sold[firm] = grid[actions[firm]];
        sum += sold[firm];
      }
      total = sum;
      double paid = price.under(shock, sum);
      double costShock = costShocks[shock];
      for (int firm = 0; firm < sold.length; firm++) {
        profits[firm] = (paid - (costs[firm] + costShock)) * sold[firm];
      }
    }

    @Override
    public double[] alternatives(int firm) {
      double cost = costs[firm] + costShocks[shock];
      for (int action = 0; action < row.length; action++) {
        row[action] = (price.under(shock, totalWith(firm, action)) - cost) * grid[action];
      }
      return row;
    }

    @Override
    public int signal(int firm, int action) {
      return price.index(shock, totalWith(firm, action));
    }

    /** The few firms of a table are added in their order, so that the sum has the table's bits. */
    private double totalWith(int firm, int action) {
      if (!fitsTable) {
        return total + (grid[action] - sold[firm]);
      }
      double sum = 0;
      for (int each = 0; each < sold.length; each++) {
        sum += each == firm ? grid[action] : sold[each];
      }
      return sum;
    }
  }
}
