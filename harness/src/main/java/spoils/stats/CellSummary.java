package spoils.stats;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.study.Cell;

/**
 * What the runs of one cell show together, beside what theory predicts for it.
 *
 * @param number its place in the study, from 1
 * @param fewerRuns for each measure that some of the runs lack, the runs that have it
 * @param profits each firm's mean
 * @param combinations how often each is played, in a payoff table
 * @param shocks the outcomes under each, if firms see them
 * @param residuals kept if another cell has the same seeds
 */
public record CellSummary(
    int number,
    Cell cell,
    int runs,
    Map<Measure, Integer> fewerRuns,
    Means means,
    Map<Measure, Percentiles> spreads,
    MeanImpulse impulse,
    List<Double> profits,
    List<Combination> combinations,
    List<ShockSummary> shocks,
    List<Prediction> predictions,
    ProfitGain gains,
    Optional<Residuals> residuals) {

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
    return means.of(measure);
  }

  public double mean(Measure measure) {
    return of(measure).value();
  }

  /** Undefined unless the percentiles of the measure are kept. */
  public Percentiles spread(Measure measure) {
    return spreads.getOrDefault(measure, Percentiles.UNDEFINED);
  }

  public Prediction prediction(Concept concept) {
    return predictions.stream().filter(each -> each.concept() == concept).findFirst().orElseThrow();
  }

  /** What a concept predicts of a measure, or NaN. */
  public double predicted(Measure measure, Concept concept) {
    return measure.of(prediction(concept).trade(), gains);
  }

  public double nash(Measure measure) {
    return gains.atNash(measure);
  }

  public double monopoly(Measure measure) {
    return gains.atMonopoly(measure);
  }

  /** The most that a firm can secure; NaN where there is no frontier, or no such firm. */
  public double minMax(int firm) {
    Market market = cell.market();
    return market
        .frontier()
        .filter(_ -> firm < market.firms())
        .map(each -> each.minMax(firm))
        .orElse(Double.NaN);
  }

  /** How far mean profits lie inside the Pareto frontier, as a share; NaN where there is none. */
  public double frontierGap() {
    double[] all =
        Trade.each(
            profits.size(),
            firm ->
                firm < cell.market().firstFirms()
                    ? mean(Measures.PROFIT.of(firm))
                    : profits.get(firm));
    return cell.market().frontier().map(frontier -> frontier.gap(all)).orElse(Double.NaN);
  }
}
