package spoils.math;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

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

  /** The highest number that is the middle of two but for rounding. It stays below the higher. */
  public static double middle(double low, double high) {
    double slack = SHARE * Math.max(Math.abs(low), Math.abs(high));
    return (low + high) / 2 + Math.min(slack, (high - low) / 4);
  }

  /** Sorts numbers, and returns the lowest of each group that differ by rounding alone. */
  public static double[] distinct(double[] all) {
    Arrays.sort(all);
    int count = 0;
    for (double value : all) {
      if (count == 0 || difference(value, all[count - 1]) != 0) {
        all[count++] = value + 0.0;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** {@code a} − {@code b}, or 0 if they differ by rounding alone. */
  public static double difference(double a, double b) {
    return clean(a - b, Math.max(Math.abs(a), Math.abs(b)));
  }
}
