package spoils.replication;

import java.util.List;
import spoils.stats.Estimate;

/** One of our values with its standard error, which is 0 if it is exact and NaN if unknown. */
record Reading(double value, double se) {
  /** Below this many runs a cell, a standard error is itself too noisy to judge by. */
  static final int MIN_RUNS = 30;

  private static final double Z = 1.959963984540054;

  /**
   * Takes the error from the longer arm of the 95 % interval. So a share of 0 is not taken as
   * exact, and a mean over a few of the runs has Student's width.
   */
  static Reading of(Estimate estimate, int runs) {
    double arm = Math.max(estimate.high() - estimate.value(), estimate.value() - estimate.low());
    return sampled(estimate.value(), arm / Z, runs);
  }

  static Reading sampled(double value, double se, int runs) {
    return new Reading(value, runs < MIN_RUNS ? Double.NaN : se);
  }

  static Reading exact(double value) {
    return new Reading(value, 0);
  }

  /** The mean of independent readings. */
  static Reading mean(List<Reading> readings) {
    double sum = readings.stream().mapToDouble(Reading::value).sum();
    double variance = readings.stream().mapToDouble(each -> each.se * each.se).sum();
    return new Reading(sum / readings.size(), Math.sqrt(variance) / readings.size());
  }

  Reading minus(Reading other) {
    return new Reading(value - other.value, StrictMath.hypot(se, other.se));
  }

  Reading over(Reading other) {
    double ratio = value / other.value;
    return new Reading(ratio, StrictMath.hypot(se, ratio * other.se) / Math.abs(other.value));
  }
}
