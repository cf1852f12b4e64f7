package spoils.payoffs;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Sheet;
import spoils.text.BadInput;

/** A game as a sheet with a row for each combination, under the headings action_N and profit_N. */
public final class LongForm {
  /** The most rows in one table. */
  public static final int MAX_ROWS = 250_000;

  public static final String SHOCK = "shock";

  private static final Pattern FIRM_COLUMN = Pattern.compile("(action|profit)[ _.-]?(\\d{1,3})");
  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[(\\[]? *[-+−]?[.,]?\\d");

  private LongForm() {}

  /** Reads a file of any form that is known, or throws {@link BadInput}. */
  public static Sheet of(String file, String text, Consumer<String> notes) {
    if (Nfg.isOne(text)) {
      return Nfg.read(file, text);
    }
    Optional<Sheet> ours = Sheet.read(file, text, (fields, _) -> hasOurHeadings(fields), MAX_ROWS);
    if (ours.isPresent()) {
      return ours.get();
    }
    Sheet sheet =
        Sheet.read(file, text, LongForm::standsAboveNumbers, MAX_ROWS)
            .orElseThrow(() -> noHeader(file));
    return PayoffMatrix.isOne(sheet)
        ? PayoffMatrix.read(file, sheet)
        : OwnHeadings.read(file, sheet, notes);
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

  static boolean startsAsNumber(String field) {
    return STARTS_AS_NUMBER.matcher(field).lookingAt();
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
  private static boolean hasOurHeadings(List<String> fields) {
    List<String> known = fields.stream().flatMap(field -> column(field).stream()).toList();
    return Stream.of("action", "profit")
        .allMatch(kind -> known.stream().anyMatch(name -> name.startsWith(kind)));
  }

  private static boolean standsAboveNumbers(List<String> fields, List<String> below) {
    long headings = fields.stream().filter(field -> !field.isEmpty()).count();
    if (headings >= 4
        && !below.isEmpty()
        && fields.stream().filter(OwnHeadings::namesAProfit).count() >= 2) {
      // So that a slip in the first row is named as one.
      return true;
    }
    return headings >= 2
        && below.size() >= 3
        && !below.getFirst().isEmpty()
        && below.stream().filter(LongForm::startsAsNumber).count() >= 2;
  }
}
