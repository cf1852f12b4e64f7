package spoils.study.toml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.study.Limits;

/**
 * Turns a study as people type it into TOML, line for line. A statement that cannot be read gets
 * one message and an empty list as its value, which keeps other keys from being checked against it.
 */
final class Slips {
  private static final String STRING =
      "\"{3}(?:[^\"\\\\]++|\\\\[\\s\\S]|\"(?!\"\"))*+\"{3,5}|'{3}(?:[^']++|'(?!''))*+'{3,5}"
          + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+'";
  private static final String CURLY =
      "[“”„«\"](?<double>[^“”»\"\\n]{0,400}+)[“”»\"]|[‘’‚'](?<single>[^‘’'\\n]{0,400}+)[‘’']";

  /** After a number, % may mean per cent and // division, so there they start no comment. */
  private static final String COMMENT =
      "#[^\\n"
          + "]*+|%\\{ *+\\n"
          + "[\\s\\S]*?%\\}|/\\*[\\s\\S]{0,4000}?\\*/|(?<![\\d.]\\h{0,40})%(?!\\{ *+\\n"
          + ")[^\\n"
          + "]*+|(?<![\\p{L}:])//(?! *+[\\d.]++ *+(?:\\n"
          + "|$))[^\\n"
          + "]*+|(?<=(?:^|\\n"
          + ") {0,40})[;*][^\\n"
          + "]*+";

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<string>%s)|%s|(?<comment>%s)|(?<percent>%%[^\\n]*+)|(?<open>[\"'“”„‘’][^\\n]*+)"
              .formatted(STRING, CURLY, COMMENT));
  private static final Pattern MASK = Pattern.compile("\"(\\d++)\"");
  private static final Pattern STARTS_STATEMENT =
      Pattern.compile(
          " *+(?:[\\p{L}\\w.-]++ *+=.*|\\[{1,2}(?i:part\\.?|market|learning){1,2}\\]{1,2} *+)");
  private static final Pattern HEADER =
      Pattern.compile("(?i) *+[\\[({]?(market|learning)[\\])}:]? *+");

  private final Mistakes mistakes;

  /** The strings, each of which stands in the code as its index in quotes. */
  private final List<String> strings = new ArrayList<>();

  private final Set<String> unclosed = new HashSet<>();

  private Slips(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  static String mend(String text, Mistakes mistakes) {
    Slips slips = new Slips(mistakes);
    String code = Notation.characters(TOKEN.matcher(text).replaceAll(slips::token));
    List<String> mended = new ArrayList<>();
    int line = 1;
    for (String statement : statements(code)) {
      String breaks = lineBreaks(slips.unmask(statement));
      mended.add(slips.unmask(slips.statement(statement, line, breaks)));
      line += 1 + breaks.length();
    }
    return String.join("\n", mended);
  }

  private String token(MatchResult token) {
    if (token.group("comment") != null) {
      return " " + lineBreaks(token.group());
    }
    if (token.group("percent") != null) {
      return "%";
    }
    String curly = token.group("double") == null ? token.group("single") : token.group("double");
    String mask = curly == null ? mask(token.group()) : quote(curly);
    if (token.group("open") != null) {
      unclosed.add(mask);
    }
    return mask;
  }

  /** Lines, joined where a list runs over several. */
  private static List<String> statements(String code) {
    List<StringBuilder> statements = new ArrayList<>();
    int depth = 0;
    for (String line : code.split("\n", -1)) {
      if (depth > 0 && (line.contains("}") || !STARTS_STATEMENT.matcher(line).matches())) {
        statements.getLast().append('\n').append(line);
        depth += depth(line);
      } else {
        statements.add(new StringBuilder(line));
        depth = line.contains("=") ? depth(line) : 0;
      }
    }
    return statements.stream().map(StringBuilder::toString).toList();
  }

  private String statement(String code, int line, String breaks) {
    Matcher header = HEADER.matcher(code);
    if (header.matches()) {
      return "[" + header.group(1) + "]";
    }
    String text = Notation.statement(code, this::quote);
    int equals = text.indexOf('=');
    if (equals < 0) {
      return text;
    }
    String key = text.substring(0, equals).strip();
    Optional<String> advice = advice(key, text.substring(equals + 1).strip());
    advice.ifPresent(each -> mistakes.addUnreadable(line, unmask(key), each));
    return advice.isPresent() ? key + " = []" + breaks : text;
  }

  private Optional<String> advice(String key, String value) {
    if (value.isEmpty()) {
      return Optional.of("has no value; write one after =, or leave the line out");
    }
    if (MASK.matcher(value).results().map(MatchResult::group).anyMatch(unclosed::contains)) {
      return Optional.of("a quote is not closed; write text between two \"straight quotes\"");
    }
    Optional<String> known = Advice.on(key, value);
    int open = depth(value);
    if (known.isEmpty() && open > 0 && open <= Limits.NESTING) {
      return Optional.of(
          "a bracket is not closed; end each [ with ], each { with } and each ( with )");
    }
    // Advice that quotes a masked string would show its index.
    return known.map(each -> each.startsWith(value) ? unmask(each) : each);
  }

  private static int depth(String code) {
    return code.chars()
        .map(each -> "[{(".indexOf(each) >= 0 ? 1 : "]})".indexOf(each) >= 0 ? -1 : 0)
        .sum();
  }

  private static String lineBreaks(String text) {
    return text.replaceAll("[^\\n]+", "");
  }

  private String quote(String text) {
    return mask('"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
  }

  private String mask(String string) {
    strings.add(string);
    return "\"" + (strings.size() - 1) + "\"";
  }

  private String unmask(String code) {
    return MASK.matcher(code)
        .replaceAll(mask -> Matcher.quoteReplacement(strings.get(Integer.parseInt(mask.group(1)))));
  }
}
