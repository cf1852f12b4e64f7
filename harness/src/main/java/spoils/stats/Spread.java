package spoils.stats;

import java.util.Arrays;

/** The mean of something across runs, and its percentiles. */
public record Spread(Estimate mean, Percentiles percentiles) {
  public static Spread of(double[] values) {
    Moments moments = new Moments();
    Arrays.stream(values).forEach(moments::add);
    return new Spread(moments.mean(), Percentiles.of(values));
  }
}
