package spoils.payoffs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;
import spoils.text.Numbers;

/** Reads a game of two firms with a row for each action of firm 1, and both payoffs in a cell. */
final class PayoffMatrix {
  /** What may stand between two payoffs. The first that a cell has counts, as a comma is last. */
  private static final List<Pattern> SEPARATORS =
      Stream.of("[;|]", ",\\s", "/", "\\s+", ",").map(Pattern::compile).toList();

  private static final Pattern ONE_NUMBER = Pattern.compile("[-+−]?\\d+(,\\d+)?");
  private static final String ADVICE =
      "put a comma and a space between the two payoffs, as in (3, 3) or (2,5, 1,5)";

  /** The payoffs of one cell, as they were written. */
  private record Entry(int line, String row, String column, String text, List<String> payoffs) {
    /** Whether it could as well be one number with a decimal comma. */
    boolean likeOneNumber() {
      return ONE_NUMBER.matcher(text).matches();
    }
  }

  private PayoffMatrix() {}

  /** In a matrix no two rows start alike. So it is in a long table whose rows are numbered. */
  static boolean isOne(Sheet sheet) {
    List<String> first = sheet.rows().stream().map(row -> row.field(0)).toList();
    boolean distinct = Set.copyOf(first).size() == first.size();
    List<String> cells = cells(sheet.rows().getFirst());
    int headings = headings(sheet).size();
    if (cells.size() >= Math.max(2 * headings - 2, headings + 1)
        || cells.stream()
            .allMatch(cell -> LongForm.startsAsNumber(cell) && payoffs(cell).size() > 1)) {
      return distinct || sheet.header().field(0).isEmpty();
    }
    return distinct
        && !first.stream().allMatch(field -> field.matches("\\d+"))
        && sheet.header().fields().stream().noneMatch(OwnHeadings::namesAProfit);
  }

  static Sheet read(String file, Sheet sheet) {
    List<Entry> entries = entries(file, sheet);
    if (entries.size() > LongForm.MAX_ROWS) {
      throw Sheet.tooLong(file, LongForm.MAX_ROWS);
    }
    boolean decimalCommas =
        entries.stream()
                .filter(entry -> entry.payoffs().size() == 2)
                .flatMap(entry -> entry.payoffs().stream())
                .anyMatch(payoff -> payoff.contains(","))
            || (sheet.delimiter() == ';' && entries.stream().allMatch(Entry::likeOneNumber));
    List<Sheet.Row> rows = new ArrayList<>();
    for (Entry entry : entries) {
      Optional<String> fault = fault(entry, decimalCommas);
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

  private static Optional<String> fault(Entry entry, boolean decimalCommas) {
    List<String> payoffs = entry.payoffs();
    if (payoffs.size() == 1) {
      return Optional.of("does not hold both firms' payoffs");
    }
    if (payoffs.size() > 2) {
      return Optional.of("could be split into two payoffs in several ways");
    }
    if (entry.likeOneNumber() && decimalCommas) {
      return Optional.of(
          "could be two payoffs or one number, in a file that seems to have decimal commas");
    }
    return payoffs.getLast().matches("0\\d+")
        ? Optional.of("could be two payoffs or one number")
        : Optional.empty();
  }

  private static List<Entry> entries(String file, Sheet sheet) {
    List<String> headings = headings(sheet);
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
        entries.add(new Entry(row.line(), row.field(0), columns.get(i), text, payoffs(text)));
      }
    }
    return entries;
  }

  private static List<String> headings(Sheet sheet) {
    return sheet.header().fields().stream().filter(field -> !field.isEmpty()).toList();
  }

  /** A row's fields between its name and any empty ones at its end. */
  private static List<String> cells(Sheet.Row row) {
    return row.fields().stream().skip(1).toList().reversed().stream()
        .dropWhile(String::isEmpty)
        .toList()
        .reversed();
  }

  private static List<String> payoffs(String cell) {
    String bare = cell.replaceFirst("^[(\\[](.*)[)\\]]$", "$1").strip();
    return SEPARATORS.stream()
        .map(separator -> Stream.of(separator.split(bare, -1)).map(String::strip).toList())
        .filter(parts -> parts.size() > 1)
        .findFirst()
        .orElse(List.of(bare));
  }
}
