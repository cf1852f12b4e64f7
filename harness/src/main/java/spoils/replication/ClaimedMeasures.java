package spoils.replication;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.stats.Aggregate;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.stats.Percentiles;

/** Finds a cell's measures by key: those of cells.csv, and five that derive from them. */
final class ClaimedMeasures {
  private ClaimedMeasures() {}

  static Estimate mean(CellSummary cell, String key, int runs) {
    Market market = cell.cell().market();
    return switch (key) {
      case "nu" -> Estimate.of(cell.cell().nu(0), 0);
      case "mean_profit" ->
          Verdict.cautious(cell.of(Measure.PRODUCER_SURPLUS).times(1.0 / market.firms()), runs);
      case "frontier_gap" -> frontierGap(cell, runs);
      case "least_profit_over_nash" -> leastProfitOver(market.nash()::profit, cell, runs);
      case "least_profit_over_min_max" ->
          leastProfitOver(market.frontier().orElseThrow()::minMax, cell, runs);
      default -> Verdict.cautious(estimate(cell, key), runs);
    };
  }

  static Estimate estimate(CellSummary cell, String key) {
    Estimate estimate = cell.estimates().get(key);
    if (estimate == null) {
      throw new IllegalArgumentException("there is no measure " + key);
    }
    return estimate;
  }

  static Percentiles spread(CellSummary cell, String key) {
    return cell.spreads().keySet().stream()
        .filter(measure -> measure.key().equals(key))
        .findFirst()
        .map(cell::spread)
        .orElseThrow(() -> new IllegalArgumentException("no percentiles are kept of " + key));
  }

  static Estimate predicted(CellSummary cell, String key, Concept concept) {
    Trade trade = cell.prediction(concept).trade();
    Map<String, Double> values = new HashMap<>();
    for (Aggregate aggregate : Aggregate.values()) {
      values.put(aggregate.key(), aggregate.of(cell.cell().market(), trade));
    }
    for (int firm = 0; firm < cell.cell().market().firms(); firm++) {
      values.put(Measure.quantity(firm).key(), trade.quantity(firm));
      values.put(Measure.price(firm).key(), trade.price(firm));
      values.put(Measure.profit(firm).key(), trade.profit(firm));
    }
    Double value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException("theory does not predict " + key);
    }
    return Estimate.of(value, 0);
  }

  /** The error is the change when all profits move by their own, which bounds it from above. */
  private static Estimate frontierGap(CellSummary cell, int runs) {
    double[] higher =
        profits(cell, runs).stream().mapToDouble(each -> each.value() + each.se()).toArray();
    double gap = cell.frontierGap();
    if (Arrays.stream(higher).anyMatch(Double::isNaN)) {
      return Estimate.of(gap, Double.NaN);
    }
    return Estimate.of(
        gap, Math.abs(gap - cell.cell().market().frontier().orElseThrow().gap(higher)));
  }

  /** Another firm's error counts as far as it could make that firm's ratio the least. */
  private static Estimate leastProfitOver(
      IntToDoubleFunction benchmark, CellSummary cell, int runs) {
    List<Estimate> profits = profits(cell, runs);
    double least = Double.POSITIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    for (int firm = 0; firm < profits.size(); firm++) {
      Estimate ratio = profits.get(firm).over(Estimate.of(benchmark.applyAsDouble(firm), 0));
      least = Math.min(least, ratio.value());
      lowest = Math.min(lowest, ratio.value() - Verdict.TO_DIFFER * ratio.se());
    }
    return Estimate.of(least, (least - lowest) / Verdict.TO_DIFFER);
  }

  private static List<Estimate> profits(CellSummary cell, int runs) {
    return IntStream.range(0, cell.cell().market().firms())
        .mapToObj(firm -> Verdict.cautious(cell.of(Measure.profit(firm)), runs))
        .toList();
  }
}
