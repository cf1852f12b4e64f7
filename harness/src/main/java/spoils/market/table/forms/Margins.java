package spoils.market.table.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;

/**
 * Sets aside what stands around a game in its sheet: labels, remarks and a source line. What could
 * be part of the game stays, so that a slip in it is named.
 */
final class Margins {
  private static final Pattern SOURCE = Pattern.compile("(?i)(source|note)s?\\b *+[:.]");
  private static final Pattern TOTAL = Pattern.compile("(?i)(totals?|sum|mean|average):?");
  private static final Pattern SENTENCE = Pattern.compile("[#*†]|(\\S++\\s++){2}");
  private static final Pattern SECOND_FIRM = Pattern.compile("(?i)(firm|player)[ _]?(2|two|II)");

  private Margins() {}

  /** Without the lines of text or totals at its end. */
  static Sheet withoutFootnotes(String file, Sheet sheet, Consumer<String> notes) {
    List<Sheet.Row> rows = sheet.rows();
    int end = rows.size();
    Map<String, Long> starts =
        rows.stream().collect(Collectors.groupingBy(row -> row.field(0), Collectors.counting()));
    while (end > 1
        && (isFootnote(rows.get(end - 1), sheet.header())
            || (starts.size() < rows.size() && isTotal(rows.get(end - 1), starts)))) {
      end--;
    }
    if (end < rows.size()) {
      notes.accept(
          "%s:%s: ignoring the text below the table, from %s on"
              .formatted(
                  file,
                  rows.get(end).line(),
                  SheetNumbers.quoted(rows.get(end).filled().getFirst())));
    }
    return new Sheet(sheet.delimiter(), sheet.header(), rows.subList(0, end));
  }

  /** In a table whose rows start with an action, that action starts more than one. */
  private static boolean isTotal(Sheet.Row row, Map<String, Long> starts) {
    return TOTAL.matcher(row.field(0)).matches()
        && starts.getOrDefault(row.field(0), 0L) == 1
        && row.fields().stream().noneMatch(Payoffs::mustBeSeveral);
  }

  /** Commas may have split its text into several fields. */
  private static boolean isFootnote(Sheet.Row row, Sheet.Row header) {
    List<String> fields = row.filled();
    if (SOURCE.matcher(fields.getFirst()).lookingAt()) {
      return true;
    }
    long numbers = fields.stream().filter(Payoffs::any).count();
    return !header.fields().contains(fields.getFirst())
        && fields.stream().noneMatch(Payoffs::couldBeSeveral)
        && (SENTENCE.matcher(fields.getFirst()).lookingAt()
            ? numbers < 2
            : numbers == 0 && fields.size() < 3);
  }

  /** A long table without the words that stand to its right under no heading. */
  static Sheet withoutRemarks(String file, Sheet sheet, Consumer<String> notes) {
    int end = sheet.header().fields().size();
    while (sheet.header().field(end - 1).isEmpty()) {
      end--;
    }
    List<String> remarks = beyond(sheet, end);
    // After a column of the user's own, they could be its text, pushed on by a stray separator.
    if (remarks.isEmpty()
        || remarks.stream().anyMatch(Payoffs::any)
        || LongForm.column(sheet.header().field(end - 1)).isEmpty()) {
      return sheet;
    }
    noteRemarks(file, remarks, notes);
    return sheet.columns(0, end);
  }

  /** The columns from the names of a matrix's rows to its last payoffs, if the sheet is one. */
  static Sheet aroundMatrix(Sheet sheet) {
    return sheet.columns(names(sheet), end(sheet));
  }

  /** Tells what {@link #aroundMatrix} leaves out, and refuses a label that contradicts it. */
  static void explainMatrix(String file, Sheet sheet, Consumer<String> notes) {
    for (Sheet.Row row : sheet.columns(0, names(sheet)).rows()) {
      for (String label : row.filled()) {
        if (SECOND_FIRM.matcher(label).matches()) {
          throw LongForm.mistake(
              file,
              row.line(),
              SheetNumbers.quoted(label)
                  + " stands beside the rows, so it is not clear whose payoff comes first; give"
                  + " firm 1 the rows and the first payoff of each cell");
        }
      }
    }
    noteRemarks(file, beyond(sheet, end(sheet)), notes);
  }

  /** The column that names the rows. Those before it are empty, or hold the firm's label. */
  private static int names(Sheet sheet) {
    int column = firstFilled(sheet, 0);
    List<String> fields = sheet.column(column);
    boolean labels = fields.contains("") || Set.copyOf(fields).size() == 1;
    boolean namesFollow =
        sheet.header().field(column + 1).isEmpty()
            || sheet.column(column + 1).stream().noneMatch(Payoffs::any);
    return labels && namesFollow ? firstFilled(sheet, column + 1) : column;
  }

  private static int firstFilled(Sheet sheet, int from) {
    return from
        + sheet.columns(from, sheet.width()).rows().stream()
            .filter(row -> !row.filled().isEmpty())
            .mapToInt(Margins::indent)
            .min()
            .orElse(0);
  }

  /** The number of empty fields before the first that is not. */
  static int indent(Sheet.Row row) {
    return (int) row.fields().stream().takeWhile(String::isEmpty).count();
  }

  /** The column after the last that holds a number, or that is named as one of the rows is. */
  private static int end(Sheet sheet) {
    Set<String> names = Set.copyOf(sheet.column(names(sheet)));
    Sheet.Row header = sheet.header();
    int end =
        IntStream.rangeClosed(1, header.fields().size())
            .filter(after -> !header.field(after - 1).isEmpty())
            .filter(after -> names.contains(header.field(after - 1)))
            .max()
            .orElse(0);
    for (Sheet.Row row : Stream.concat(Stream.of(header), sheet.rows().stream()).toList()) {
      for (int column = row.fields().size() - 1; column >= end; column--) {
        if (Payoffs.any(row.field(column))) {
          end = column + 1;
        }
      }
    }
    return end;
  }

  private static List<String> beyond(Sheet sheet, int end) {
    Sheet margin = sheet.columns(end, sheet.width());
    List<String> remarks = new ArrayList<>(margin.header().filled());
    margin.rows().forEach(row -> remarks.addAll(row.filled()));
    return remarks;
  }

  private static void noteRemarks(String file, List<String> remarks, Consumer<String> notes) {
    if (!remarks.isEmpty()) {
      notes.accept(
          "%s: ignoring the text beside the table, from %s on"
              .formatted(file, SheetNumbers.quoted(remarks.getFirst())));
    }
  }
}
