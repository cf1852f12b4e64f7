package spoils.stats;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Critical values of Student's t, rounded, as the library's last digits may differ by processor.
 */
final class Student {
  private static final Map<Double, Double> AT_5_PERCENT = new ConcurrentHashMap<>();

  private Student() {}

  /** The standard errors that a 95 % interval reaches to each side. */
  static double critical(double degrees) {
    return AT_5_PERCENT.computeIfAbsent(degrees, _ -> critical(degrees, 0.05));
  }

  static double critical(double degrees, double level) {
    return BigDecimal.valueOf(TDistribution.of(degrees).inverseCumulativeProbability(1 - level / 2))
        .setScale(5, RoundingMode.HALF_EVEN)
        .doubleValue();
  }
}
