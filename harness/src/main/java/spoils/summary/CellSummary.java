package spoils.summary;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import spoils.market.Concept;
import spoils.market.Cournot;
import spoils.market.Prediction;
import spoils.outcome.Measure;
import spoils.study.Cell;

/** What the runs of one cell show together, beside what theory predicts for it. */
public record CellSummary(
    Cell cell,
    Map<Measure, Estimate> means,
    Map<Aggregate, Estimate> aggregates,
    Map<Measure, Percentiles> spreads,
    MeanImpulse impulse,
    List<Prediction> predictions) {

  public Estimate of(Measure measure) {
    return requireNonNull(means.get(measure));
  }

  public Estimate of(Aggregate aggregate) {
    return requireNonNull(aggregates.get(aggregate));
  }

  public double mean(Measure measure) {
    return of(measure).value();
  }

  public Percentiles spread(Measure measure) {
    return requireNonNull(spreads.get(measure));
  }

  public Prediction prediction(Concept concept) {
    return predictions.stream().filter(each -> each.concept() == concept).findFirst().orElseThrow();
  }

  /** How far mean profits lie inside the Pareto frontier, as a share; NaN where there is none. */
  public double frontierGap() {
    return cell.market() instanceof Cournot market
        ? market.frontierGap(mean(Measure.PROFIT_1), mean(Measure.PROFIT_2))
        : Double.NaN;
  }
}
