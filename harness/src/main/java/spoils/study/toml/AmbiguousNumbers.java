package spoils.study.toml;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spoils.settings.Key;
import spoils.text.Numbers;

/**
 * Refuses numbers that are valid TOML, but that mean something else to those who write decimal
 * commas or separate thousands. A reading counts only if the key would take it.
 */
final class AmbiguousNumbers {
  /** Few pad a decimal with two zeros, but 1.000 and 2.500 are round thousands. */
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d00");

  /** Such as 0.750 or 1.25, whose point cannot separate thousands. */
  private static final Pattern DECIMAL = Pattern.compile("(?![1-9]\\d{0,2}\\.\\d{3}$)\\d*+\\..*");

  /** A list with no decimal point, in which some commas have a space and the others have none. */
  private static final Pattern UNEVEN_COMMAS =
      Pattern.compile(
          "\\[N(?:(?: ?, | ,)N)++ ?,?\\]"
              .replace("N", "[-+]?\\d++(?:,\\d++)?+(?:[eE][-+]?\\d++)?+"));

  private static final Pattern INNER_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
  private static final Pattern THOUSANDS_COMMA = Pattern.compile("(?<=\\d),(?=\\d{3}\\b)");

  private AmbiguousNumbers() {}

  /** Adds a mistake that names both readings for each such value. */
  static void refuse(List<Token> tokens, List<Key> keys, Mistakes mistakes) {
    int key = -1;
    for (int at = 0; at <= tokens.size(); at++) {
      if (at == tokens.size() || isKey(tokens, at)) {
        if (key >= 0) {
          check(tokens.get(key), tokens.subList(key + 1, at), keys, mistakes);
        }
        key = at;
      }
    }
  }

  /** The keys of a range are part of the value of the key before them. */
  private static boolean isKey(List<Token> tokens, int at) {
    return at + 1 < tokens.size()
        && Repair.assigns(tokens.get(at + 1))
        && !tokens.get(at).text().matches("(?i)from|to|step|by|count|scale");
  }

  private static void check(Token key, List<Token> value, List<Key> keys, Mistakes mistakes) {
    String name = Repair.key(key.text()).toLowerCase(Locale.ROOT).replaceAll(".*\\.|[\"']", "");
    keys.stream()
        .filter(each -> each.name().replaceAll(".*\\.", "").equalsIgnoreCase(name))
        .map(each -> each.domain().allows())
        .findFirst()
        .flatMap(allows -> points(value, allows).or(() -> lists(value, allows)))
        .ifPresent(message -> mistakes.addUnreadable(key.line(), name, message));
  }

  private static Optional<String> points(List<Token> value, DoublePredicate allows) {
    if (value.stream().anyMatch(token -> DECIMAL.matcher(token.text()).matches())) {
      return Optional.empty();
    }
    return value.stream()
        .map(Token::text)
        .filter(text -> THOUSANDS.matcher(text).matches())
        .filter(text -> allows.test(Double.parseDouble(text.replace(".", ""))))
        .findFirst()
        .map(text -> either(text, Numbers.exact(Double.parseDouble(text)), text.replace(".", "")));
  }

  /** Looks at each innermost list. */
  private static Optional<String> lists(List<Token> value, DoublePredicate allows) {
    int start = -1;
    for (int at = 0; at < value.size(); at++) {
      if (value.get(at).isAnyOf("[(")) {
        start = at;
      } else if (value.get(at).isAnyOf("])") && start >= 0) {
        String items = Token.join(value.subList(start + 1, at)).replaceAll("\n+", " ");
        Optional<String> message = commas("[" + items + "]", allows);
        if (message.isPresent()) {
          return message;
        }
        start = -1;
      }
    }
    return Optional.empty();
  }

  private static Optional<String> commas(String list, DoublePredicate allows) {
    if (!INNER_COMMA.matcher(list).find() || !UNEVEN_COMMAS.matcher(list).matches()) {
      return Optional.empty();
    }
    return Stream.of(
            THOUSANDS_COMMA.matcher(list).replaceAll(""), INNER_COMMA.matcher(list).replaceAll("."))
        .filter(other -> !INNER_COMMA.matcher(other).find())
        .filter(other -> numbers(other).allMatch(allows::test))
        .findFirst()
        .map(other -> either(list, INNER_COMMA.matcher(list).replaceAll(", "), other));
  }

  private static Stream<Double> numbers(String list) {
    return Stream.of(list.split("[\\[\\], ]+"))
        .filter(each -> !each.isEmpty())
        .map(Double::valueOf);
  }

  private static String either(String written, String asToml, String other) {
    return "%s could mean %s or %s; write the one that you mean".formatted(written, asToml, other);
  }
}
