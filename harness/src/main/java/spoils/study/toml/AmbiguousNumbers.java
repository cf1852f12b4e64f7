package spoils.study.toml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import spoils.text.Numbers;

/**
 * Finds numbers that are valid TOML, but that mean something else where the comma is the decimal
 * mark. They are read as TOML has it, and the warning names the other reading.
 */
final class AmbiguousNumbers {
  private static final int MAX_WARNINGS = 10;

  /** Nobody pads a decimal with two zeros, but 1.000 and 2.500 are round thousands. */
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d00");

  /** Keys whose values never reach a thousand. */
  private static final Pattern SMALL_KEY =
      Pattern.compile("(?i)(.*\\.)?(alpha|delta|epsilon)(_\\d)?");

  /** A list with no decimal point, in which a space follows some commas and not the others. */
  private static final Pattern DECIMAL_COMMAS =
      Pattern.compile(
          "\\[\\s*+N(?:,\\s++N){1,100},?\\s*+\\]"
              .replace("N", "[-+]?\\d++(?:,\\d++)?+(?:[eE][-+]?\\d++)?+"));

  private static final Pattern INNER_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");

  private AmbiguousNumbers() {}

  /** A warning for each, which starts with its line and key. */
  static List<String> in(List<Token> tokens) {
    List<String> warnings = new ArrayList<>();
    String key = "";
    int listStart = -1;
    for (int at = 1; at < tokens.size() && warnings.size() < MAX_WARNINGS; at++) {
      Token token = tokens.get(at);
      Optional<String> warning = Optional.empty();
      if (token.isAnyOf("=")) {
        key = tokens.get(at - 1).text();
      } else if (token.isAnyOf("[")) {
        listStart = at;
      } else if (token.isAnyOf("]") && listStart >= 0) {
        warning = decimalCommas(Token.join(tokens.subList(listStart, at + 1)));
        listStart = -1;
      } else if (!SMALL_KEY.matcher(key).matches()) {
        warning = thousands(token.text());
      }
      if (warning.isPresent()) {
        warnings.add(token.line() + ": " + key + ": " + warning.get());
      }
    }
    return warnings;
  }

  private static Optional<String> thousands(String number) {
    if (!THOUSANDS.matcher(number).matches()) {
      return Optional.empty();
    }
    return Optional.of(
        "%s is read as %s; if the point separates thousands, write %s"
            .formatted(number, Numbers.exact(Double.parseDouble(number)), number.replace(".", "")));
  }

  private static Optional<String> decimalCommas(String written) {
    String list = written.replace('\n', ' ');
    if (!DECIMAL_COMMAS.matcher(list).matches() || !INNER_COMMA.matcher(list).find()) {
      return Optional.empty();
    }
    return Optional.of(
        "%s is read as %s; if it has decimal commas, write %s"
            .formatted(
                list,
                INNER_COMMA.matcher(list).replaceAll(", "),
                INNER_COMMA.matcher(list).replaceAll(".")));
  }
}
