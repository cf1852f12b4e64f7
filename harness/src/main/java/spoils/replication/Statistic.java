package spoils.replication;

import spoils.market.Concept;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.stats.Percentiles;

/** What a claim says of a measure in one cell. */
enum Statistic {
  MEAN,
  LOWER_QUARTILE,
  MEDIAN,
  UPPER_QUARTILE,
  /** What the claim's concept predicts. */
  PREDICTION;

  Estimate read(Claim claim, CellSummary cell, String measure, int runs) {
    return switch (this) {
      case MEAN -> ClaimedMeasures.mean(cell, measure, runs);
      case LOWER_QUARTILE -> quartile(1, ClaimedMeasures.spread(cell, measure), runs);
      case MEDIAN -> quartile(2, ClaimedMeasures.spread(cell, measure), runs);
      case UPPER_QUARTILE -> quartile(3, ClaimedMeasures.spread(cell, measure), runs);
      case PREDICTION ->
          ClaimedMeasures.predicted(cell, measure, claim.choice(Column.CONCEPT, Concept.class));
    };
  }

  /**
   * A sample quantile's error is that of its rank times the slope of the quantile function, taken
   * here toward the neighbouring percentile that makes it steeper.
   */
  private static Estimate quartile(int which, Percentiles spread, int runs) {
    double[] ranks = {0.05, 0.25, 0.5, 0.75, 0.95};
    double[] values = {spread.p5(), spread.p25(), spread.p50(), spread.p75(), spread.p95()};
    double rank = ranks[which];
    double slope =
        Math.max(
            (values[which] - values[which - 1]) / (rank - ranks[which - 1]),
            (values[which + 1] - values[which]) / (ranks[which + 1] - rank));
    return Verdict.sampled(
        values[which],
        slope * Math.sqrt(rank * (1 - rank) / Math.min(runs, Percentiles.MAX_RUNS)),
        runs);
  }
}
