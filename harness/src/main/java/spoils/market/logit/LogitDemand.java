package spoils.market.logit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import spoils.market.Trade;
import spoils.math.Roots;

/**
 * Logit demand at one value of the outside good, and its benchmarks. Markups are solved in units of
 * μ, and sums of exponentials in logarithms, so that a small μ does not overflow.
 */
record LogitDemand(List<Double> quality, List<Double> costs, double outside, double mu) {
  Trade sell(double[] prices) {
    double[] utilities = Trade.each(prices.length, firm -> utility(firm, prices[firm]));
    double all = logSum(logSum(utilities), 0);
    double[] shares = Trade.each(prices.length, firm -> StrictMath.exp(utilities[firm] - all));
    return new Trade(
        prices,
        shares,
        Trade.each(prices.length, firm -> (prices[firm] - costs.get(firm)) * shares[firm]),
        mu * all);
  }

  Trade atMarkups(double[] markups) {
    return sell(Trade.each(costs.size(), firm -> costs.get(firm) + mu * markups[firm]));
  }

  /** A lone seller of all goods puts this one markup on each. */
  double monopolyMarkup() {
    return markup(logSum(utilitiesAtCost()));
  }

  /**
   * Each firm's first-order condition depends on its rivals only through the logarithm of demand's
   * denominator. In equilibrium that is where all shares, the outside good's too, sum to 1.
   */
  double[] nashMarkups() {
    double[] atCost = utilitiesAtCost();
    if (atCost.length == 2) {
      return duopolyMarkups(atCost[0], atCost[1]);
    }
    DoubleFunction<double[]> odds =
        all -> Trade.each(atCost.length, firm -> odds(atCost[firm] - all));
    double all =
        Roots.ofRising(
            each ->
                -StrictMath.expm1(-each)
                    - Trade.sum(Arrays.stream(odds.apply(each)).map(x -> x / (1 + x)).toArray()),
            0,
            logSum(logSum(atCost), 0));
    return Arrays.stream(odds.apply(all)).map(x -> 1 + x).toArray();
  }

  /** The fixed point of two best replies. Stored runs depend on its every bit, through the grid. */
  private double[] duopolyMarkups(double first, double second) {
    double own =
        Roots.ofRising(
            x -> x - reply(first, second - reply(second, first - x)), 1, monopolyMarkup());
    return new double[] {own, first == second ? own : reply(second, first - own)};
  }

  private double[] utilitiesAtCost() {
    return Trade.each(costs.size(), firm -> utility(firm, costs.get(firm)));
  }

  /** What a good is worth at a price, beyond the outside good. */
  private double utility(int firm, double price) {
    return (quality.get(firm) - price - outside) / mu;
  }

  /**
   * The odds s / (1 − s) of a firm's share at its best markup, which is 1 more than they are.
   * Solves ln s = advantage − markup, for u = ln odds.
   */
  private static double odds(double advantage) {
    return StrictMath.exp(
        Roots.ofRising(
            u -> 1 + StrictMath.exp(u) - logSum(-u, 0) - advantage,
            Math.min(advantage - 2, 0),
            StrictMath.log(Math.max(advantage, 1))));
  }

  private static double logSum(double[] terms) {
    return Arrays.stream(terms).reduce(LogitDemand::logSum).orElseThrow();
  }

  /** The best markup on a good worth {@code atCost}, beside a rival's worth {@code rival}. */
  private static double reply(double atCost, double rival) {
    return markup(atCost - logSum(rival, 0));
  }

  /** Solves the first-order condition x = 1 + exp(advantage − x), for u = ln(x − 1). */
  private static double markup(double advantage) {
    double low = Math.min(advantage - 2, 0);
    double high = advantage > 2 ? StrictMath.log(advantage) : advantage;
    return 1
        + StrictMath.exp(Roots.ofRising(u -> u + StrictMath.exp(u) + 1 - advantage, low, high));
  }

  private static double logSum(double first, double second) {
    return Math.max(first, second) + StrictMath.log1p(StrictMath.exp(-Math.abs(first - second)));
  }
}
