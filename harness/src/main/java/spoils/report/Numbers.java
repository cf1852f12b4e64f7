package spoils.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.DoubleFunction;
import spoils.analysis.Estimate;
import spoils.market.Value;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
  static final String UNDEFINED = "undefined";

  private Numbers() {}

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return UNDEFINED;
    }
    return String.format(Locale.ROOT, "%,." + decimals + "f", value)
        .replaceFirst("^-(?=[0.]*$)", "");
  }

  /** About four digits, but every digit before the point. */
  public static String plain(double value) {
    double size = Math.abs(value);
    if (size != 0 && size < 1e-3) {
      return rounded(value);
    }
    return fixed(value, size >= 1000 ? 0 : size >= 100 ? 1 : size >= 10 || size == 0 ? 2 : 3);
  }

  /** Three significant digits, with no trailing zeros. */
  public static String rounded(double value) {
    return Double.isFinite(value)
        ? Value.text(BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue())
        : UNDEFINED;
  }

  /** "1 run", or "1,000 runs". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String percent(double share) {
    return Double.isFinite(share) ? fixed(100 * share, 1) + " %" : UNDEFINED;
  }

  /** "40.20 [40.06, 40.34]", or the value alone if it has no interval. */
  static String withInterval(Estimate estimate, DoubleFunction<String> format) {
    String value = format.apply(estimate.value());
    return Double.isNaN(estimate.low())
        ? value
        : value + " [" + format.apply(estimate.low()) + ", " + format.apply(estimate.high()) + "]";
  }
}
