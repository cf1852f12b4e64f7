package spoils.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The points of a range with a count. Both ends are exact, and every machine gets the same bits.
 */
public final class Spacing {
  /** Coarser than the error of a power, so that a point such as 1e-5 or 8 is just that. */
  private static final MathContext LOG_DIGITS = new MathContext(12, RoundingMode.HALF_EVEN);

  private Spacing() {}

  /** Equal differences, counted in decimals. */
  public static List<Double> linear(BigDecimal from, BigDecimal to, int count) {
    BigDecimal gaps = BigDecimal.valueOf(count - 1L);
    return IntStream.range(0, count)
        .mapToObj(BigDecimal::valueOf)
        .map(i -> from.multiply(gaps.subtract(i)).add(to.multiply(i)))
        .map(sum -> sum.divide(gaps, MathContext.DECIMAL128).doubleValue())
        .toList();
  }

  /** Equal ratios, between positive ends. */
  public static List<Double> logarithmic(double from, double to, int count) {
    double first = StrictMath.log10(from);
    double span = StrictMath.log10(to) - first;
    List<Double> points = new ArrayList<>(List.of(from));
    for (int i = 1; i < count - 1; i++) {
      double point = Math.min(StrictMath.pow(10, first + span * i / (count - 1)), Double.MAX_VALUE);
      points.add(new BigDecimal(point, LOG_DIGITS).doubleValue());
    }
    points.add(to);
    return points;
  }
}
