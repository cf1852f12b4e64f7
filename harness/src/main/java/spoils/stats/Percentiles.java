package spoils.stats;

import java.util.Arrays;
import org.HdrHistogram.Histogram;

/** The 5th, 25th, 50th, 75th and 95th percentile of something across runs, and its maximum. */
public record Percentiles(double p5, double p25, double p50, double p75, double p95, double max) {
  /** Those of an outcome come from a cell's first runs, up to this many. */
  public static final int MAX_RUNS = 10_000;

  static final Percentiles UNDEFINED = of(new double[0]);

  static Percentiles of(double[] values) {
    double[] sorted = Arrays.stream(values).filter(x -> !Double.isNaN(x)).sorted().toArray();
    return new Percentiles(
        Estimate.quantile(sorted, 0.05),
        Estimate.quantile(sorted, 0.25),
        Estimate.quantile(sorted, 0.5),
        Estimate.quantile(sorted, 0.75),
        Estimate.quantile(sorted, 0.95),
        Estimate.quantile(sorted, 1));
  }

  /** To the three digits of the histogram, which is enough for times but not for results. */
  static Percentiles of(Histogram histogram) {
    return new Percentiles(
        (double) histogram.getValueAtPercentile(5),
        (double) histogram.getValueAtPercentile(25),
        (double) histogram.getValueAtPercentile(50),
        (double) histogram.getValueAtPercentile(75),
        (double) histogram.getValueAtPercentile(95),
        (double) histogram.getMaxValue());
  }
}
