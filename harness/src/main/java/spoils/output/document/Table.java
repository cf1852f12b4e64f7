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

  /** A table of numbers, with a label first in each row. */
  public Table(String id, String title, List<String> header, List<List<String>> rows, String note) {
    this(id, title, header, rows, note, false, 1);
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

  public Table asProse() {
    return new Table(id, title, header, rows, note, true, labels);
  }

  /** Without those of its last columns that pass the width of a printed page, and can be spared. */
  public Table fittedToPage(int leastColumns) {
    Table fitted = this;
    while (fitted.header.size() > leastColumns && !LatexTable.fitsInOneBlock(fitted)) {
      fitted = fitted.firstColumns(fitted.header.size() - 1);
    }
    return fitted;
  }

  /** The table in aligned columns, however wide. */
  public String text() {
    return title
        + "\n"
        + Terminal.align(
            IntStream.range(0, header.size()).mapToObj(i -> row(header.get(i), column(i))).toList())
        + (note.isEmpty() ? "" : note + "\n");
  }

  List<String> column(int place) {
    return rows.stream().map(row -> row.get(place)).toList();
  }
}
