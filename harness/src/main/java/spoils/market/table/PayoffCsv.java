package spoils.market.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.files.Sheet;
import spoils.files.SheetNumbers;
import spoils.kernel.StageGame;
import spoils.market.Chances;
import spoils.market.Grid;
import spoils.market.table.forms.ChanceColumn;
import spoils.market.table.forms.LongForm;
import spoils.settings.Value;
import spoils.text.BadInput;
import spoils.text.Numbers;
import spoils.text.Spelling;

/** Reads a payoff table, and names each row that is wrong or missing. */
public final class PayoffCsv {
  private static final int MAX_SHOWN = 10;
  private static final double MAX_NUMBER = 1e15;

  /** A column that tells rows apart: its values in rising order, and each row's place in them. */
  private record Axis(
      String name,
      ActionNames words,
      List<Double> levels,
      List<String> labels,
      List<Integer> places) {}

  private final String file;
  private final Sheet sheet;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> mistakes = new ArrayList<>();
  private final List<String> ignored = new ArrayList<>();
  private final Map<Integer, ActionNames> words = new HashMap<>();
  private final SheetNumbers numbers;

  private PayoffCsv(String file, Sheet sheet) {
    this.file = file;
    this.sheet = sheet;
    List<String> numeric = new ArrayList<>();
    for (int column = 0; column < sheet.header().fields().size(); column++) {
      String name = LongForm.column(sheet.header().field(column)).orElse("");
      if (name.startsWith("profit")) {
        sheet.column(column).forEach(field -> numeric.add(SheetNumbers.withoutCurrency(field)));
      } else if (!name.isEmpty()) {
        ActionNames names = ActionNames.in(sheet.column(column));
        words.put(column, names);
        numeric.addAll(names.isEmpty() ? sheet.column(column) : List.of());
      }
    }
    numbers = new SheetNumbers(numeric.stream(), sheet.delimiter());
  }

  /** The game in {@code text}, or else throws {@link BadInput} with a line for each mistake. */
  static PayoffTable read(String file, String text) {
    return of(file, text, _ -> {}).read(Optional.empty());
  }

  /** The game of a file that was {@link #load loaded}. */
  static PayoffTable read(Value.File file) {
    return of(file.text(), file.content(), _ -> {})
        .read(
            Optional.of(file.names().stream().map(ActionNames::new).toList())
                .filter(names -> !names.isEmpty()));
  }

  private static PayoffCsv of(String file, String text, Consumer<String> notes) {
    return new PayoffCsv(file, LongForm.of(file, text, notes));
  }

  /** Takes the names of a table whose columns hold their codes. */
  private PayoffTable read(Optional<List<ActionNames>> names) {
    int firms = readHeader();
    stopIfWrong();
    checkWidths();
    stopIfWrong();
    List<Axis> axes = new ArrayList<>();
    double[][] profits = new double[sheet.rows().size()][firms];
    for (int firm = 0; firm < firms; firm++) {
      axes.add(axis("action_" + (firm + 1)));
      String profit = "profit_" + (firm + 1);
      for (int row = 0; row < profits.length; row++) {
        Sheet.Row at = sheet.rows().get(row);
        profits[row][firm] = number(at, profit, SheetNumbers.withoutCurrency(field(at, profit)));
      }
    }
    if (columns.containsKey(LongForm.SHOCK)) {
      axes.add(axis(LongForm.SHOCK));
    }
    stopIfWrong();
    for (Axis axis : axes.subList(0, firms)) {
      if (axis.levels().size() < 2 || axis.levels().size() > StageGame.MAX_ACTIONS) {
        add(
            sheet.header(),
            "%s has %s, and a firm needs 2 to %s"
                .formatted(
                    axis.name(),
                    Numbers.count(axis.levels().size(), "action"),
                    StageGame.MAX_ACTIONS));
      }
    }
    stopIfWrong();
    axes.forEach(this::checkSpelling);
    Collection<Integer> order = order(axes);
    stopIfWrong();
    List<ActionNames> words = names.orElseGet(() -> axes.stream().map(Axis::words).toList());
    List<Grid> grids =
        IntStream.range(0, axes.size())
            .mapToObj(axis -> words.get(axis).grid(axes.get(axis).levels()))
            .toList();
    return new PayoffTable(
        grids.subList(0, firms),
        grids.size() > firms ? grids.getLast() : Grid.CERTAIN,
        grids.size() > firms
            ? ChanceColumn.read(file, sheet, axes.getLast().places())
            : Chances.equal(1),
        order.stream().map(row -> profits[row]).toArray(double[][]::new));
  }

  /** Finds the columns, and returns the number of firms. */
  private int readHeader() {
    Sheet.Row header = sheet.header();
    int firms = 2;
    for (int column = 0; column < header.fields().size(); column++) {
      String field = header.field(column);
      String name = LongForm.column(field).orElse("");
      int firm = name.contains("_") ? Integer.parseInt(name.substring(name.indexOf('_') + 1)) : 1;
      if (name.isEmpty()) {
        readOtherHeading(field);
      } else if (firm < 1 || firm > StageGame.MAX_TABLE_FIRMS) {
        add(header, name + ": firms are numbered from 1 to at most " + StageGame.MAX_TABLE_FIRMS);
      } else if (columns.putIfAbsent(name, column) != null) {
        add(header, "the column " + name + " is given twice; keep one");
      } else {
        firms = Math.max(firms, firm);
      }
    }
    for (int firm = 1; firm <= firms; firm++) {
      for (String name : List.of("action_" + firm, "profit_" + firm)) {
        if (!columns.containsKey(name)) {
          add(header, "the column " + name + " is missing");
        }
      }
    }
    return firms;
  }

  /** A column of the user's own is ignored, unless its heading may be a mistyped one of ours. */
  private void readOtherHeading(String heading) {
    Optional<String> meant =
        Spelling.nearest(
            heading.replaceAll("[^\\p{L}]", ""), List.of("action", "profit", LongForm.SHOCK));
    if (meant.isPresent()) {
      add(
          sheet.header(),
          "the column %s is not known; did you mean %s? If not, give it a name less like that"
              .formatted(
                  SheetNumbers.quoted(heading),
                  meant.get().equals(LongForm.SHOCK)
                      ? LongForm.SHOCK
                      : meant.get() + "_N, for firm N"));
    } else if (!heading.isEmpty() && !ChanceColumn.isOne(sheet, heading)) {
      ignored.add(SheetNumbers.quoted(heading));
    }
  }

  /** Only the first column may lack a name, as R and pandas number the rows there. */
  private void checkWidths() {
    for (Sheet.Row row : sheet.rows()) {
      // A stray separator may also push a number into a column that is ignored, and empty here.
      boolean shifted = !ignored.isEmpty() && row.fields().size() > sheet.header().fields().size();
      if (shifted
          || IntStream.range(1, row.fields().size())
              .anyMatch(
                  column ->
                      sheet.header().field(column).isEmpty() && !row.field(column).isEmpty())) {
        add(
            row,
            "the row has more values than the header has names; look for a stray separator or"
                + " decimal comma");
      }
    }
  }

  private String field(Sheet.Row row, String name) {
    return row.field(Objects.requireNonNull(columns.get(name)));
  }

  private double number(Sheet.Row row, String name, String field) {
    try {
      double number = numbers.read(field);
      if (Math.abs(number) > MAX_NUMBER) {
        throw new BadInput(
            SheetNumbers.quoted(field) + " is out of range; it must be from -1e15 to 1e15");
      }
      return number;
    } catch (BadInput bad) {
      add(row, name + " " + bad.getMessage());
      return 0;
    }
  }

  private Axis axis(String name) {
    ActionNames names = Objects.requireNonNull(words.get(columns.get(name)));
    List<Double> values = new ArrayList<>();
    Map<Double, String> labels = new TreeMap<>();
    for (Sheet.Row row : sheet.rows()) {
      String field = field(row, name);
      if (field.isEmpty()) {
        add(row, name + " is empty");
      } else {
        values.add(names.isEmpty() ? number(row, name, field) : names.place(field) + 1.0);
        labels.putIfAbsent(values.getLast(), field);
      }
    }
    List<Double> levels = List.copyOf(labels.keySet());
    return new Axis(
        name,
        names,
        levels,
        List.copyOf(labels.values()),
        values.stream().map(value -> Collections.binarySearch(levels, value)).toList());
  }

  /** A mistyped name leaves many rows missing, so its own row is named before them. */
  private void checkSpelling(Axis axis) {
    int[] uses = new int[axis.levels().size()];
    axis.places().forEach(place -> uses[place]++);
    for (int row = 0; !axis.words().isEmpty() && row < axis.places().size(); row++) {
      int place = axis.places().get(row);
      if (uses[place] == 1) {
        add(
            sheet.rows().get(row),
            "%s %s is in no other row; mend its spelling, or add its rows"
                .formatted(axis.name(), SheetNumbers.quoted(axis.labels().get(place))));
      }
    }
  }

  /** The rows by their places on the axes. Notes each combination that has two rows, or none. */
  private Collection<Integer> order(List<Axis> axes) {
    Map<int[], Integer> rows = new TreeMap<>(Arrays::compare);
    for (int row = 0; row < sheet.rows().size(); row++) {
      int[] places = new int[axes.size()];
      for (int axis = 0; axis < places.length; axis++) {
        places[axis] = axes.get(axis).places().get(row);
      }
      Integer earlier = rows.putIfAbsent(places, row);
      if (earlier != null) {
        add(
            sheet.rows().get(row),
            "the row for %s repeats line %s; keep one"
                .formatted(describe(axes, places), sheet.rows().get(earlier).line()));
      }
    }
    int[] places = new int[axes.size()];
    do {
      if (!rows.containsKey(places)) {
        mistakes.add(file + ": the row for " + describe(axes, places) + " is missing");
      }
    } while (mistakes.size() <= MAX_SHOWN && advance(axes, places));
    return rows.values();
  }

  /** Steps to the next combination, if there is one. */
  private static boolean advance(List<Axis> axes, int[] places) {
    for (int axis = places.length - 1; axis >= 0; axis--) {
      places[axis] = (places[axis] + 1) % axes.get(axis).levels().size();
      if (places[axis] > 0) {
        return true;
      }
    }
    return false;
  }

  private static String describe(List<Axis> axes, int[] places) {
    return IntStream.range(0, places.length)
        .mapToObj(axis -> axes.get(axis).name() + " = " + axes.get(axis).labels().get(places[axis]))
        .collect(Collectors.joining(", "));
  }

  private void add(Sheet.Row row, String message) {
    mistakes.add(file + ":" + row.line() + ": " + message);
    if (mistakes.size() > MAX_SHOWN) {
      throw refusal();
    }
  }

  private void stopIfWrong() {
    if (!mistakes.isEmpty()) {
      throw refusal();
    }
  }

  private BadInput refusal() {
    return new BadInput(
        mistakes.stream().limit(MAX_SHOWN).collect(Collectors.joining("\n"))
            + (mistakes.size() > MAX_SHOWN ? "\n" + file + ": and more mistakes" : ""));
  }

  /** The text of a table's copy in a results folder: its long form, in its owner's words. */
  public static String copy(Value.File file) {
    return file.names().isEmpty() ? file.content() : read(file).csvInWords();
  }

  /**
   * What stands for a file's game, however it was saved, or {@link BadInput}.
   *
   * @param path as the study wrote it
   * @param file as messages name it
   */
  public static Value.File load(String path, String file, String text, Consumer<String> warnings) {
    PayoffCsv csv = of(file, text, warnings);
    try {
      PayoffTable table = csv.read(Optional.empty());
      return new Value.File(path, table.csv(), table.words());
    } finally {
      // Also before a refusal, which it may explain.
      if (!csv.ignored.isEmpty()) {
        warnings.accept(
            "%s: ignoring %s; a table is read from its actions, profits, shock and probability alone"
                .formatted(
                    file,
                    (csv.ignored.size() == 1 ? "the column " : "the columns ")
                        + String.join(", ", csv.ignored)));
      }
    }
  }
}
