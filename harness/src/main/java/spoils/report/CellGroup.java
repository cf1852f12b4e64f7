package spoils.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.settings.Parameter;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.LearningKeys;
import spoils.summary.CellSummary;
import spoils.summary.SeriesSummary;
import spoils.summary.Summary;

/**
 * Cells that are shown together, and what tells them apart. A cell has no value for a key that has
 * no effect in it, whatever the sweep gave it.
 *
 * @param id the start of its files' names
 * @param keys the swept keys; empty if there is one cell, or if only names tell the cells apart
 * @param names each cell's series, with its costs if the series has several
 * @param firmsVary whether the cells differ in their number of firms
 */
record CellGroup(
    String id,
    String name,
    List<CellSummary> cells,
    List<String> keys,
    List<String> names,
    boolean firmsVary) {
  /** Stands in a table or on an axis for the value of a key that has no effect. */
  static final String NO_VALUE = "none";

  private static final String FIRMS = "firms";

  /** Parts change different keys, so the cells of several parts go by their names. */
  static CellGroup of(String id, String name, List<SeriesSummary> series) {
    boolean onePart = series.stream().map(each -> each.series().part()).distinct().count() == 1;
    Set<Integer> seen = new HashSet<>();
    List<CellSummary> cells = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (SeriesSummary each : series) {
      for (CellSummary cell : each.cells()) {
        // A sweep of a key that reaches no firm brings the same cell up again.
        if (seen.add(cell.number()) || !onePart) {
          cells.add(cell);
          names.add(each.name() + (each.cells().size() > 1 ? Labels.costs(" ", cell.cell()) : ""));
        }
      }
    }
    boolean firmsVary = group(cells, cell -> cell.cell().market().firms()).size() > 1;
    CellGroup named = new CellGroup(id, name, cells, List.of(), names, firmsVary);
    return onePart ? new CellGroup(id, name, cells, named.sweptKeys(), names, firmsVary) : named;
  }

  static CellGroup of(SeriesSummary series) {
    return of(Ids.of(series), series.name(), List.of(series));
  }

  static CellGroup of(Summary summary) {
    return of("cells", summary.study().name(), summary.series());
  }

  Market market() {
    return cells.getFirst().cell().market();
  }

  /** The headings over the {@link #labels}. */
  List<String> headings() {
    return keys.isEmpty() ? List.of("Series") : keys;
  }

  /** A cell's value of each swept key, or else its name. */
  List<String> labels(int cell) {
    return keys.isEmpty()
        ? List.of(names.get(cell))
        : keys.stream().map(key -> text(cells.get(cell), key)).toList();
  }

  /** "alpha = 0.1, beta = 1e-5", or else the cell's name. */
  String describe(int cell) {
    return keys.isEmpty() ? names.get(cell) : describe(cells.get(cell), keys);
  }

  String describe(CellSummary cell, List<String> some) {
    return some.stream()
        .filter(cell::hasValue)
        .map(key -> key + " = " + text(cell, key))
        .collect(Collectors.joining(", "));
  }

  /**
   * The cells at each value of a key: in rising order, or as given if they are not numbers. Those
   * with {@link #NO_VALUE} come last.
   */
  Map<String, List<CellSummary>> along(String key) {
    List<CellSummary> ordered = new ArrayList<>(having(key));
    if (ordered.stream().allMatch(cell -> Double.isFinite(number(cell, key)))) {
      ordered.sort(Comparator.comparingDouble(cell -> number(cell, key)));
    }
    cells.stream().filter(cell -> !cell.hasValue(key)).forEach(ordered::add);
    return group(ordered, cell -> text(cell, key));
  }

  /** The cells in which a key has an effect. */
  List<CellSummary> having(String key) {
    return cells.stream().filter(cell -> cell.hasValue(key)).toList();
  }

  /** How many values a key takes where it has an effect. */
  int countValues(String key) {
    return group(having(key), cell -> setting(cell, key)).size();
  }

  /** The keys that the cells all have, in an order that does not depend on how they were read. */
  static List<String> commonKeys(List<CellSummary> cells) {
    Cell first = cells.getFirst().cell();
    Stream<String> declared =
        Stream.concat(
                first.type().parameters().stream(), LearningKeys.declared(first.type()).stream())
            .map(Parameter::key);
    Stream<String> given =
        Stream.of(first.marketSettings(), first.learningSettings())
            .flatMap(settings -> settings.values().keySet().stream())
            .sorted();
    return Stream.concat(declared, given)
        .distinct()
        .filter(key -> cells.stream().allMatch(cell -> cell.cell().has(key)))
        .toList();
  }

  /** A number that all firms share counts once, or it would seem to be swept with their number. */
  private static Value setting(CellSummary cell, String key) {
    Value value = cell.cell().setting(key);
    List<Double> numbers = value.numbers();
    return value instanceof Value.Numeric
            && cell.cell().type().parameters().stream()
                .anyMatch(
                    each -> each.key().equals(key) && each.shape() == Parameter.Shape.PER_FIRM)
            && numbers.size() == cell.cell().market().firms()
            && Set.copyOf(numbers).size() == 1
        ? new Value.Numeric(numbers.subList(0, 1))
        : value;
  }

  /** A value as it is shown: "19/19", or "19 each" where the number of firms varies. */
  String text(CellSummary cell, String key) {
    if (!cell.hasValue(key)) {
      return NO_VALUE;
    }
    Value value = cell.cell().setting(key);
    Value shared = setting(cell, key);
    return !firmsVary || shared.equals(value) ? value.text() : shared.text() + " each";
  }

  /** NaN for a word, a list or no value. */
  static double number(CellSummary cell, String key) {
    List<Double> numbers = cell.cell().setting(key).numbers();
    return cell.hasValue(key) && numbers.size() == 1 ? numbers.getFirst() : Double.NaN;
  }

  static <T, K> Map<K, List<T>> group(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** The fewest keys that tell the cells apart. One that only follows the others is left out. */
  private List<String> sweptKeys() {
    List<String> varied = commonKeys(cells).stream().filter(key -> countValues(key) > 1).toList();
    if (!tellApart(varied)) {
      return List.of();
    }
    List<String> needed = varied;
    for (String key :
        varied.reversed().stream().sorted(Comparator.comparing(FIRMS::equals)).toList()) {
      List<String> others = needed.stream().filter(other -> !other.equals(key)).toList();
      if (tellApart(others) && explainGaps(others)) {
        needed = others;
      }
    }
    return needed;
  }

  private boolean tellApart(List<String> some) {
    return group(cells, cell -> some.stream().map(key -> text(cell, key)).toList()).size()
        == cells.size();
  }

  /** Whether those of the keys that every cell has say which cells lack the others. */
  private boolean explainGaps(List<String> some) {
    List<String> everywhere =
        some.stream().filter(key -> having(key).size() == cells.size()).toList();
    return group(cells, cell -> everywhere.stream().map(key -> text(cell, key)).toList())
        .values()
        .stream()
        .allMatch(
            alike ->
                group(alike, cell -> some.stream().filter(cell::hasValue).toList()).size() == 1);
  }
}
