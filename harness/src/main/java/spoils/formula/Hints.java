package spoils.formula;

import com.ezylang.evalex.parser.ParseException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spoils.text.Spelling;

/** Says what is wrong in a formula, and what was likely meant. */
final class Hints {
  static final String NO_VALUE = "a number or a name is missing";
  static final String NO_OPERATOR = "an operator is missing; write a product with *, as in 2 * p";
  static final String NO_NUMBER =
      "this is not a number; write one as 0.5 or 1e-3, and a product with *";
  static final String TOO_DEEP =
      "operations lie within each other deeper than the limit of %s; write a long sum as a sum of shorter ones in brackets"
          .formatted(Formula.MAX_DEPTH);

  static final String LAST_OF_LAST =
      "last(…) reaches back one period, and cannot stand within another, also through a parameter;"
          + " keep what is older in a variable under [state]";

  private Hints() {}

  /** For a name within last(…) that the last actions do not decide. */
  static String onLast(String name) {
    return "last(…) knows the last actions alone, and they do not tell %1$s; keep it in a variable under [state], with next = \"%1$s\""
        .formatted(name);
  }

  /** One of EvalEx's complaints in our words. */
  static BadFormula explain(String source, ParseException bad) {
    String problem = String.valueOf(bad.getMessage());
    int place = bad.getStartPosition();
    if (problem.startsWith("Closing brace")) {
      return BadFormula.at("", source, source.length() + 1, "a ) is missing");
    }
    String message =
        switch (problem.replaceFirst("(?s)^(\\w+ \\w+).*", "$1")) {
          case "Missing operator" -> NO_OPERATOR;
          case "Unexpected token" -> NO_VALUE;
          case "Unexpected closing" -> "this ) has no (";
          case "Illegal scientific", "Number contains" -> NO_NUMBER;
          case "Undefined operator" -> onSymbol(source.codePointAt(place - 1));
          default -> "this is not arithmetic";
        };
    return BadFormula.at("", source, place, message);
  }

  private static String onSymbol(int symbol) {
    return switch (symbol) {
      case '=' -> "a formula assigns nothing; leave out its left side, or write == to compare";
      case '&', '|', '!', '~' -> "write conditions with and, or, not and !=, and abs(…) for |…|";
      case '[', ']', '{', '}' -> "write round brackets, and p_2 for firm 2's p";
      case '²', '³' -> "write a power as p^2";
      case '%' -> "write a share as 0.05, and a remainder as mod(a, b)";
      case ';' -> "write a comma between the values of a function";
      case '?', ':' -> "write a choice as if(condition, a, b)";
      default -> "U+%04X is not part of a formula".formatted(symbol);
    };
  }

  static String onFunction(String name, Collection<String> known) {
    List<String> functions = known.stream().sorted().toList();
    String instead =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "ln" -> "write log";
          case "pow", "power" -> "write a^b";
          case "ifelse", "where", "cond" -> "write if";
          case "pmin", "minimum" -> "write min";
          case "pmax", "maximum" -> "write max";
          case "avg", "average" -> "write mean";
          case "rival_min" -> "write rival_lowest";
          case "rival_max" -> "write rival_highest";
          case "lag", "prev", "previous" -> "write last";
          case "ceil", "ceiling" -> "write -floor(-a)";
          default ->
              Spelling.nearest(name, functions)
                  .map(near -> "did you mean " + near + "?")
                  .orElse(
                      "write %s * (…) for a product, or use one of %s"
                          .formatted(name, String.join(", ", functions)));
        };
    return name + " is not a function; " + instead;
  }

  /** What to write for a name that is none of {@code known}. */
  static String onName(String name, Collection<String> known) {
    return habit(name, known)
        .or(
            () ->
                known.stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .map(same -> "did you mean " + same + "? Letter case matters here"))
        .or(() -> Spelling.nearest(name, known).map(near -> "did you mean " + near + "?"))
        .orElse("give it a value under [parameters], or use one of " + String.join(", ", known));
  }

  /** The notation of papers. */
  private static Optional<String> habit(String name, Collection<String> known) {
    String stem = name.replaceFirst("_?[ij\\d]$", "");
    if (!stem.equals(name) && known.contains(stem)) {
      return Optional.of(
          "write %1$s for the firm's own, rival_mean(%1$s) for its rival's, and %1$s_2 for firm 2's"
              .formatted(stem));
    }
    return Optional.ofNullable(
        switch (name) {
          case "Q" -> known.contains("q") ? "write sum(q) for the total quantity" : null;
          case "e" -> "write exp(…) for a power of e";
          case "p", "q" ->
              "with profit alone, a firm's action is x; give demand for firms that set p, or price"
                  + " for q";
          default -> null;
        });
  }
}
