package spoils.study.toml;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.study.toml.Token.Kind;

/**
 * Splits a study into tokens, whether it is TOML or as R, MATLAB or a word processor would have it.
 * Comments are dropped. Outside strings, typographic characters become plain ones.
 */
final class Tokenizer {
  private static final String STRING =
      String.join(
          "|",
          "\"{3}(?:[^\"\\\\]++|\\\\[\\s\\S]|\"(?!\"\"))*+\"{3,5}",
          "'{3}(?:[^']++|'(?!''))*+'{3,5}",
          "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"",
          "'[^'\\n]*+'");
  private static final String CURLY_STRING =
      "[“”„«\"][^“”»\"\\n]{0,400}+[“”»\"]|[‘’‚'][^‘’'\\n]{0,400}+[‘’']";

  /** Beside a number, % may mean per cent and // division, so there they start no comment. */
  private static final String COMMENT =
      String.join(
          "|",
          "#.*+",
          "^ *+```\\w*+ *+$",
          "%\\{ *+\\n[\\s\\S]*?%\\}",
          "/\\*[\\s\\S]{0,4000}?\\*/",
          "(?<![\\d.]\\h{0,40})%(?!\\{ *+\\n).*+",
          "(?<![\\p{L}:])//(?! *+[\\d.]++ *+$).*+");

  /** What is not code. It is found first, since its characters stand as they are. */
  private static final Pattern TEXT =
      Pattern.compile(
          "(?<string>%s)|(?<curly>%s)|(?<comment>%s)|(?<percent>%%.*+)|[\"'“”„‘’].*+"
              .formatted(STRING, CURLY_STRING, COMMENT),
          Pattern.MULTILINE | Pattern.UNIX_LINES);

  private static final String DECIMAL = "(?:\\d[\\d_]*+\\.?\\d*+|\\.\\d++)";
  private static final String IN_WORD = "[\\p{L}\\p{M}\\p{N}_./-]";

  /** A power of ten. The first group is its factor, and one of the others its exponent. */
  static final Pattern POWER =
      Pattern.compile(
          "(?:("
              + DECIMAL
              + ") *+(?:[*x×·⋅]|\\\\times|\\\\cdot) *+)?10 *+(?:\\^|\\*\\*) *+"
              + "(?:([-+]?\\d++)|\\(([-+]?\\d++)\\)|\\{([-+]?\\d++)\\})");

  private static final Pattern CODE =
      Pattern.compile(
          String.join(
              "|",
              "(?<space>[ \\n]++)",
              "(?<power>" + POWER.pattern() + ")",
              "(?<number>" + DECIMAL + "(?:[eE][-+]?\\d++)?+(?!" + IN_WORD + "))",
              "(?<word>[\\p{L}\\p{N}_]" + IN_WORD + "*+)",
              "<-|:=|(?s:.)"));

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

  private final List<Token> tokens = new ArrayList<>();
  private int line = 1;
  private boolean spaced;

  private Tokenizer() {}

  static List<Token> split(String study) {
    Tokenizer tokenizer = new Tokenizer();
    int end = 0;
    for (Matcher text = TEXT.matcher(study); text.find(); end = text.end()) {
      tokenizer.code(study.substring(end, text.start()));
      tokenizer.text(text);
    }
    tokenizer.code(study.substring(end));
    return tokenizer.tokens;
  }

  /** The TOML string that stands for this text. */
  static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private void text(Matcher found) {
    String text = found.group();
    if (found.group("string") != null) {
      add(Kind.STRING, text);
    } else if (found.group("curly") != null) {
      add(Kind.STRING, quoted(text.substring(1, text.length() - 1)));
    } else if (found.group("comment") != null) {
      skip(text);
    } else if (found.group("percent") != null) {
      add(Kind.SYMBOL, "%");
    } else {
      add(Kind.UNCLOSED_STRING, text);
    }
  }

  private void code(String code) {
    for (Matcher found = CODE.matcher(plain(code)); found.find(); ) {
      if (found.group("space") != null) {
        skip(found.group());
      } else if (found.group("power") != null) {
        add(Kind.POWER, found.group());
      } else if (found.group("number") != null) {
        add(Kind.NUMBER, found.group());
      } else {
        add(found.group("word") != null ? Kind.WORD : Kind.SYMBOL, found.group());
      }
    }
  }

  private void add(Kind kind, String text) {
    // Strings that touch are kept apart, or their quotes could be read as a triple one.
    boolean touching = kind == Kind.STRING && !tokens.isEmpty() && tokens.getLast().kind() == kind;
    tokens.add(new Token(kind, text, line, spaced || touching));
    line += Token.lineBreaks(text);
    spaced = false;
  }

  private void skip(String text) {
    line += Token.lineBreaks(text);
    spaced = true;
  }

  private static String plain(String code) {
    StringBuilder plain = new StringBuilder();
    boolean raised = false;
    for (int each :
        code.codePoints().filter(c -> Character.getType(c) != Character.FORMAT).toArray()) {
      boolean superscript = SUPERSCRIPTS.indexOf(each) >= 0;
      plain.append(superscript && !raised ? "^" : "").append(plain(each));
      raised = superscript;
    }
    return plain.toString();
  }

  private static String plain(int character) {
    // Old editors end a file with Ctrl-Z, which is 0x1A.
    if (Character.isSpaceChar(character) || character == '\t' || character == 0x1A) {
      return " ";
    }
    if ("−‐‑‒–—⁻".indexOf(character) >= 0) {
      return "-";
    }
    String text = Character.toString(character);
    boolean fullWidth = character >= '！' && character <= '～' && !"＂＇＃".contains(text);
    return fullWidth || SUPERSCRIPTS.contains(text)
        ? Normalizer.normalize(text, Normalizer.Form.NFKC)
        : text;
  }
}
