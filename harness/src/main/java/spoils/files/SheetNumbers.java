package spoils.files;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.text.BadInput;

/** Reads the numbers of one sheet, with a decimal point or comma, and never guesses which. */
public final class SheetNumbers {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([., '’])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d++)?");

  private static final Pattern CURRENCY =
      Pattern.compile("(?<=^[-+−]?)\\p{Sc} ?(?=.*\\d$)|(?<=\\d) ?\\p{Sc}$");

  private final boolean point;
  private final boolean comma;

  /** Learns the decimal mark from those of a sheet's fields that can be read in only one way. */
  public SheetNumbers(Stream<String> fields, char delimiter) {
    Set<Boolean> commas =
        fields
            .filter(field -> field.contains(",") || field.contains("."))
            .map(SheetNumbers::plain)
            .filter(field -> PLAIN.matcher(field).matches() && !AMBIGUOUS.matcher(field).matches())
            .filter(field -> field.contains(",") || field.contains("."))
            .map(field -> field.contains(","))
            .collect(Collectors.toSet());
    comma = commas.contains(true);
    point = commas.contains(false) || (!comma && delimiter == ',');
  }

  /** The number in a field, or else throws {@link BadInput}. */
  public double read(String field) {
    String text = plain(field);
    if (!PLAIN.matcher(text).matches()) {
      throw new BadInput(
          field.isEmpty() ? "is empty; give a number" : quoted(field) + " is not a number");
    }
    boolean hasComma = text.contains(",");
    if (AMBIGUOUS.matcher(field.replace('−', '-')).matches()
        && (point == comma || hasComma != comma)) {
      throw new BadInput(
          "%s could have a decimal mark or a thousands separator; write %s0 or %s"
              .formatted(quoted(field), text, text.replaceAll("[.,]", "")));
    }
    if (hasComma && point) {
      throw new BadInput(
          quoted(field)
              + " has a decimal comma, and other numbers have a point; use one of the two");
    }
    return Double.parseDouble(text.replace(',', '.')) + 0.0;
  }

  /** Whether a field is a number with one decimal mark or the other. */
  public static boolean isNumber(String field) {
    return PLAIN.matcher(field).matches() || PLAIN.matcher(plain(field)).matches();
  }

  /** Whether it is a number, with or without a currency sign. */
  public static boolean isAmount(String field) {
    return isNumber(withoutCurrency(field));
  }

  /** Such as -3 for -$3 or -3 €. */
  public static String withoutCurrency(String field) {
    return PLAIN.matcher(field).matches() ? field : CURRENCY.matcher(field).replaceFirst("");
  }

  /** A field for a message. */
  public static String quoted(String field) {
    return '"' + field.substring(0, Math.min(field.length(), 40)) + '"';
  }

  /** With an ASCII minus, and without thousands separators that can be nothing else. */
  private static String plain(String field) {
    String text = field.replace('−', '-');
    Matcher grouped = GROUPED.matcher(text);
    return grouped.matches() && !AMBIGUOUS.matcher(text).matches()
        ? text.replace(grouped.group(1), "")
        : text;
  }
}
