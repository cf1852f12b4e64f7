package spoils.market;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.kernel.InitialQ;
import spoils.settings.BadSetting;
import spoils.settings.Parameter;
import spoils.settings.Parameter.Domain;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/** Firms set quantities of one good, which sells at max(intercept − slope × total, 0). */
public final class Cournot implements Market, Frontier {
  public static final MarketType TYPE =
      new MarketType(
          "cournot",
          Parameter.original(
              Parameter.number("intercept", Domain.POSITIVE, 91),
              Parameter.number("slope", Domain.POSITIVE, 1),
              Parameter.of(
                  "quantities",
                  Parameter.Shape.GRID,
                  Domain.NOT_NEGATIVE,
                  Value.grid(IntStream.range(0, 16).mapToDouble(i -> 3.0 * i).toArray())),
              Parameter.pair(MarketType.COSTS, Domain.NOT_NEGATIVE, 19)),
          3.41e-6,
          InitialQ.RANDOM,
          Cournot::new);

  private final double intercept;
  private final double slope;
  private final List<Double> quantities;
  private final List<Double> costs;

  public Cournot(Settings settings) {
    intercept = settings.number("intercept");
    slope = settings.number("slope");
    quantities = settings.numbers("quantities");
    costs = settings.numbers(MarketType.COSTS);
    double highest = Math.max(costs.get(0), costs.get(1));
    if (highest >= intercept) {
      throw new BadSetting(
          MarketType.COSTS,
          "a cost of %s is not below the intercept, %s; lower the cost or raise the intercept"
              .formatted(Numbers.exact(highest), Numbers.exact(intercept)));
    }
  }

  @Override
  public Choice choice() {
    return Choice.QUANTITY;
  }

  @Override
  public int firms() {
    return costs.size();
  }

  @Override
  public int actions(int firm) {
    return quantities.size();
  }

  @Override
  public double level(int firm, int action) {
    return quantities.get(action);
  }

  @Override
  public Trade realised(int shock, int[] actions) {
    return sell(quantities.get(actions[0]), quantities.get(actions[1]));
  }

  @Override
  public Trade nash() {
    double first = (intercept - 2 * costs.get(0) + costs.get(1)) / (3 * slope);
    double second = (intercept - 2 * costs.get(1) + costs.get(0)) / (3 * slope);
    return first > 0 && second > 0 ? sell(first, second) : monopoly(cheaperFirm());
  }

  /** Equal firms share the monopoly quantity, so that each has a profit gain of its own. */
  @Override
  public Trade joint() {
    return costs.get(0).equals(costs.get(1)) ? point(0.5, 0.5) : monopoly(cheaperFirm());
  }

  @Override
  public List<Prediction> predictions() {
    Trade alternating = Trade.filled(firms(), 0).plus(0.5, monopoly(0)).plus(0.5, monopoly(1));
    Bargaining bargaining = new Bargaining(this);
    Trade nash = nash();
    return List.of(
        Prediction.of(Concept.NASH, nash),
        Prediction.of(Concept.MONOPOLY, monopoly(cheaperFirm())),
        Prediction.of(Concept.ALTERNATING_MONOPOLY, withSurplusOfMean(alternating)),
        bargaining.kalaiSmorodinsky(Concept.KALAI_SMORODINSKY, minMax(0), minMax(1)),
        Prediction.of(Concept.EQUAL_SPLIT, bargaining.along(0, 0, 1, 1)),
        bargaining.equalRelativeGains(Concept.EQUAL_RELATIVE_GAINS, minMax(0), minMax(1)),
        bargaining.kalaiSmorodinsky(Concept.KALAI_SMORODINSKY_NASH, nash.profit(0), nash.profit(1)),
        bargaining.equalRelativeGains(
            Concept.EQUAL_RELATIVE_GAINS_NASH, nash.profit(0), nash.profit(1)));
  }

  @Override
  public Optional<Frontier> frontier() {
    return Optional.of(this);
  }

  /** The surplus at the mean quantity, which is what the paper's tables rest on. */
  @Override
  public double surplusOfCell(double totalQuantity, double consumerSurplus) {
    return surplusAt(totalQuantity);
  }

  /** The outcome when {@code firm} has the market to itself. */
  Trade monopoly(int firm) {
    double quantity = (intercept - costs.get(firm)) / (2 * slope);
    return firm == 0 ? sell(quantity, 0) : sell(0, quantity);
  }

  /** The most that {@code firm} can earn while its rival sells the top of the grid. */
  @Override
  public double minMax(int firm) {
    double margin = Math.max(intercept - slope * quantities.getLast() - costs.get(firm), 0);
    return margin * margin / (4 * slope);
  }

  /**
   * The paper's first-order condition is met where the price is that mix of the two monopoly prices
   * and each firm sells its weight times its margin over the slope.
   */
  @Override
  public Trade point(double... weights) {
    double weight = weights[0];
    double price = (intercept + weight * costs.get(0) + (1 - weight) * costs.get(1)) / 2;
    double demand = (intercept - price) / slope;
    if (price <= costs.get(0) || price <= costs.get(1)) {
      return cheaperFirm() == 0 ? sell(demand, 0) : sell(0, demand);
    }
    return sell(
        weight * (price - costs.get(0)) / slope, (1 - weight) * (price - costs.get(1)) / slope);
  }

  @Override
  public double gap(double... profits) {
    double firstProfit = profits[0];
    double secondProfit = profits[1];
    if (firstProfit < 0 || secondProfit < 0 || firstProfit + secondProfit == 0) {
      return Double.NaN;
    }
    Bargaining bargaining = new Bargaining(this);
    Trade reach =
        firstProfit == 0 || secondProfit == 0
            ? monopoly(firstProfit == 0 ? 1 : 0)
            : bargaining.along(0, 0, firstProfit, secondProfit);
    return 1 - (firstProfit + secondProfit) / reach.producerSurplus();
  }

  private int cheaperFirm() {
    return costs.get(0) <= costs.get(1) ? 0 : 1;
  }

  private Trade sell(double first, double second) {
    double price = Math.max(intercept - slope * (first + second), 0);
    return new Trade(
        new double[] {price, price},
        new double[] {first, second},
        new double[] {(price - costs.get(0)) * first, (price - costs.get(1)) * second},
        surplusAt(first + second));
  }

  private Trade withSurplusOfMean(Trade mean) {
    double change = surplusAt(mean.totalQuantity()) - mean.consumerSurplus();
    return mean.withConsumerSurplus(mean.consumerSurplus() + change);
  }

  private double surplusAt(double totalQuantity) {
    double valued = Math.min(totalQuantity, intercept / slope);
    return slope * valued * valued / 2;
  }
}
