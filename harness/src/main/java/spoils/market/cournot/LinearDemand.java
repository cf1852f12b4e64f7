package spoils.market.cournot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import spoils.market.Chances;
import spoils.market.Shocks;
import spoils.market.Trade;
import spoils.math.Roots;

/**
 * Cournot theory where the price is intercept − slope × total. Outcomes are each firm's quantity.
 */
record LinearDemand(double intercept, double slope, List<Double> costs) {
  /** A step along a ray that is below this share of its length is rounding. */
  private static final double LEAST_STEP = 1e-12;

  /**
   * The lines whose maximum, with 0, is the expected price. The price stops at 0 under the worst
   * shock first, so the k-th line counts only the k best shocks, and is flatter than the next.
   */
  static List<LinearDemand> pieces(
      double intercept, double slope, Shocks shocks, List<Double> costs) {
    List<LinearDemand> pieces = new ArrayList<>();
    double sum = 0;
    double weight = 0;
    Chances chances = shocks.demandChances();
    for (int shock = chances.count() - 1; shock >= 0; shock--) {
      sum += chances.weight(shock) * (intercept + shocks.demand(shock));
      weight += chances.weight(shock);
      pieces.add(
          new LinearDemand(sum / chances.count(), slope * (weight / chances.count()), costs));
    }
    return List.copyOf(pieces);
  }

  /** The most that {@code firm} can earn while its rivals sell {@code rivals} in all. */
  double bestProfit(int firm, double rivals) {
    double margin = Math.max(intercept - slope * rivals - costs.get(firm), 0);
    return margin * margin / (4 * slope);
  }

  double[] monopoly(int firm) {
    return nashAmong(List.of(firm));
  }

  double[] nash() {
    return nashAmong(
        IntStream.range(0, costs.size()).boxed().sorted(Comparator.comparing(costs::get)).toList());
  }

  /** Firms leave from the end of {@code active}, the dearest first, until all the rest sell. */
  private double[] nashAmong(List<Integer> active) {
    double[] quantities = new double[costs.size()];
    for (int firm : active) {
      double rivalCosts = 0;
      for (int rival : active) {
        rivalCosts += rival == firm ? 0 : costs.get(rival);
      }
      quantities[firm] =
          (intercept - active.size() * costs.get(firm) + rivalCosts)
              / ((active.size() + 1) * slope);
      if (quantities[firm] <= 0) {
        return nashAmong(active.subList(0, active.size() - 1));
      }
    }
    return quantities;
  }

  /**
   * The frontier's first-order condition is met where the price is that mix of the monopoly prices
   * and each firm sells its weight times its margin over the slope.
   */
  double[] point(double... weights) {
    if (costs.size() == 2) {
      return duopolyPoint(weights[0]);
    }
    double total = Trade.sum(weights);
    double meanCost =
        Trade.sum(Trade.each(costs.size(), firm -> weights[firm] / total * costs.get(firm)));
    double price = (intercept + meanCost) / 2;
    double[] kept = Trade.each(costs.size(), firm -> price > costs.get(firm) ? weights[firm] : 0);
    if (Trade.sum(kept) == 0) {
      return kept;
    }
    return Trade.sum(kept) < total
        ? point(kept)
        : Trade.each(
            costs.size(),
            firm -> kept[firm] / total * Math.max(price - costs.get(firm), 0) / slope);
  }

  /** Where the price does not pay one firm, the other serves all demand at that price. */
  private double[] duopolyPoint(double weight) {
    double price = (intercept + weight * costs.get(0) + (1 - weight) * costs.get(1)) / 2;
    double demand = Math.max(intercept - price, 0) / slope;
    if (price <= costs.get(0) || price <= costs.get(1)) {
      return costs.get(0) <= costs.get(1) ? new double[] {demand, 0} : new double[] {0, demand};
    }
    return new double[] {
      weight * (price - costs.get(0)) / slope, (1 - weight) * (price - costs.get(1)) / slope
    };
  }

  /**
   * The farthest profits {@code from} + t × {@code rise} that the firms can earn, if there are any
   * with t above 0. A firm with no rise sells nothing.
   */
  Optional<double[]> along(double[] from, double[] rise) {
    int[] active = IntStream.range(0, costs.size()).filter(firm -> rise[firm] > 0).toArray();
    double dearest = IntStream.of(active).mapToDouble(costs::get).max().orElseThrow();
    double length =
        IntStream.of(active)
            .mapToDouble(firm -> bestProfit(firm, 0) / rise[firm])
            .min()
            .orElseThrow();
    DoubleFunction<double[]> profits =
        step -> Trade.each(costs.size(), firm -> from[firm] + step * length * rise[firm]);
    double step = Roots.ofRising(t -> excessSupply(profits.apply(t), dearest), 0, 1);
    if (length == 0 || step < LEAST_STEP) {
      return Optional.empty();
    }
    double[] reached = profits.apply(step);
    return Optional.of(quantities(reached, dearest, bestMargin(reached, dearest)));
  }

  /** By how much the sales that these profits need exceed demand, at the best price. */
  private double excessSupply(double[] profits, double dearest) {
    double margin = bestMargin(profits, dearest);
    return Trade.sum(quantities(profits, dearest, margin)) - (intercept - dearest - margin) / slope;
  }

  /** The best price less the {@code dearest} cost. It solves Σ π / (p − c)² = 1 / slope. */
  private double bestMargin(double[] profits, double dearest) {
    double most = Math.sqrt(slope * Trade.sum(profits));
    DoubleUnaryOperator condition =
        share -> {
          double[] sold = quantities(profits, dearest, share * most);
          double[] terms =
              Trade.each(
                  sold.length,
                  firm -> sold[firm] == 0 ? 0 : sold[firm] * sold[firm] / profits[firm]);
          return 1 / Math.sqrt(slope * Trade.sum(terms)) - 1;
        };
    return most == 0 ? 0 : most * Roots.ofRising(condition, 0, 1);
  }

  private double[] quantities(double[] profits, double dearest, double margin) {
    return Trade.each(
        profits.length,
        firm -> profits[firm] == 0 ? 0 : profits[firm] / (dearest - costs.get(firm) + margin));
  }
}
