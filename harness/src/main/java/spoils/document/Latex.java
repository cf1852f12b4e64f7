package spoils.document;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.text.Names;

/** Sets a table in booktabs LaTeX, to be read with {@code \input}. */
final class Latex {
  /** A table with more rows than this runs over pages. */
  private static final int ROWS_A_PAGE = 30;

  /** A table with more characters a line than this is scaled to the text's width. */
  private static final int CHARACTERS_A_LINE = 70;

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

  static String of(Table table, String label) {
    String caption = "\\caption{" + escape(table.title()) + "}\\label{tab:" + label + "}";
    String head = "\\toprule\n" + line(table.header()) + "\\midrule\n";
    String body =
        table.rows().stream().map(Latex::line).collect(Collectors.joining()) + "\\bottomrule\n";
    String note =
        table.note().isEmpty()
            ? ""
            : "\\par\\smallskip{\\footnotesize " + escape(table.note()) + "\\par}\n";
    int characters = Arrays.stream(table.widths()).map(width -> width + 2).sum();
    if (table.prose() || table.rows().size() > ROWS_A_PAGE) {
      return "% Needs the packages booktabs and longtable.\n"
          + "{\\footnotesize\\setlength{\\tabcolsep}{3pt}\n"
          + ("\\begin{longtable}{" + columns(table, characters > CHARACTERS_A_LINE) + "}\n")
          + (caption + "\\\\\n" + head + "\\endfirsthead\n" + head + "\\endhead\n" + body)
          + ("\\end{longtable}}\n" + note);
    }
    String tabular =
        "\\begin{tabular}{" + columns(table, false) + "}\n" + head + body + "\\end{tabular}";
    boolean wide = characters > CHARACTERS_A_LINE;
    return (wide
            ? "% Needs the packages booktabs and graphicx.\n"
            : "% Needs the package booktabs.\n")
        + ("\\begin{table}[htbp]\n\\centering\\small\n" + caption + "\n")
        + (wide ? "\\resizebox{\\linewidth}{!}{" + tabular + "}" : tabular)
        + ("\n" + note + "\\end{table}\n");
  }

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

  /** Wrapped columns share the line by their longest word and the root of their longest entry. */
  private static String columns(Table table, boolean wrap) {
    int[] widths = table.widths();
    if (!wrap) {
      return "l" + "r".repeat(widths.length - 1);
    }
    double[] weights = new double[widths.length];
    Arrays.setAll(weights, column -> Math.sqrt(widths[column]) + longestWord(table, column));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights)
        .mapToObj(
            weight ->
                String.format(Locale.ROOT, "p{\\dimexpr %.3f\\linewidth-7pt}", weight / total))
        .collect(Collectors.joining());
  }

  private static int longestWord(Table table, int column) {
    return Stream.concat(Stream.of(table.header()), table.rows().stream())
        .flatMap(row -> Pattern.compile("[ -]").splitAsStream(row.get(column)))
        .mapToInt(String::length)
        .max()
        .orElse(0);
  }

  private static String line(List<String> entries) {
    return entries.stream()
        .map(entry -> escape(MINUS.matcher(entry).replaceAll("−")))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }
}
