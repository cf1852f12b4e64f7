package spoils.study.toml;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.study.Limits;

/** Says what to write in place of a value that is not TOML and whose meaning would be a guess. */
final class Advice {
  private static final String NUMBER = "([-+]?\\d{1,20}(?:\\.\\d{1,20})?(?:[eE][-+]?\\d{1,3})?)";
  private static final Pattern PERCENT = Pattern.compile(NUMBER + " *+%");
  private static final Pattern COLONS =
      Pattern.compile("\\[?" + NUMBER + " *+: *+(?:" + NUMBER + " *+: *+)?" + NUMBER + "\\]?");
  private static final Pattern SEQ =
      Pattern.compile("seq\\( *+%1$s, *+%1$s, *+(?:by *+= *+)?%1$s *+\\)".formatted(NUMBER));
  private static final Pattern LIST =
      Pattern.compile("[\\[({]? *+(%1$s(?:(?: *+[,;] *+| ++)%1$s)++) *+[\\])}]?".formatted(NUMBER));
  private static final Pattern ARITHMETIC = Pattern.compile("[\\d)]\\s*+[*/^×·÷]");

  /** Bare arithmetic with a name in it, and not just the e of a number. */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?!.*(?:seq|range|space) *+\\()(?=.*(?<![\\d.])\\p{L})(?=.*[*/^]|.* [-+]"
              + " )[^\"\\[{;%=]*+");

  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("([\\w-]{1,40}) ?= ?([-+]?\\d{1,20}),(\\d[\\d,eE+-]{0,30}?),?(?![\\d.eE+-])");

  private Advice() {}

  /** The advice for a value, or none if it has no known mistake. */
  static Optional<String> on(String key, List<Token> tokens) {
    if (tokens.isEmpty()) {
      return Optional.of("has no value; write one after =, or leave the line out");
    }
    if (tokens.stream().anyMatch(each -> each.kind() == Token.Kind.UNCLOSED_STRING)) {
      return Optional.of("a quote is not closed; write text between two \"straight quotes\"");
    }
    String value =
        Token.join(
            tokens.stream()
                .map(each -> each.kind() == Token.Kind.STRING ? each.with("\"…\"") : each)
                .toList());
    return notation(key, value).or(() -> openBracket(tokens)).or(() -> decimalComma(key, value));
  }

  /** The advice for a formula with no quotes, from its value as it was written. */
  static Optional<String> onFormula(String key, String value) {
    boolean ofMarket =
        key.matches(
            "(?i)(.*\\.)?(demand|price|profit|consumer_surplus|played|next|signal)(_\\d+)?");
    return (ofMarket && value.matches("[^\"\\[]++"))
            || (!key.matches("(?i)(.*\\.)?(name|file)") && FORMULA.matcher(value).matches())
        ? Optional.of("a formula needs quotes; write \"" + value + "\"")
        : Optional.empty();
  }

  private static Optional<String> openBracket(List<Token> tokens) {
    int open =
        tokens.stream()
            .mapToInt(each -> each.isAnyOf("[{(") ? 1 : each.isAnyOf("]})") ? -1 : 0)
            .sum();
    // Beyond the limit, the parser names the depth.
    return open > 0 && open <= Limits.NESTING
        ? Optional.of("a bracket is not closed; end each [ with ], each { with } and each ( with )")
        : Optional.empty();
  }

  private static Optional<String> decimalComma(String key, String value) {
    Matcher found = DECIMAL_COMMA.matcher(key + " = " + value);
    if (!found.find()) {
      return Optional.empty();
    }
    String whole = found.group(2);
    String rest = found.group(3);
    String remedy =
        found.group(1).matches("(?i)costs|quality")
            ? "write a pair in brackets, as [%s, %s]".formatted(whole, rest)
            : found.group(1).matches("(?i)runs|seed|horizon|.*_periods")
                ? "write whole numbers with no separator"
                : "write %s.%s, with a decimal point".formatted(whole, rest);
    return Optional.of(whole + "," + rest + " has a comma; " + remedy);
  }

  /** For bare text, per cent, ranges, lists and arithmetic. The value's strings are masked. */
  private static Optional<String> notation(String key, String value) {
    if (key.matches("(?i)(.*\\.)?(name|file)")
        && value.matches("[^\"\\[{]*\\p{L}[^\"]*+")
        && !value.matches("(?i)true|false|nan|inf|[-+\\d.e]+")) {
      return Optional.of("text needs quotes; write \"" + value + "\"");
    }
    Matcher percent = PERCENT.matcher(value);
    if (percent.find()) {
      return Optional.of(
          "%% after a number has two meanings; write # to start a comment, or %s for %s per cent"
              .formatted(
                  new BigDecimal(percent.group(1))
                      .movePointLeft(2)
                      .stripTrailingZeros()
                      .toPlainString(),
                  percent.group(1)));
    }
    Matcher colons = COLONS.matcher(value);
    if (colons.matches()) {
      return range(
          colons.group(1), colons.group(3), colons.group(2) == null ? "1" : colons.group(2));
    }
    Matcher seq = SEQ.matcher(value);
    if (seq.matches()) {
      return range(seq.group(1), seq.group(2), seq.group(3));
    }
    if (value.matches("(?s)[\\w.]*(seq|range|space) *+\\(.*")) {
      return Optional.of(
          "functions are not read; write a range as { from = 1, to = 5, step = 2 } or { from = 1,"
              + " to = 5, count = 3 }");
    }
    Matcher list = LIST.matcher(value);
    if (list.matches() && !value.matches("[^ ;\\[({]*+")) {
      String clean = "[" + list.group(1).replaceAll("[ ,;]+", ", ") + "]";
      if (!clean.replace(" ", "").equals(value.replace(" ", ""))) {
        return Optional.of(
            value.matches("\\d{1,3}( \\d{3})++")
                ? "write whole numbers with no separator, as " + value.replace(" ", "")
                : value.matches(".*\\d,\\d.*") && value.matches(".*(;|\\d \\d).*")
                    ? "write numbers with a decimal point and commas between them, as [0.1, 0.2]"
                    : "a list has brackets and commas; write " + clean);
      }
    }
    if (value.contains(";")) {
      return Optional.of(
          "; separates nothing here; write each key on its own line, commas in a list, and # before"
              + " a comment");
    }
    return ARITHMETIC.matcher(value).find()
        ? Optional.of(value + " is not worked out; write the result, as a number like 0.25 or 4e-6")
        : Optional.empty();
  }

  private static Optional<String> range(String from, String to, String step) {
    return Optional.of(
        "write this range as { from = %s, to = %s, step = %s }".formatted(from, to, step));
  }
}
