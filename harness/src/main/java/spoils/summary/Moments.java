package spoils.summary;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.TDistribution;

/** A running mean and variance. NaN is skipped. */
final class Moments {
  private static final double Z = 1.959963984540054;
  private static final Map<Integer, Double> CRITICAL = new ConcurrentHashMap<>();

  private int count;
  private double sum;

  /** Squares are taken about the first value, so that a large mean does not swamp them. */
  private double origin;

  private double shifts;
  private double squares;

  void add(double value) {
    if (!Double.isNaN(value)) {
      if (count++ == 0) {
        origin = value;
      }
      sum += value;
      shifts += value - origin;
      squares += (value - origin) * (value - origin);
    }
  }

  double sd() {
    return count < 2
        ? Double.NaN
        : Math.sqrt(Math.max(squares - shifts * shifts / count, 0) / (count - 1));
  }

  /** The mean with Student's interval. */
  Estimate mean() {
    double mean = sum / count;
    if (count < 2) {
      return Estimate.exactly(mean);
    }
    double se = sd() / Math.sqrt(count);
    double reach = se * CRITICAL.computeIfAbsent(count - 1, Moments::critical);
    return new Estimate(mean, se, mean - reach, mean + reach);
  }

  /** The mean of ones and zeros with Wilson's interval, which stays within 0 and 1. */
  Estimate share() {
    if (count == 0) {
      return Estimate.exactly(Double.NaN);
    }
    double share = sum / count;
    double centre = (sum + Z * Z / 2) / (count + Z * Z);
    double reach = Z * Math.sqrt(sum * (1 - share) + Z * Z / 4) / (count + Z * Z);
    return new Estimate(
        share,
        sd() / Math.sqrt(count),
        share == 0 ? 0 : centre - reach,
        share == 1 ? 1 : centre + reach);
  }

  /** Rounded, because the library's last digits may differ between processors. */
  private static double critical(int degrees) {
    return BigDecimal.valueOf(TDistribution.of(degrees).inverseCumulativeProbability(0.975))
        .setScale(5, RoundingMode.HALF_EVEN)
        .doubleValue();
  }
}
