package spoils.market.table.forms;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;
import spoils.text.BadInput;

/** A game as a sheet with a row for each combination, under the headings action_N and profit_N. */
public final class LongForm {
  /** The most rows in one table. */
  public static final int MAX_ROWS = 250_000;

  public static final String SHOCK = "shock";

  private static final Pattern FIRM_COLUMN = Pattern.compile("(action|profit)[ _.-]?(\\d{1,3})");
  private static final String DELIMITERS = "|\t;,";

  private LongForm() {}

  /** Reads a file of any form that is known, or throws {@link BadInput}. */
  public static Sheet of(String file, String text, Consumer<String> notes) {
    if (Nfg.isOne(text)) {
      return Nfg.read(file, text);
    }
    Sheet sheet =
        underOurHeadings(file, text, DELIMITERS, notes)
            .or(() -> underOurHeadings(file, text, " ", notes))
            .orElseGet(() -> inAnotherForm(file, text, notes));
    ChanceColumn.refuseUnnamed(file, sheet);
    return Margins.withoutRemarks(file, sheet, notes);
  }

  private static Optional<Sheet> underOurHeadings(
      String file, String text, String delimiters, Consumer<String> notes) {
    return Sheet.read(file, text, delimiters, (row, _) -> hasOurHeadings(row), MAX_ROWS)
        .map(sheet -> withRowNames(Margins.withoutFootnotes(file, sheet, notes)));
  }

  private static Sheet inAnotherForm(String file, String text, Consumer<String> notes) {
    Sheet sheet =
        Sheet.read(file, text, DELIMITERS, LongForm::standsAboveNumbers, MAX_ROWS)
            .map(whole -> Margins.withoutFootnotes(file, whole, notes))
            .orElseThrow(() -> noHeader(file));
    Sheet matrix = Margins.aroundMatrix(sheet);
    if (!PayoffMatrix.isOne(matrix)) {
      return OwnHeadings.read(file, withRowNames(sheet), notes);
    }
    Margins.explainMatrix(file, sheet, notes);
    return PayoffMatrix.read(file, matrix);
  }

  /** R's write.table starts each row with its name, and leaves no room for that in the header. */
  private static Sheet withRowNames(Sheet sheet) {
    List<String> headings = sheet.header().fields();
    boolean named =
        !sheet.rows().isEmpty()
            && !headings.contains("")
            && sheet.rows().stream().allMatch(row -> row.fields().size() == headings.size() + 1)
            && sheet.column(headings.size()).stream().anyMatch(field -> !field.isEmpty())
            && areRowNames(sheet.column(0), sheet.delimiter());
    return named
        ? sheet.withHeader(Stream.concat(Stream.of(""), headings.stream()).toList())
        : sheet;
  }

  /** Between commas, a decimal comma in each row also gives one more field. */
  private static boolean areRowNames(List<String> fields, char delimiter) {
    Set<String> names = Set.copyOf(fields);
    return names.size() == fields.size()
        && (delimiter != ','
            || names.stream().noneMatch(SheetNumbers::isNumber)
            || IntStream.rangeClosed(1, names.size())
                .allMatch(row -> names.contains(String.valueOf(row))));
  }

  /** The column that a heading stands for, however it is spelled, if it is one of ours. */
  public static Optional<String> column(String heading) {
    String name = heading.toLowerCase(Locale.ROOT);
    Matcher firm = FIRM_COLUMN.matcher(name);
    return firm.matches()
        ? Optional.of(firm.group(1) + "_" + Integer.parseInt(firm.group(2)))
        : Optional.of(name).filter(SHOCK::equals);
  }

  /** The headings of so many firms' actions, and then of their profits. */
  static List<String> headings(int firms) {
    return Stream.of("action_", "profit_")
        .flatMap(kind -> IntStream.rangeClosed(1, firms).mapToObj(firm -> kind + firm))
        .toList();
  }

  static BadInput noHeader(String file) {
    return new BadInput(
        file
            + " has no header; start it with action_1,action_2,profit_1,profit_2, or write a payoff"
            + " matrix");
  }

  static BadInput mistake(String file, int line, String message) {
    return new BadInput(file + ":" + line + ": " + message);
  }

  /** Whoever writes an action's and a profit's heading our way means all of them to be ours. */
  private static boolean hasOurHeadings(Sheet.Row row) {
    List<String> known = row.fields().stream().flatMap(field -> column(field).stream()).toList();
    return Stream.of("action", "profit")
        .allMatch(kind -> known.stream().anyMatch(name -> name.startsWith(kind)));
  }

  private static boolean standsAboveNumbers(Sheet.Row row, Sheet.Row below) {
    List<String> headings = row.filled();
    if (headings.size() >= 4
        && !below.fields().isEmpty()
        && headings.stream().filter(OwnHeadings::namesAProfit).count() >= 2) {
      // So that a slip in the first row is named as one.
      return true;
    }
    List<String> fields = below.filled();
    // A title or a firm's label may stand above a header of numbers, with its empty corner.
    boolean aboveHeader =
        Margins.indent(below) > Margins.indent(row) || Set.copyOf(headings).size() == 1;
    return fields.stream().skip(1).anyMatch(Payoffs::mustBeSeveral)
        || (!aboveHeader
            && below.fields().size() >= 3
            && (fields.stream().filter(Payoffs::startsAsNumber).count() >= 2
                || fields.stream().skip(1).anyMatch(Payoffs::couldBeSeveral)));
  }
}
