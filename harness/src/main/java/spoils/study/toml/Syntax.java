package spoils.study.toml;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import spoils.study.Limits;

/** Parses TOML. It first names and mends the usual slips, so the rest can be checked as well. */
final class Syntax {
  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+'|#[^\\n]*+");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile(
          "([\\w-]{1,40}) {0,40}= {0,40}([-+]?\\d{1,20})(,)(\\d[\\d,eE+-]{0,30}?),?(?![\\d.eE+-])");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)\\b(nan|inf)\\b");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4})");
  private static final Pattern KEY = Pattern.compile("\\s*+([\\w.-]++)\\s*+[=:]");

  private final Mistakes mistakes;
  private final StringBuilder text;

  /** The text with strings and comments blanked, character for character. */
  private final StringBuilder code;

  private Syntax(String original, Mistakes mistakes) {
    this.mistakes = mistakes;
    text = new StringBuilder(original);
    code = new StringBuilder(original);
  }

  static TomlTable parse(String text, Mistakes mistakes) {
    Syntax syntax = new Syntax(Slips.mend(text, mistakes), mistakes);
    syntax.setStringsAndCommentsAside();
    syntax.checkNesting();
    syntax.mendNumbers();
    return syntax.parse();
  }

  private void setStringsAndCommentsAside() {
    for (Matcher found = STRING_OR_COMMENT.matcher(text.toString()); found.find(); ) {
      boolean comment = text.charAt(found.start()) == '#';
      for (int at = found.start(); at < found.end(); at++) {
        code.setCharAt(at, comment ? ' ' : '"');
        if (comment) {
          text.setCharAt(at, ' ');
        }
      }
    }
  }

  /** The parser recurses, on brackets and on dotted keys alike. */
  private void checkNesting() {
    int depth = 0;
    int dots = 0;
    for (int at = 0; at < code.length(); at++) {
      char each = code.charAt(at);
      depth = Math.max(0, depth + ("[{".indexOf(each) >= 0 ? 1 : "]}".indexOf(each) >= 0 ? -1 : 0));
      dots = each == '.' ? dots + 1 : "=,\n".indexOf(each) >= 0 ? 0 : dots;
      if (Math.max(depth, dots) > Limits.NESTING) {
        mistakes.add(
            lineAt(at),
            "",
            "nested deeper than the limit of " + Limits.NESTING + "; close the brackets above");
        mistakes.throwIfAny();
      }
    }
  }

  private void mendNumbers() {
    for (Matcher found = NOT_FINITE.matcher(code); found.find(); ) {
      text.replace(found.start(), found.end(), found.group().toLowerCase(Locale.ROOT));
    }
    for (Matcher found = DECIMAL_COMMA.matcher(code); found.find() && mistakes.count() < 100; ) {
      String whole = found.group(2);
      String rest = found.group(4);
      String mend =
          found.group(1).matches("(?i)costs|quality")
              ? "write a pair in brackets, as [%s, %s]".formatted(whole, rest)
              : found.group(1).matches("(?i)runs|seed|.*_periods")
                  ? "write whole numbers with no separator"
                  : "write %s.%s, with a decimal point".formatted(whole, rest);
      mistakes.addUnreadable(
          lineAt(found.start()), found.group(1), whole + "," + rest + " has a comma; " + mend);
      text.setCharAt(found.start(3), '.');
    }
  }

  private TomlTable parse() {
    TomlParseResult result = Toml.parse(text.toString());
    List<String> lines = text.toString().lines().toList();
    for (TomlParseError error : result.errors()) {
      int line = error.position().line();
      Matcher key = KEY.matcher(line <= lines.size() ? lines.get(line - 1) : "");
      String problem = String.valueOf(error.getMessage());
      mistakes.addUnreadable(
          line,
          key.lookingAt() ? key.group(1) : "",
          problem.contains("previously defined")
              ? "given twice; keep one"
              : "not valid TOML (%s); write key = value, with numbers like 0.5, words in \"straight quotes\" and lists in [brackets]"
                  .formatted(unescaped(problem.replaceFirst(", expected .*", ""))));
    }
    return result;
  }

  /** The parser escapes all but ASCII. Only a character that cannot be seen keeps a code. */
  private static String unescaped(String problem) {
    return ESCAPE
        .matcher(problem)
        .replaceAll(
            escape -> {
              int code = Integer.parseInt(escape.group().substring(2), 16);
              String character = Character.toString(code);
              return character.matches("\\p{C}")
                  ? "U+%04X".formatted(code)
                  : Matcher.quoteReplacement(character);
            });
  }

  private int lineAt(int offset) {
    return 1 + (int) code.chars().limit(offset).filter(each -> each == '\n').count();
  }
}
