package spoils.stats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spoils.market.Concept;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.ProfitGain;
import spoils.study.Cell;

/**
 * What the runs of one cell show together, beside what theory predicts for it.
 *
 * @param number its place in the study, from 1
 * @param fewerRuns for each measure that some of the runs lack, the runs that have it
 * @param combinations how often each is played, in a payoff table
 * @param shocks the outcomes under each, if firms see them
 * @param residuals kept if another cell has the same seeds
 */
public record CellSummary(
    int number,
    Cell cell,
    int runs,
    Map<Measure, Integer> fewerRuns,
    Map<Measure, Estimate> means,
    Map<Aggregate, Estimate> aggregates,
    Map<Measure, Percentiles> spreads,
    MeanImpulse impulse,
    List<Combination> combinations,
    List<ShockSummary> shocks,
    List<Prediction> predictions,
    ProfitGain gains,
    Optional<Residuals> residuals) {

  /** A number of one firm in a trade of the cell's market. */
  @FunctionalInterface
  public interface OfFirm {
    OfFirm PROFIT = (_, trade, firm) -> trade.profit(firm);
    OfFirm SHARE = (cell, trade, firm) -> cell.gains().share(firm, trade);
    OfFirm LEVEL = (cell, trade, firm) -> cell.cell().market().choice().level(trade, firm);

    double in(CellSummary cell, Trade trade, int firm);
  }

  /** Its place in the study, from 0. */
  public int index() {
    return number - 1;
  }

  /** The runs that a mean rests on. */
  int runsBehind(Measure measure) {
    return fewerRuns.getOrDefault(measure, runs);
  }

  /** Undefined if the cell lacks the measure, as it lacks those of a firm beyond its last. */
  public Estimate of(Measure measure) {
    return means.getOrDefault(measure, Estimate.UNDEFINED);
  }

  public Estimate of(Aggregate aggregate) {
    return aggregates.getOrDefault(aggregate, Estimate.UNDEFINED);
  }

  public double mean(Measure measure) {
    return of(measure).value();
  }

  /** Kept of periods, total quantity, Δ, and each firm's profit and price; else undefined. */
  public Percentiles spread(Measure measure) {
    return spreads.getOrDefault(measure, Percentiles.UNDEFINED);
  }

  public Prediction prediction(Concept concept) {
    return predictions.stream().filter(each -> each.concept() == concept).findFirst().orElseThrow();
  }

  /** How far mean profits lie inside the Pareto frontier, as a share; NaN where there is none. */
  public double frontierGap() {
    double[] profits = new double[cell.market().firms()];
    Arrays.setAll(profits, firm -> mean(Measure.profit(firm)));
    return cell.market().frontier().map(frontier -> frontier.gap(profits)).orElse(Double.NaN);
  }

  /** Every estimate of the cell, by its name in CSV files. */
  public Map<String, Estimate> estimates() {
    Map<String, Estimate> all = new LinkedHashMap<>();
    aggregates.forEach((aggregate, estimate) -> all.put(aggregate.key(), estimate));
    means.forEach((measure, estimate) -> all.putIfAbsent(measure.key(), estimate));
    return all;
  }
}
