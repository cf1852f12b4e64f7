package spoils.study.toml;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import spoils.study.Limits;

/** Parses a study. Text that is valid TOML is taken as it stands; only other text is repaired. */
final class Syntax {
  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.defaults().withMaxNestingDepth(Limits.NESTING);

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:u\\p{XDigit}{4}|U00(?:0\\p{XDigit}|10)\\p{XDigit}{4})");
  private static final Pattern KEY = Pattern.compile("\\s*+([\\w.-]{1,80}+)\\s*+[=:]");

  /** The problem where the parser gives up. */
  static final String UNREADABLE = "a character is out of place";

  private Syntax() {}

  static TomlTable parse(String text, Mistakes mistakes) {
    return read(text)
        .filter(result -> !result.hasErrors())
        .orElseGet(() -> parseRepaired(Repair.toToml(Tokenizer.split(text), mistakes), mistakes));
  }

  /** Empty where the parser gives up, as it does on some stray characters between braces. */
  static Optional<TomlParseResult> read(String text) {
    try {
      return Optional.of(Toml.parse(text, OPTIONS));
    } catch (RuntimeException gaveUp) {
      return Optional.empty();
    }
  }

  private static TomlParseResult parseRepaired(String text, Mistakes mistakes) {
    Optional<TomlParseResult> read = read(text);
    if (read.isEmpty()) {
      mistakes.add(1, "", explain(UNREADABLE));
      throw mistakes.asBadInput();
    }
    TomlParseResult result = read.get();
    List<String> lines = text.lines().toList();
    for (TomlParseError error : result.errors()) {
      int line = error.position().line();
      Matcher key = KEY.matcher(line <= lines.size() ? lines.get(line - 1) : "");
      mistakes.addUnreadable(
          line, key.lookingAt() ? key.group(1) : "", explain(String.valueOf(error.getMessage())));
    }
    return result;
  }

  /** One of the parser's problems, in the words of a study. */
  static String explain(String problem) {
    if (problem.startsWith("Nesting is too deep")) {
      return "nested deeper than the limit of " + Limits.NESTING + "; close the brackets above";
    }
    return problem.contains("previously defined")
        ? "given twice; keep one"
        : "not valid TOML (%s); write key = value, with numbers like 0.5, words in \"straight quotes\" and lists in [brackets]"
            .formatted(unescaped(problem.replaceFirst(", expected .*", "")));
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
}
