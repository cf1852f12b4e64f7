package spoils.math;

import java.math.BigDecimal;
import java.math.MathContext;

/** Tells a difference from the rounding errors of the sums that it came from. */
public final class Rounding {
  /** Far above the error of adding thousands of doubles, and far below any economic effect. */
  private static final double SHARE = 1e-12;

  private Rounding() {}

  /** {@code value}, or 0 if it is no more than the rounding of terms as large as {@code scale}. */
  public static double clean(double value, double scale) {
    return Double.isFinite(value) && Math.abs(value) <= SHARE * scale ? 0 : value;
  }

  /** A result of a few operations without their error, so that 0.1 + 0.2 is 0.3. */
  public static double tidy(double value) {
    return new BigDecimal(value, new MathContext(15)).doubleValue();
  }

  /** {@code a} − {@code b}, or 0 if they differ by rounding alone. */
  public static double difference(double a, double b) {
    return clean(a - b, Math.max(Math.abs(a), Math.abs(b)));
  }
}
