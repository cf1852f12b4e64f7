package spoils.market.cournot;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spoils.market.Frontier;
import spoils.market.Trade;
import spoils.math.Roots;

/**
 * The benchmarks and the frontier of a Cournot market, in continuous quantities. With shocks they
 * are those of the expected game. Its price is the highest of several lines, so whatever is best in
 * it is the best of what is best on each line.
 */
final class CournotTheory implements Frontier {
  private final List<LinearDemand> pieces;
  private final List<Double> costs;
  private final double topQuantity;
  private final Function<double[], Trade> expected;

  /** Takes in {@code expected} the market's mean trade at any quantities. */
  CournotTheory(List<LinearDemand> pieces, double topQuantity, Function<double[], Trade> expected) {
    this.pieces = pieces;
    this.costs = pieces.getFirst().costs();
    this.topQuantity = topQuantity;
    this.expected = expected;
  }

  int firms() {
    return costs.size();
  }

  /** Of several equilibria, the one with the lowest total profit. NaN if there is none. */
  Trade nash() {
    return pieces.stream()
        .map(piece -> expected.apply(piece.nash()))
        .filter(trade -> pieces.size() == 1 || isEquilibrium(trade))
        .min(Comparator.comparingDouble(Trade::producerSurplus))
        .orElseGet(() -> Trade.filled(firms(), Double.NaN));
  }

  /** The cheapest firms share the monopoly quantity equally. */
  Trade monopoly() {
    double least = Collections.min(costs);
    int sharing = Collections.frequency(costs, least);
    if (sharing == 1) {
      return monopoly(costs.indexOf(least));
    }
    double[] weights = Trade.each(firms(), firm -> costs.get(firm) == least ? 1.0 / sharing : 0);
    return expected.apply(bestPiece(costs.indexOf(least)).point(weights));
  }

  /** The outcome when {@code firm} has the market to itself. */
  Trade monopoly(int firm) {
    return expected.apply(bestPiece(firm).monopoly(firm));
  }

  /** The most that {@code firm} can earn while all its rivals sell the top of the grid. */
  @Override
  public double minMax(int firm) {
    return bestProfit(firm, (firms() - 1) * topQuantity);
  }

  @Override
  public Trade point(double... weights) {
    Trade point = expected.apply(highest(LinearDemand::intercept).point(weights));
    return pieces.size() == 1 ? point : reach(point.profits());
  }

  @Override
  public double gap(double... profits) {
    double total = Trade.sum(profits);
    return Arrays.stream(profits).allMatch(profit -> profit >= 0) && total > 0
        ? 1 - total / reach(profits).producerSurplus()
        : Double.NaN;
  }

  /** The frontier's point with profits in these proportions. */
  Trade reach(double[] proportions) {
    int[] earning = IntStream.range(0, firms()).filter(firm -> proportions[firm] > 0).toArray();
    if (earning.length == 1) {
      return monopoly(earning[0]);
    }
    return along(new double[firms()], Trade.each(firms(), firm -> Math.max(proportions[firm], 0)))
        .orElseGet(() -> Trade.filled(firms(), Double.NaN));
  }

  /** Where a ray from some profits meets the frontier; perhaps nowhere, if they lie beyond it. */
  Optional<Trade> along(double[] from, double[] rise) {
    if (firms() == 2 && pieces.size() == 1) {
      return Optional.of(alongDuopoly(from, rise));
    }
    return pieces.stream()
        .flatMap(piece -> piece.along(from, rise).stream())
        .map(expected)
        .max(Comparator.comparingDouble(trade -> leastStep(trade, from, rise)));
  }

  /** Two firms' frontier is a curve in one weight, so one root finds the point. */
  private Trade alongDuopoly(double[] from, double[] rise) {
    double weight =
        Roots.ofRising(
            each -> {
              Trade trade = point(each, 1 - each);
              return (trade.profit(0) - from[0]) / rise[0] - (trade.profit(1) - from[1]) / rise[1];
            },
            0,
            1);
    return point(weight, 1 - weight);
  }

  private double leastStep(Trade trade, double[] from, double[] rise) {
    return IntStream.range(0, firms())
        .filter(firm -> rise[firm] > 0)
        .mapToDouble(firm -> (trade.profit(firm) - from[firm]) / rise[firm])
        .min()
        .orElseThrow();
  }

  private boolean isEquilibrium(Trade trade) {
    return IntStream.range(0, firms())
        .allMatch(
            firm ->
                bestProfit(firm, trade.totalQuantity() - trade.quantity(firm))
                    <= trade.profit(firm) + 1e-12 * bestProfit(firm, 0));
  }

  private double bestProfit(int firm, double rivals) {
    return highest(piece -> piece.bestProfit(firm, rivals)).bestProfit(firm, rivals);
  }

  private LinearDemand bestPiece(int monopolist) {
    return highest(piece -> piece.bestProfit(monopolist, 0));
  }

  private LinearDemand highest(ToDoubleFunction<LinearDemand> measure) {
    return Collections.max(pieces, Comparator.comparingDouble(measure));
  }
}
