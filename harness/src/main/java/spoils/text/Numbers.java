package spoils.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
  public static final String UNDEFINED = "undefined";

  private Numbers() {}

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return UNDEFINED;
    }
    return String.format(Locale.ROOT, "%,." + decimals + "f", value)
        .replaceFirst("^-(?=[0.]*$)", "");
  }

  /** The shortest text that reads back as {@code number}. */
  public static String exact(double number) {
    return appendExact(number, new StringBuilder()).toString();
  }

  /** The same with no string of its own, for the millions of numbers in CSV files. */
  public static StringBuilder appendExact(double number, StringBuilder into) {
    double size = Math.abs(number);
    if (size < 1e15 && number == (double) (long) number) {
      return into.append((long) number);
    }
    // Java writes an exponent only outside this range.
    return size >= 1e-3 && size < 1e7
        ? into.append(number)
        : into.append(Double.toString(number).replace(".0E", "e").replace('E', 'e'));
  }

  /** About four digits, but every digit before the point. */
  public static String plain(double value) {
    double size = Math.abs(value);
    if (size != 0 && size < 1e-3) {
      return rounded(value);
    }
    return fixed(value, size >= 1000 ? 0 : size >= 100 ? 1 : size >= 10 || size == 0 ? 2 : 3);
  }

  /** The same with no trailing zeros. */
  public static String brief(double value) {
    return plain(value).replaceFirst("(\\.\\d*?)0+$", "$1").replaceFirst("\\.$", "");
  }

  /** Three significant digits, with no trailing zeros. */
  public static String rounded(double value) {
    return rounded(value, 3);
  }

  public static String rounded(double value, int digits) {
    return Double.isFinite(value) ? exact(significant(value, digits)) : UNDEFINED;
  }

  /** A finite number, rounded to so many significant digits. */
  public static double significant(double value, int digits) {
    return significant(value, digits, RoundingMode.HALF_UP);
  }

  public static double significant(double value, int digits, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue();
  }

  /** "1 run", or "1,000 runs". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String percent(double share) {
    return Double.isFinite(share) ? fixed(100 * share, 1) + " %" : UNDEFINED;
  }

  public static String bytes(long bytes) {
    return bytes((double) bytes);
  }

  /** "230 MB", "1.5 GB" or "37,000 TB". */
  public static String bytes(double bytes) {
    if (bytes < 1e9) {
      return (long) Math.ceil(bytes / 1e6) + " MB";
    }
    return bytes < 1e12
        ? fixed(bytes / 1e9, 1) + " GB"
        : fixed(bytes / 1e12, bytes < 1e14 ? 1 : 0) + " TB";
  }
}
