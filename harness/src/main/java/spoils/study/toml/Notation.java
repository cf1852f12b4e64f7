package spoils.study.toml;

import java.text.Normalizer;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites as TOML what R, MATLAB, Python and print write otherwise, where it has one meaning. It
 * sees no string and no comment, and leaves valid TOML as it is.
 */
final class Notation {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  private static final Map<String, String> GREEK =
      Map.of(
          "α", "alpha", "β", "beta", "δ", "delta", "ε", "epsilon", "ϵ", "epsilon", "μ", "mu", "µ",
          "mu", "ν", "nu");

  /** What stands before and after a whole value. */
  private static final String BEFORE = "(?<=[=\\[,])(\\s*+)";

  private static final String AFTER = "(?=\\s*+(?:[\\]},]|$))";

  private static final Pattern GREEK_KEY =
      Pattern.compile("(?<![\\p{L}\\w])([αβδεϵμµν])(?:_?([0-9₁-₉]))?(?= *+=)");
  private static final Pattern POWER =
      Pattern.compile(
          BEFORE
              + "([-+]?)(?:(\\d++(?:\\.\\d++)?) *+(?:[*x×·⋅]|\\\\times|\\\\cdot) *+)?10"
              + " *+(?:\\^|\\*\\*) *+(?:([-+]?\\d++)|\\(([-+]?\\d++)\\)|\\{([-+]?\\d++)\\})"
              + AFTER);
  private static final Pattern WORD =
      Pattern.compile(
          BEFORE + "(?!(?i:true|false|nan|inf)\\b)(\\p{L}[\\p{L}\\p{M}\\w./-]*+)" + AFTER);
  private static final Pattern FOREIGN_KEY =
      Pattern.compile(
          "(?<![^\\s{,.])(?=[\\w-]*+[\\p{L}&&\\P{ASCII}])[\\p{L}\\p{M}\\p{N}_-]++(?= *+=)");

  private Notation() {}

  /** Plain spaces, signs and digits in place of typographic ones. */
  static String characters(String code) {
    String plain =
        code.replaceAll("[\\p{Z}\\t\\x1A]", " ")
            .replaceAll("\\p{Cf}", "")
            .replaceAll("[−‐‑‒–—]", "-");
    plain =
        replace(plain, "[！-～&&[^＂＇＃]]", wide -> Normalizer.normalize(wide, Normalizer.Form.NFKC));
    return replace(
        plain,
        "[" + SUPERSCRIPTS + "]+",
        raised -> "^" + Normalizer.normalize(raised, Normalizer.Form.NFKC).replace('−', '-'));
  }

  /** One {@code key = value} as TOML, with {@code quote} applied to the words that need quotes. */
  static String statement(String code, UnaryOperator<String> quote) {
    String text =
        code.replaceFirst("[;,] *+$", "")
            .replaceFirst("^( *+[\\p{L}\\p{N}_.-]++ *+)(?:<-|:=?)", "$1=")
            .replaceAll("(?<=[{,])( *+)(?i:by)(?= *+=[^()]*+$)", "$1step");
    text = GREEK_KEY.matcher(text).replaceAll(Notation::latinKey);
    text = FOREIGN_KEY.matcher(text).replaceAll(key -> quote.apply(key.group()));
    int equals = text.indexOf('=');
    return equals < 0 ? text : text.substring(0, equals) + value(text.substring(equals), quote);
  }

  private static String value(String code, UnaryOperator<String> quote) {
    String text =
        code.replaceAll("(?<![\\p{L}\\w.\"])\\.(?=\\d)", "0.")
            .replaceAll("(?<![\\p{L}\\w./])(\\d++)\\.(?=[eE][-+]?\\d|\\s*+(?:[\\]},*]|$))", "$1.0")
            .replaceAll("\\bc\\(((?:[^()]|\\([-+]?\\d++\\))*+)\\)", "[$1]");
    text = POWER.matcher(text).replaceAll(Notation::exponent);
    return WORD.matcher(text).replaceAll(word -> word.group(1) + quote.apply(word.group(2)));
  }

  private static String latinKey(MatchResult key) {
    String firm =
        key.group(2) == null ? "" : "_" + Normalizer.normalize(key.group(2), Normalizer.Form.NFKC);
    return GREEK.get(key.group(1)) + firm;
  }

  private static String exponent(MatchResult power) {
    return "$1$2" + (power.group(3) == null ? "1" : "$3") + "e$4$5$6";
  }

  private static String replace(String text, String pattern, UnaryOperator<String> change) {
    return Pattern.compile(pattern)
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(change.apply(found.group())));
  }
}
