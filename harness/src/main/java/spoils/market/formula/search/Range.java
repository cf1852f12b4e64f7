package spoils.market.formula.search;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/**
 * The levels that a firm may choose.
 *
 * @param high may be infinite
 * @param origin where its search starts, such as its cost. Of equally good levels, the nearest to
 *     this counts
 * @param marks levels that a thorough scan must try, since a formula may single them out
 */
public record Range(double low, double high, double origin, List<Double> marks) {
  /** A range with no end is searched from the inverse of this above the origin, up to this. */
  static final double REACH = 0x1p32;

  private static final int EVEN_POINTS = 16;

  boolean bounded() {
    return Double.isFinite(high);
  }

  double clamp(double level) {
    return Math.clamp(level, low, bounded() ? high : origin + REACH);
  }

  /** A level with its distance from the origin rounded, to so many digits of {@code span}. */
  public double round(double level, double span, int digits) {
    int decimals = digits - 1 - (int) Math.floor(StrictMath.log10(span));
    BigDecimal offset =
        BigDecimal.valueOf(level - origin).setScale(decimals, RoundingMode.HALF_EVEN);
    return level == low || level == high
        ? level
        : clamp(BigDecimal.valueOf(origin).add(offset).doubleValue());
  }

  /**
   * Rising levels at which to look for peaks. Where the range has no end, some grow in equal
   * ratios, and so meet a market of any scale.
   *
   * @param span about how far from their origins the firms are now
   * @param density 1, or more for so many times as many, with further ones close to {@code current}
   */
  double[] scan(double current, double span, int density) {
    int even = EVEN_POINTS * density;
    double[] points = new double[4 * even + 32 + marks.size()];
    int count = 0;
    points[count++] = low;
    points[count++] = current;
    double top = bounded() ? high : clamp(origin + 2 * span);
    for (int step = 0; step < even; step++) {
      points[count++] = top - (top - origin) * step / even;
    }
    for (int step = 0; origin > low && step < even / 4; step++) {
      points[count++] = origin - (origin - low) * step / (even / 4.0);
    }
    // A quick scan trusts the scale of a firm that has left its origin.
    boolean local = density == 1 && current != origin;
    double ratio = density == 1 ? 4 : StrictMath.pow(4, 1.0 / density);
    double farthest = bounded() ? 0 : Math.min(REACH, local ? 64 * span : REACH);
    for (double offset = Math.max(1 / REACH, local ? span / 256 : 0);
        offset <= farthest;
        offset *= ratio) {
      points[count++] = origin + offset;
    }
    for (double offset = span / 16; density > 1 && offset > 1e-4 * span; offset /= 2) {
      points[count++] = clamp(current - offset);
      points[count++] = clamp(current + offset);
    }
    for (int mark = 0; density > 1 && mark < marks.size(); mark++) {
      points[count++] = marks.get(mark);
    }
    return apart(Arrays.copyOf(points, count), span);
  }

  /** Sorts, and drops what is too near the point before to leave a peak room between them. */
  private double[] apart(double[] points, double span) {
    Arrays.sort(points);
    int count = 1;
    for (double point : points) {
      double least = 1e-5 * Math.min(span, Math.abs(point - origin));
      if (point - points[count - 1] > least) {
        points[count++] = point;
      } else if (point == high) {
        points[count - 1] = point;
      }
    }
    return Arrays.copyOf(points, count);
  }
}
