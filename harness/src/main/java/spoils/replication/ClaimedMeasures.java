package spoils.replication;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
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
          Verdict.cautious(cell.of(Measures.PRODUCER_SURPLUS).times(1.0 / market.firms()), runs);
      case "frontier_gap" -> frontierGap(cell, runs);
      case "least_profit_over_nash" -> leastProfitOver(market.nash()::profit, cell, runs);
      case "least_profit_over_min_max" ->
          leastProfitOver(market.frontier().orElseThrow()::minMax, cell, runs);
      default -> Verdict.cautious(cell.of(named(key)), runs);
    };
  }

  static Measure named(String key) {
    return Measures.named(key)
        .orElseThrow(() -> new IllegalArgumentException("there is no measure " + key));
  }

  static Percentiles spread(CellSummary cell, String key) {
    if (!cell.spreads().containsKey(named(key))) {
      throw new IllegalArgumentException("no percentiles are kept of " + key);
    }
    return cell.spread(named(key));
  }

  static Estimate predicted(CellSummary cell, String key, Concept concept) {
    if (!named(key).isIn(Measure.Use.THEORY)) {
      throw new IllegalArgumentException("theory does not predict " + key);
    }
    return Estimate.of(cell.predicted(named(key), concept), 0);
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
        .mapToObj(firm -> Verdict.cautious(cell.of(Measures.PROFIT.of(firm)), runs))
        .toList();
  }
}
