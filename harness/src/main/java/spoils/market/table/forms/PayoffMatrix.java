package spoils.market.table.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;
import spoils.text.Numbers;

/** Reads a game of two firms with a row for each action of firm 1, and both payoffs in a cell. */
final class PayoffMatrix {
  private static final String ADVICE =
      "put a comma and a space between the two payoffs, as in (3, 3) or (2,5, 1,5)";

  /** The payoffs of one cell, as they were written. */
  private record Entry(int line, String row, String column, String text, List<String> payoffs) {}

  private PayoffMatrix() {}

  /** In a matrix no two rows start alike. So it is in a long table whose rows are numbered. */
  static boolean isOne(Sheet sheet) {
    List<String> first = sheet.column(0);
    boolean distinct = Set.copyOf(first).size() == first.size();
    List<String> cells = cells(sheet.rows().getFirst());
    List<String> headings = sheet.header().filled();
    long profits = headings.stream().filter(OwnHeadings::namesAProfit).count();
    // Under headings that name profits, cells such as 3,5 have decimal commas.
    boolean pairs =
        !cells.isEmpty()
            && cells.stream().allMatch(Payoffs::couldBeSeveral)
            && (profits < 2 || cells.stream().anyMatch(Payoffs::mustBeSeveral));
    if (pairs || cells.size() >= Math.max(2 * headings.size() - 2, headings.size() + 1)) {
      return distinct || sheet.header().field(0).isEmpty();
    }
    return distinct && profits == 0 && !first.stream().allMatch(field -> field.matches("\\d+"));
  }

  static Sheet read(String file, Sheet sheet) {
    requireNames(file, sheet);
    List<Entry> entries = entries(file, sheet);
    if (entries.size() > LongForm.MAX_ROWS) {
      throw Sheet.tooLong(file, LongForm.MAX_ROWS);
    }
    boolean decimalCommas =
        entries.stream()
            .filter(entry -> entry.payoffs().size() == 2)
            .flatMap(entry -> entry.payoffs().stream())
            .anyMatch(payoff -> payoff.contains(","));
    // Accountants put a loss in brackets.
    boolean allSingle =
        entries.stream().allMatch(entry -> Payoffs.couldBeOne(Payoffs.bare(entry.text())));
    List<Sheet.Row> rows = new ArrayList<>();
    for (Entry entry : entries) {
      Optional<String> fault = fault(entry, decimalCommas, allSingle);
      if (fault.isPresent()) {
        throw LongForm.mistake(
            file,
            entry.line(),
            "%s under %s %s; %s"
                .formatted(
                    SheetNumbers.quoted(entry.text()),
                    SheetNumbers.quoted(entry.column()),
                    fault.get(),
                    ADVICE));
      }
      rows.add(
          new Sheet.Row(
              entry.line(),
              List.of(
                  entry.row(), entry.column(), entry.payoffs().get(0), entry.payoffs().get(1))));
    }
    return new Sheet(
        sheet.delimiter(), new Sheet.Row(sheet.header().line(), LongForm.headings(2)), rows);
  }

  /** Any text is a name, so payoffs would be taken for names that were left out. */
  private static void requireNames(String file, Sheet sheet) {
    if (sheet.header().field(0).isEmpty()) {
      return;
    }
    List<String> columns = sheet.header().fields();
    List<String> rows = sheet.column(0);
    if (columns.stream().anyMatch(Payoffs::mustBeSeveral)
        && (rows.stream().noneMatch(Payoffs::couldBeSeveral)
            || Payoffs.mustBeSeveral(columns.getFirst()))) {
      throw LongForm.mistake(
          file,
          sheet.header().line(),
          "the matrix starts with payoffs; name firm 2's actions in a row above them");
    }
    if (rows.stream().anyMatch(Payoffs::mustBeSeveral)
        && columns.stream().noneMatch(Payoffs::couldBeSeveral)) {
      throw LongForm.mistake(
          file,
          sheet.rows().getFirst().line(),
          "the rows start with payoffs; name firm 1's actions in a column before them");
    }
  }

  private static Optional<String> fault(Entry entry, boolean decimalCommas, boolean allSingle) {
    List<String> payoffs = entry.payoffs();
    if (payoffs.size() == 1) {
      return Optional.of("does not hold both firms' payoffs");
    }
    if (payoffs.size() > 2) {
      return Optional.of("could be split into two payoffs in several ways");
    }
    if (allSingle && Payoffs.couldBeOne(entry.text())) {
      return Optional.of("could be two payoffs or one number, and so could every other cell");
    }
    if (decimalCommas && entry.text().matches("[-+−]?\\d+,\\d+")) {
      return Optional.of(
          "could be two payoffs or one number, in a file that seems to have decimal commas");
    }
    return payoffs.getLast().matches("0\\d+")
        ? Optional.of("could be two payoffs or one number")
        : Optional.empty();
  }

  private static List<Entry> entries(String file, Sheet sheet) {
    List<String> headings = sheet.header().filled();
    int width = cells(sheet.rows().getFirst()).size();
    // The corner above the rows' names may be empty, hold a title, or be left out.
    boolean titled =
        !sheet.header().field(0).isEmpty()
            && width != headings.size()
            && width != 2 * headings.size();
    List<String> columns = headings.subList(titled ? 1 : 0, headings.size());
    List<Entry> entries = new ArrayList<>();
    for (Sheet.Row row : sheet.rows()) {
      List<String> cells = cells(row);
      // Without quotation marks, a comma between the payoffs splits every cell in two.
      boolean split = cells.size() == 2 * columns.size();
      if (!split && cells.size() != columns.size()) {
        throw LongForm.mistake(
            file,
            row.line(),
            "the row has %s, and the header names %s of firm 2; give each a cell with both payoffs"
                .formatted(
                    Numbers.count(cells.size(), "value"), Numbers.count(columns.size(), "action")));
      }
      for (int i = 0; i < columns.size(); i++) {
        String text = split ? cells.get(2 * i) + ", " + cells.get(2 * i + 1) : cells.get(i);
        entries.add(new Entry(row.line(), row.field(0), columns.get(i), text, Payoffs.in(text)));
      }
    }
    return entries;
  }

  /** A row's fields between its name and any empty ones at its end. */
  private static List<String> cells(Sheet.Row row) {
    return row.fields().stream().skip(1).toList().reversed().stream()
        .dropWhile(String::isEmpty)
        .toList()
        .reversed();
  }
}
