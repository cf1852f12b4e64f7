package spoils.output.document;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets a table in booktabs LaTeX, to be read with {@code \input}. All tables have one type size. In
 * one that is too wide, intervals go below their means and headings break. Columns that still do
 * not fit go on below.
 */
final class LatexTable {
  private static final String TYPE = "\\footnotesize\\setlength{\\tabcolsep}{4pt}";

  /** The digits that fill a line of the class {@code article} in that type. */
  private static final int DIGITS_A_LINE = 82;

  /** The space between two columns, in digits. */
  private static final int GAP = 2;

  /** The characters that the labels of a row may take together, before they break. */
  private static final int CHARACTERS_OF_LABELS = 36;

  /** A heading above short labels breaks only at this many characters. */
  private static final int LEAST_LABEL_HEADING = 13;

  /** A table with more lines than this runs over pages. */
  private static final int LINES_A_PAGE = 44;

  private static final Pattern INTERVAL = Pattern.compile("(.+) (\\[[^\\[]+])");

  /** The lines of a heading, and those of each entry. */
  private record Column(List<String> heading, List<List<String>> entries, boolean label) {
    /** In digits. */
    double width() {
      return Stream.concat(heading.stream(), entries.stream().flatMap(List::stream))
          .mapToDouble(text -> text.chars().mapToDouble(LatexTable::widthOf).sum())
          .max()
          .orElse(0);
    }
  }

  private final Table table;
  private final String caption;

  private LatexTable(Table table, String label) {
    this.table = table;
    caption = "\\caption{" + Latex.escape(table.title()) + "}\\label{tab:" + label + "}";
  }

  static String of(Table table, String label) {
    return new LatexTable(table, label).text();
  }

  static boolean fitsInOneBlock(Table table) {
    return new LatexTable(table, "").blocks().size() == 1;
  }

  private String text() {
    String note =
        table.note().isEmpty()
            ? ""
            : "\\par\\smallskip\\noindent\\parbox{\\linewidth}{"
                + Latex.escape(table.note())
                + "}\\par\n";
    List<List<Column>> blocks = table.prose() ? List.of(columns(false)) : blocks();
    long lines =
        blocks.stream().mapToLong(block -> (head(block) + body(block)).lines().count()).sum();
    if (needsParagraphs() || lines > LINES_A_PAGE) {
      return "% Needs the packages booktabs and longtable.\n{"
          + TYPE
          + "\n"
          + IntStream.range(0, blocks.size())
              .mapToObj(place -> longTable(blocks.get(place), place == 0))
              .collect(Collectors.joining())
          + note
          + "}\n";
    }
    return "% Needs the package booktabs.\n\\begin{table}[htbp]\n\\centering"
        + (TYPE + "\n" + caption + "\n\\smallskip\n")
        + blocks.stream()
            .map(
                block ->
                    "\\begin{tabular}{"
                        + format(block)
                        + "}\n"
                        + head(block)
                        + body(block)
                        + "\\end{tabular}\n")
            .collect(Collectors.joining("\\par\\medskip\n"))
        + note
        + "\\end{table}\n";
  }

  /** Every longtable takes a number, so a later block gives its own back. */
  private String longTable(List<Column> block, boolean first) {
    return (first ? "" : "\\addtocounter{table}{-1}\n")
        + ("\\begin{longtable}{" + (needsParagraphs() ? paragraphs() : format(block)) + "}\n")
        + (first ? caption + "\\\\\n" + head(block) + "\\endfirsthead\n" : "")
        + (head(block) + "\\endhead\n" + body(block) + "\\end{longtable}\n");
  }

  /** As many columns as fit beside the labels, and then the next ones. */
  private List<List<Column>> blocks() {
    List<Column> whole = columns(false);
    if (width(whole) <= DIGITS_A_LINE) {
      return List.of(whole);
    }
    List<Column> narrow = columns(true);
    List<Column> labels = narrow.subList(0, table.labels());
    List<List<Column>> blocks = new ArrayList<>(List.of(new ArrayList<>(labels)));
    for (Column column : narrow.subList(labels.size(), narrow.size())) {
      List<Column> last = blocks.getLast();
      if (last.size() > labels.size() && width(last) + GAP + column.width() > DIGITS_A_LINE) {
        blocks.add(new ArrayList<>(labels));
      }
      blocks.getLast().add(column);
    }
    return blocks;
  }

  private List<Column> columns(boolean narrow) {
    return IntStream.range(0, table.header().size())
        .mapToObj(column -> column(column, narrow))
        .toList();
  }

  private Column column(int place, boolean narrow) {
    boolean label = place < table.labels();
    String heading = table.header().get(place);
    List<List<String>> entries =
        table.rows().stream()
            .map(row -> narrow ? broken(row.get(place), label) : List.of(row.get(place)))
            .toList();
    int width =
        longest(
            Stream.concat(
                entries.stream().flatMap(List::stream), Arrays.stream(heading.split(" ", -1))));
    return new Column(
        narrow
            ? Terminal.wrap(
                heading, label ? Math.max(width, LEAST_LABEL_HEADING) : Math.max(width, 1))
            : List.of(heading),
        entries,
        label);
  }

  private List<String> broken(String entry, boolean label) {
    Matcher estimate = INTERVAL.matcher(entry);
    return !label && estimate.matches()
        ? List.of(estimate.group(1), estimate.group(2))
        : Terminal.wrap(entry, CHARACTERS_OF_LABELS / (label ? Math.min(table.labels(), 2) : 1));
  }

  private String format(List<Column> block) {
    return block.stream()
        .map(column -> column.label() || table.prose() ? "l" : "c")
        .collect(Collectors.joining());
  }

  private boolean needsParagraphs() {
    return table.prose() && width(columns(false)) > DIGITS_A_LINE;
  }

  /** Wrapped columns share the line by their longest word and the root of their longest entry. */
  private String paragraphs() {
    double[] weights = new double[table.header().size()];
    Arrays.setAll(weights, column -> Math.sqrt(longest(entries(column))) + longestWord(column));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights)
        .mapToObj(
            weight ->
                String.format(Locale.ROOT, "p{\\dimexpr %.3f\\linewidth-9pt}", weight / total))
        .collect(Collectors.joining());
  }

  private int longestWord(int column) {
    return longest(entries(column).flatMap(Pattern.compile("[ -]")::splitAsStream));
  }

  private Stream<String> entries(int column) {
    return Table.row(table.header().get(column), table.column(column)).stream();
  }

  /** Short headings stand at the foot of long ones. */
  private static String head(List<Column> block) {
    int height = block.stream().mapToInt(column -> column.heading().size()).max().orElse(0);
    List<List<String>> headings =
        block.stream()
            .map(
                column ->
                    Stream.concat(
                            Collections.nCopies(height - column.heading().size(), "").stream(),
                            column.heading().stream())
                        .toList())
            .toList();
    return "\\toprule\n" + lines(headings, "") + "\\midrule\n";
  }

  /** Rows of several lines stand a little apart. */
  private String body(List<Column> block) {
    boolean tall =
        block.stream()
            .flatMap(column -> column.entries().stream())
            .anyMatch(entry -> entry.size() > 1);
    return IntStream.range(0, table.rows().size())
            .mapToObj(
                row ->
                    lines(
                        block.stream().map(column -> column.entries().get(row)).toList(),
                        tall ? "[3pt]" : ""))
            .collect(Collectors.joining())
        + "\\bottomrule\n";
  }

  /** One row. No page may break inside it. */
  private static String lines(List<List<String>> entries, String space) {
    int height = entries.stream().mapToInt(List::size).max().orElse(0);
    return IntStream.range(0, height)
        .mapToObj(
            line ->
                entries.stream()
                    .map(entry -> line < entry.size() ? Latex.field(entry.get(line)) : "")
                    .collect(
                        Collectors.joining(
                            " & ", "", " \\\\" + (line + 1 < height ? "*" : space) + "\n")))
        .collect(Collectors.joining());
  }

  private static double width(List<Column> block) {
    return block.stream().mapToDouble(column -> column.width() + GAP).sum();
  }

  /** About that of a character, in digits. */
  private static double widthOf(int character) {
    if ("[](),. iljft".indexOf(character) >= 0) {
      return 0.65;
    }
    return character > 'z' || Character.isUpperCase(character) || "%-=mw".indexOf(character) >= 0
        ? 1.6
        : 1.05;
  }

  private static int longest(Stream<String> texts) {
    return texts.mapToInt(String::length).max().orElse(0);
  }
}
