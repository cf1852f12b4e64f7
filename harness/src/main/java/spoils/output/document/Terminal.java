package spoils.output.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** Sets text and tables in 80 columns. */
public final class Terminal {
  private static final int WIDTH = 80;
  private static final int LONGEST_ENTRY = 38;

  private Terminal() {}

  /** Breaks each line that is too long. */
  public static String wrap(String text) {
    return text.lines()
        .flatMap(line -> line.length() > WIDTH ? wrap(line, WIDTH).stream() : Stream.of(line))
        .collect(Collectors.joining("\n"));
  }

  /**
   * The table in one block, without those of its last columns that do not fit and can be spared.
   */
  public static String fitted(Table table, int leastColumns) {
    int count = table.header().size();
    while (count > leastColumns
        && columns(table.firstColumns(count)).stream().mapToInt(column -> width(column) + 2).sum()
                - 2
            > WIDTH) {
      count--;
    }
    return of(table.firstColumns(count));
  }

  /** Headings break between words. Columns that still do not fit go on below, beside the first. */
  public static String of(Table table) {
    List<List<String>> columns = columns(table);
    List<String> blocks = new ArrayList<>();
    for (int next = 1; next < columns.size(); ) {
      List<List<String>> block = new ArrayList<>(List.of(columns.getFirst()));
      int used = width(columns.getFirst());
      while (next < columns.size() && used + 2 + width(columns.get(next)) <= WIDTH) {
        used += 2 + width(columns.get(next));
        block.add(columns.get(next++));
      }
      blocks.add(align(block));
    }
    String note = table.note().isEmpty() ? "" : wrap(table.note()) + "\n";
    return wrap(table.title()) + "\n" + String.join("\n", blocks) + note;
  }

  /** Each column's lines: its heading, with blank lines above a short one, and its entries. */
  private static List<List<String>> columns(Table table) {
    boolean fits =
        IntStream.range(0, table.header().size())
                    .map(i -> width(Table.row(table.header().get(i), table.column(i))) + 2)
                    .sum()
                - 2
            <= WIDTH;
    List<List<String>> columns = new ArrayList<>();
    for (int i = 0; i < table.header().size(); i++) {

      List<String> entries = table.column(i).stream().map(Terminal::clip).toList();
      String heading = clip(table.header().get(i));
      int word = width(List.of(heading.split(" ", -1)));
      List<String> lines =
          new ArrayList<>(wrap(heading, fits ? WIDTH : Math.max(word, width(entries))));
      lines.addAll(entries);
      columns.add(lines);
    }
    int height = columns.stream().mapToInt(List::size).max().orElse(0);
    columns.forEach(lines -> lines.addAll(0, Collections.nCopies(height - lines.size(), "")));
    return columns;
  }

  static String align(List<List<String>> columns) {
    int[] widths = columns.stream().mapToInt(Terminal::width).toArray();
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < columns.getFirst().size(); row++) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < columns.size(); i++) {
        String entry = columns.get(i).get(row);
        String padding = " ".repeat(widths[i] - entry.length());
        line.append(i == 0 ? entry + padding : "  " + padding + entry);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Breaks at spaces, and a word that is too long between any two characters. */
  public static List<String> wrap(String line, int width) {
    String wrapped = WordUtils.wrap(line, width, "\n", true);
    // A character beyond 16 bits is two in Java, and must stay whole.
    return List.of(wrapped.replaceAll("(\\p{Cs})\n(\\p{Cs})", "$1$2\n").split("\n", -1));
  }

  /** The middle goes, since names in a sweep differ at their ends. */
  private static String clip(String entry) {
    int half = LONGEST_ENTRY / 2;
    return entry.length() <= LONGEST_ENTRY
        ? entry
        : entry.substring(0, half - 1) + "…" + entry.substring(entry.length() - half);
  }

  private static int width(List<String> lines) {
    return lines.stream().mapToInt(String::length).max().orElse(0);
  }
}
