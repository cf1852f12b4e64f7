package spoils.files;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  /** The marks that some number uses to separate thousands, as 1,250.5 does the comma. */
  private final Set<String> separators = new HashSet<>();

  /** Learns the marks from those of a sheet's fields that can be read in only one way. */
  public SheetNumbers(Stream<String> fields, char delimiter) {
    Set<String> marks = new HashSet<>();
    fields
        .filter(field -> field.contains(",") || field.contains("."))
        .filter(field -> isNumber(field) && !AMBIGUOUS.matcher(field.replace('−', '-')).matches())
        .forEach(
            field -> {
              String text = plain(field);
              for (String mark : List.of(",", ".")) {
                if (field.contains(mark)) {
                  (text.contains(mark) ? marks : separators).add(mark);
                }
              }
            });
    comma = marks.contains(",");
    point = marks.contains(".") || (!comma && delimiter == ',');
    separators.removeIf(mark -> mark.equals(",") ? comma : point);
  }

  /** The number in a field, or else throws {@link BadInput}. */
  public double read(String field) {
    String text = plain(field);
    if (!PLAIN.matcher(text).matches()) {
      throw new BadInput(
          field.isEmpty() ? "is empty; give a number" : quoted(field) + " is not a number");
    }
    boolean hasComma = text.contains(",");
    boolean ambiguous = AMBIGUOUS.matcher(field.replace('−', '-')).matches();
    if (ambiguous && separators.contains(hasComma ? "," : ".")) {
      return Double.parseDouble(text.replaceAll("[.,]", ""));
    }
    if (ambiguous && (point == comma || hasComma != comma)) {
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
