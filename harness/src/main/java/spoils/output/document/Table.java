package spoils.output.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A table of plain text, to be set for a terminal, a page or LaTeX.
 *
 * @param id its file name and label
 * @param prose whether its entries are sentences, to be wrapped, and not numbers
 * @param labels how many of its first columns name a row
 */
public record Table(
    String id,
    String title,
    List<String> header,
    List<List<String>> rows,
    String note,
    boolean prose,
    int labels) {

  public Table(
      String id,
      String title,
      List<String> header,
      List<List<String>> rows,
      String note,
      boolean prose) {
    this(id, title, header, rows, note, prose, 1);
  }

  /** A table of numbers, with a label first in each row. */
  public Table(String id, String title, List<String> header, List<List<String>> rows, String note) {
    this(id, title, header, rows, note, false);
  }

  /** A row that starts with a label. */
  public static List<String> row(String label, List<String> entries) {
    List<String> row = new ArrayList<>(entries);
    row.addFirst(label);
    return row;
  }

  Table firstColumns(int count) {
    return new Table(
        id,
        title,
        header.subList(0, count),
        rows.stream().map(row -> row.subList(0, count)).toList(),
        note,
        prose,
        Math.min(labels, count));
  }

  public Table withLabels(int count) {
    return new Table(id, title, header, rows, note, prose, count);
  }

  /** Without those of its last columns that pass the width of a printed page, and can be spared. */
  public Table fittedToPage(int leastColumns) {
    Table fitted = this;
    while (fitted.header.size() > leastColumns && !LatexTable.fitsInOneBlock(fitted)) {
      fitted = fitted.firstColumns(fitted.header.size() - 1);
    }
    return fitted;
  }

  /** The table in aligned columns. */
  public String text() {
    List<List<String>> lines = new ArrayList<>(rows);
    lines.addFirst(header);
    int[] widths = widths();
    StringBuilder text = new StringBuilder(title).append('\n');
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - line.get(i).length());
        text.append(i == 0 ? line.get(i) + padding : "  " + padding + line.get(i));
      }
      text.append('\n');
    }
    return note.isEmpty() ? text.toString() : text + note + "\n";
  }

  /** The characters in the longest entry of each column. */
  int[] widths() {
    return IntStream.range(0, header.size())
        .map(
            i ->
                rows.stream()
                    .mapToInt(row -> row.get(i).length())
                    .reduce(header.get(i).length(), Math::max))
        .toArray();
  }
}
