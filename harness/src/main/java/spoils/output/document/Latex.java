package spoils.output.document;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import spoils.text.Names;

/** Turns plain text into LaTeX. */
final class Latex {
  private static final Map<Integer, String> SPECIAL =
      Map.ofEntries(
          entry((int) '\\', "\\textbackslash{}"),
          entry((int) '~', "\\textasciitilde{}"),
          entry((int) '^', "\\textasciicircum{}"),
          entry((int) '<', "\\textless{}"),
          entry((int) '>', "\\textgreater{}"),
          entry((int) '|', "\\textbar{}"),
          entry((int) '"', "''"),
          entry((int) '[', "{[}"),
          entry((int) ']', "{]}"),
          entry((int) '*', "{*}"),
          entry((int) 'α', "$\\alpha$"),
          entry((int) 'β', "$\\beta$"),
          entry((int) 'δ', "$\\delta$"),
          entry((int) 'ν', "$\\nu$"),
          entry((int) 'Δ', "$\\Delta$"),
          entry((int) 'ε', "$\\varepsilon$"),
          entry((int) 'μ', "$\\mu$"),
          entry((int) '×', "$\\times$"),
          entry((int) '±', "$\\pm$"),
          entry((int) '−', "$-$"),
          entry((int) '–', "--"),
          entry((int) '†', "\\dag{}"),
          entry((int) '…', "\\dots{}"),
          entry((int) '\n', " "),
          entry((int) 'ß', "\\ss{}"));

  /** Decomposed letters that pdfLaTeX sets with no package. */
  private static final Pattern IN_EVERY_ENGINE =
      Pattern.compile("[ -~][\\u0300-\\u0304\\u0306-\\u0308\\u030A-\\u030C\\u0327]?|[æÆœŒøØłŁı]");

  /**
   * A hyphen that is a number's sign. It is found before escaping, which writes dashes as hyphens.
   */
  private static final Pattern MINUS = Pattern.compile("(?<![\\p{L}\\w.-])-(?=\\d)");

  private Latex() {}

  /**
   * Text stays text. XeLaTeX and LuaLaTeX get every letter; pdfLaTeX gets the code of one that its
   * default fonts lack.
   */
  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int each : Names.composed(text).codePoints().toArray()) {
      String letter = Character.toString(each);
      String code = String.format(Locale.ROOT, "(U+%04X)", each);
      if (SPECIAL.containsKey(each)) {
        out.append(SPECIAL.get(each));
      } else if ("&%$#_{}".contains(letter)) {
        out.append('\\').append(letter);
      } else if (each <= 0x17F
          && IN_EVERY_ENGINE.matcher(Normalizer.normalize(letter, Normalizer.Form.NFD)).matches()) {
        out.append(letter);
      } else if (letter.matches("\\p{C}")) {
        out.append(code);
      } else {
        out.append("{\\ifdefined\\Umathchar ")
            .append(letter)
            .append("\\else")
            .append(code)
            .append("\\fi}");
      }
    }
    return out.toString();
  }

  /** An entry of a table, in which a number's sign is a minus. */
  static String field(String text) {
    return escape(MINUS.matcher(text).replaceAll("−"));
  }
}
