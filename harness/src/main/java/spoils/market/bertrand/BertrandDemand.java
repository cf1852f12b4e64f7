package spoils.market.bertrand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import spoils.market.Chances;
import spoils.market.MarketType;
import spoils.market.Shocks;
import spoils.market.Trade;
import spoils.math.Rounding;
import spoils.settings.Settings;

/** Demand for one good, of which the cheapest firms sell max(buyers + shock − slope × price, 0). */
record BertrandDemand(
    double buyers, double slope, double reserve, List<Double> costs, Shocks shocks) {
  static BertrandDemand of(Settings settings) {
    return new BertrandDemand(
        settings.number("buyers"),
        settings.number("slope"),
        settings.number("reserve"),
        settings.numbers(MarketType.COSTS),
        Shocks.in(settings));
  }

  /** Demand and costs where one shock is certain. */
  BertrandDemand under(int shock) {
    return new BertrandDemand(buyers, slope, reserve, costs, shocks.only(shock));
  }

  /** One period at these prices. */
  Trade sell(int shock, double[] prices) {
    double lowest = Arrays.stream(prices).min().orElseThrow();
    return sell(shock, prices, lowest, firm -> prices[firm] == lowest);
  }

  /** The units that are bought at a price, on average over the shocks. */
  double expected(double price) {
    return shocks.chances().expected(shock -> bought(shock, price));
  }

  /** The price above which nobody buys, under any shock. */
  double highestPrice() {
    return highestPrice(shocks.count() - 1);
  }

  /** The most that a monopolist would charge, under any shock. */
  double highestMonopolyPrice() {
    return IntStream.range(0, shocks.count())
        .mapToDouble(shock -> under(shock).monopoly().price(0))
        .max()
        .orElseThrow();
  }

  /** The firms with the lowest cost share the buyers at the price that is best in expectation. */
  Trade monopoly() {
    double least = Collections.min(costs);
    double price = slope == 0 ? reserve : monopolyPrice(Collections.min(shocks.meanCosts(costs)));
    double[] prices = Trade.each(costs.size(), _ -> price);
    return shocks
        .chances()
        .mean(shock -> sell(shock, prices, price, firm -> costs.get(firm) == least));
  }

  /**
   * Expected demand is the highest of several lines, the k-th of which counts the k best shocks. So
   * the best price is the best of each line's own.
   */
  private double monopolyPrice(double cost) {
    List<Double> candidates = new ArrayList<>();
    double sum = 0;
    double weight = 0;
    Chances chances = shocks.demandChances();
    for (int shock = chances.count() - 1; shock >= 0; shock--) {
      sum += chances.weight(shock) * (buyers + shocks.demand(shock));
      weight += chances.weight(shock);
      double choke = sum / weight / slope;
      candidates.add(Math.min((Math.max(choke, cost) + cost) / 2, reserve));
    }
    return Collections.max(
        candidates, Comparator.comparingDouble(price -> (price - cost) * expected(price)));
  }

  double bought(int shock, double price) {
    double units = Rounding.difference(buyers + shocks.demand(shock), slope * price);
    return price <= reserve ? Math.max(units, 0) : 0;
  }

  private double highestPrice(int shock) {
    return slope == 0 ? reserve : Math.min((buyers + shocks.demand(shock)) / slope, reserve);
  }

  private Trade sell(int shock, double[] prices, double paid, IntPredicate sells) {
    int firms = costs.size();
    double sold = bought(shock, paid);
    double share = sold / (double) IntStream.range(0, firms).filter(sells).count();
    double[] quantities = Trade.each(firms, firm -> sells.test(firm) ? share : 0);
    // Buyers' surplus is the trapezium under demand, from the price up to where it ends.
    double room = Math.max(highestPrice(shock) - paid, 0);
    return new Trade(
        prices,
        quantities,
        Trade.each(
            firms,
            firm ->
                quantities[firm] > 0 ? (paid - (costs.get(firm) + shocks.cost(shock))) * share : 0),
        room * (sold - slope * room / 2));
  }
}
