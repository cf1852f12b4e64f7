package spoils.market.formula.search;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.optim.univariate.UnivariatePointValuePair;

/**
 * The highest point of a function over a whole range: a scan finds the peaks, and Brent's method
 * climbs them. The function may have kinks, jumps, flat stretches and places with no value.
 */
final class LineSearch {
  record Point(double level, double value) {}

  /**
   * Of a peak's bracket, the share to which it is climbed first, and that over which it is fitted.
   */
  private static final double ROUGH = 1e-6;

  private static final double FITTED = 1e-4;

  /** Values this close, as a share, differ by rounding. */
  private static final double NOISE = 1e-14;

  /** Far more than Brent's method takes, unless the function has hardly any values. */
  private static final int MOST_STEPS = 200;

  private final DoubleUnaryOperator function;
  private final Range range;
  private final double[] levels;
  private final double[] values;

  private LineSearch(DoubleUnaryOperator function, Range range, double[] levels) {
    this.function = function;
    this.range = range;
    this.levels = levels;
    values = new double[levels.length];
    for (int place = 0; place < levels.length; place++) {
      values[place] = value(levels[place]);
    }
  }

  /** See {@link Range#scan}. A denser scan climbs as many more of the highest peaks. */
  static Point best(
      DoubleUnaryOperator function, Range range, double current, double span, int density) {
    LineSearch search = new LineSearch(function, range, range.scan(current, span, density));
    int highest = search.highest();
    Point best = search.climb(highest);
    for (int peak : density == 1 ? new int[0] : search.peaks(density)) {
      Point other = peak == highest ? best : search.climb(peak);
      best = beats(other, best) ? other : best;
    }
    return best;
  }

  private int highest() {
    int best = 0;
    for (int place = 1; place < levels.length; place++) {
      boolean nearer = levels[place] <= range.origin();
      best =
          values[place] > values[best] || (values[place] == values[best] && nearer) ? place : best;
    }
    return best;
  }

  /** The highest places that lie above the one before, and not below the next. */
  private int[] peaks(int most) {
    return IntStream.range(0, levels.length)
        .filter(place -> place == 0 || values[place] > values[place - 1])
        .filter(place -> values[place] >= values[Math.min(place + 1, levels.length - 1)])
        .boxed()
        .sorted(Comparator.comparingDouble(place -> -values[place]))
        .limit(most)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private Point climb(int place) {
    Point start = new Point(levels[place], values[place]);
    int last = levels.length - 1;
    double low = levels[Math.max(place - 1, 0)];
    double high = levels[Math.min(place + 1, last)];
    if (place > 0
        && place < last
        && values[place + 1] == start.value()
        && start.level() > range.origin()) {
      return nearStartOfPlateau(low, start, high);
    }
    Point top = brent(low, start.level(), high, ROUGH * (high - low));
    boolean atAnEnd = place == 0 || place == last || start.level() == range.origin();
    return atAnEnd && !beats(top, start) ? start : sharpen(top, low, high);
  }

  /**
   * Where a firm sells nothing, its profit is flat, and the scan may have stepped over all levels
   * at which it gains. Bisection ends among those, or else where the flat stretch starts.
   */
  private Point nearStartOfPlateau(double from, Point flat, double to) {
    double low = from;
    double high = to;
    for (double middle = (flat.level() + to) / 2;
        low < middle && middle < high;
        middle = (low + high) / 2) {
      double value = value(middle);
      if (value > flat.value()) {
        return sharpen(brent(low, middle, high, ROUGH * (high - low)), low, high);
      }
      if (value == flat.value() || middle > flat.level()) {
        high = Math.min(middle, flat.level());
      } else {
        low = middle;
      }
    }
    return new Point(high, flat.value());
  }

  /**
   * Comparing values places a smooth peak to only half of their digits, and the vertex of a
   * parabola through three points around it to far more. If that parabola does not fit, the peak is
   * a kink or a jump, which comparisons do place to the last digit.
   */
  private Point sharpen(Point top, double low, double high) {
    double step = FITTED * (high - low);
    double level = top.level();
    if (level - step >= range.low() && level + step <= range.high()) {
      double left = value(level - step) - top.value();
      double right = value(level + step) - top.value();
      double shift = (left - right) / (2 * (left + right));
      double vertex = level + shift * step;
      double foretold = top.value() + shift * (right - left) / 4;
      if (left + right < 0
          && Math.abs(shift) < 1
          && Math.abs(value(vertex) - foretold) <= NOISE * Math.abs(foretold)) {
        return new Point(vertex, foretold);
      }
    }
    double near = 4 * ROUGH * (high - low);
    return brent(Math.max(low, level - near), level, Math.min(high, level + near), 1e-9 * near);
  }

  private Point brent(double low, double start, double high, double tolerance) {
    if (!(low < high && tolerance > 0)) {
      return new Point(start, value(start));
    }
    UnivariatePointValuePair top =
        new BrentOptimizer(1e-15, tolerance, (step, _, _) -> step >= MOST_STEPS)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(this::value),
                GoalType.MAXIMIZE,
                new SearchInterval(low, high, start));
    return new Point(top.getPoint(), top.getValue());
  }

  private static boolean beats(Point challenger, Point holder) {
    return challenger.value() - holder.value() > NOISE * Math.abs(challenger.value());
  }

  /** A level that has no value is worse than any other. */
  private double value(double level) {
    double value = function.applyAsDouble(level);
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }
}
