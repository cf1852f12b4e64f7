package spoils.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import spoils.math.Rounding;

/** A value with its standard error and 95 % interval. Any of them is NaN where it is unknown. */
public record Estimate(double value, double se, double low, double high) {
  public static final Estimate UNDEFINED = exactly(Double.NaN);

  /** The standard errors that a normal 95 % interval reaches to each side. */
  public static final double Z = 1.959963984540054;

  /** With a normal interval. */
  public static Estimate of(double value, double se) {
    return new Estimate(value, se, value - Z * se, value + Z * se);
  }

  /** The mean of independent estimates. */
  public static Estimate mean(List<Estimate> all) {
    double sum = all.stream().mapToDouble(Estimate::value).sum();
    double variance = all.stream().mapToDouble(each -> each.se * each.se).sum();
    return of(sum / all.size(), Math.sqrt(variance) / all.size());
  }

  public static Estimate exactly(double value) {
    return new Estimate(value, Double.NaN, Double.NaN, Double.NaN);
  }

  /** The four numbers of each, in a row. */
  static double[] packed(List<Estimate> all) {
    double[] numbers = new double[4 * all.size()];
    int at = 0;
    for (Estimate each : all) {
      numbers[at++] = each.value;
      numbers[at++] = each.se;
      numbers[at++] = each.low;
      numbers[at++] = each.high;
    }
    return numbers;
  }

  static Estimate unpacked(double[] numbers, int place) {
    int at = 4 * place;
    return new Estimate(numbers[at], numbers[at + 1], numbers[at + 2], numbers[at + 3]);
  }

  /** A bootstrap estimate, with the percentile interval of its resamples. */
  static Estimate resampled(double value, double[] resamples) {
    if (resamples.length == 0 || Double.isNaN(value)) {
      return exactly(value);
    }
    Moments moments = new Moments();
    double[] sorted = resamples.clone();
    Arrays.stream(sorted).forEach(moments::add);
    Arrays.sort(sorted);
    return new Estimate(value, moments.sd(), quantile(sorted, 0.025), quantile(sorted, 0.975));
  }

  /** Interpolates between order statistics, as R does by default. */
  static double quantile(double[] sorted, double probability) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double place = probability * (sorted.length - 1);
    double below = sorted[(int) place];
    return below + (place - Math.floor(place)) * (sorted[(int) Math.ceil(place)] - below);
  }

  /** The difference from an independent estimate. */
  public Estimate minus(Estimate base) {
    return of(value - base.value, Math.hypot(se, base.se));
  }

  /** The ratio to an independent estimate, with the errors of both, by the delta method. */
  public Estimate over(Estimate base) {
    double ratio = value / base.value;
    double scale = Math.abs(base.value);
    double reach = Math.hypot(high - low, ratio * (base.high - base.low)) / 2 / scale;
    return new Estimate(
        ratio, Math.hypot(se, ratio * base.se) / scale, ratio - reach, ratio + reach);
  }

  /** With 0 for each number that is only the rounding of terms as large as {@code scale}. */
  Estimate withoutRounding(double scale) {
    double clean = Rounding.clean(value, scale);
    return clean != 0
        ? this
        : new Estimate(
            0, Rounding.clean(se, scale), Rounding.clean(low, scale), Rounding.clean(high, scale));
  }

  public Estimate negated() {
    return new Estimate(-value, se, -high, -low);
  }

  /** With its interval cut off at 0 and 1, for a share that is no mean of ones and zeros. */
  public Estimate asShare() {
    return new Estimate(value, se, Math.max(low, 0), Math.min(high, 1));
  }

  public Estimate plus(double constant) {
    return new Estimate(value + constant, se, low + constant, high + constant);
  }

  public Estimate times(double factor) {
    return new Estimate(value * factor, se * factor, low * factor, high * factor);
  }

  /** "40.20 [40.06, 40.34]", or the value alone if it has no interval. */
  public String text(DoubleFunction<String> format) {
    String point = format.apply(value);
    return Double.isNaN(low)
        ? point
        : point + " [" + format.apply(low) + ", " + format.apply(high) + "]";
  }
}
