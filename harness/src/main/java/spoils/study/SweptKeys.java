package spoils.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.collections.Int2IntHashMap;
import org.jspecify.annotations.Nullable;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.settings.Value;
import spoils.text.Numbers;
import spoils.threads.Threads;

/**
 * The keys that tell some cells apart. A cell has no value for a key that has no effect in it,
 * whatever the sweep gave it.
 */
public final class SweptKeys {
  /** Stands in a table or on an axis for the value of a key that has no effect. */
  private static final String NO_VALUE = "none";

  /**
   * A cell, and the one that it is set against.
   *
   * @param key the key in which they differ, or several with spaces between
   */
  public record Pair(int cell, int base, String key) {
    /** Any two cells, by their places. */
    public static Pair of(Study study, int cell, int base) {
      return new Pair(
          cell,
          base,
          String.join(" ", differing(study.cells().get(cell), study.cells().get(base))));
    }
  }

  private static final String FIRMS = MarketKeys.FIRMS.name();

  /**
   * The values of one key.
   *
   * @param values the text of each, in the order of the cells
   * @param texts each cell's, in that order, or null where the key has no effect
   */
  private record Column(List<String> values, List<@Nullable String> texts) {}

  private final Map<Integer, Cell> byPlace;
  private final List<Integer> cells;

  /** From a cell's place in the study to its place here. */
  private final Int2IntHashMap order = new Int2IntHashMap(-1);

  private final boolean firmsVary;
  private final Map<String, Column> columns = new HashMap<>();
  private final List<String> given;
  private final List<String> keys;

  /**
   * Takes cells by their places in the study, in the order of the sweep.
   *
   * @param onePart false if they come from several parts, which change different keys
   */
  public SweptKeys(Map<Integer, Cell> byPlace, boolean onePart) {
    this.byPlace = byPlace;
    cells = List.copyOf(byPlace.keySet());
    cells.forEach(cell -> order.put(cell.intValue(), order.size()));
    firmsVary = cells.stream().map(cell -> cell(cell).market().firms()).distinct().count() > 1;
    given = findGiven();
    Threads.map(given, cells.size(), this::findColumn)
        .forEach(column -> columns.put(given.get(columns.size()), column));
    keys = onePart ? findSwept() : List.of();
  }

  /** Every cell of a study against its base, for each key that one of its parts sweeps. */
  public static List<Pair> pairs(Study study) {
    Set<Pair> pairs = new LinkedHashSet<>();
    for (List<Series> part : group(study.series(), Series::part).values()) {
      Map<Integer, Cell> cells = new LinkedHashMap<>();
      part.forEach(
          series -> series.cells().forEach(cell -> cells.put(cell, study.cells().get(cell))));
      SweptKeys swept = new SweptKeys(cells, true);
      Threads.map(swept.keys, cells.size(), swept::pairs).forEach(pairs::addAll);
    }
    return pairs.stream().sorted(Comparator.comparingInt(Pair::cell)).toList();
  }

  /** Empty if there is one cell, or if only their names tell the cells apart. */
  public List<String> keys() {
    return keys;
  }

  /** The keys that any of the cells has, in an order that does not depend on how they were read. */
  public List<String> given() {
    return given;
  }

  /** Whether a cell, by its place in the study, was given this key, and it has an effect there. */
  public boolean hasValue(int cell, String key) {
    return found(cell, key) != null;
  }

  /** How many values a key takes where it has an effect. */
  public int countValues(String key) {
    return column(key).values().size();
  }

  /** A value as it is shown: "19/19", or "19 each" where the number of firms varies. */
  public String text(int cell, String key) {
    return requireNonNullElse(found(cell, key), NO_VALUE);
  }

  /**
   * Every cell against its base for one key. A key that has no effect in one of two cells does not
   * set them apart.
   */
  public List<Pair> pairs(String key) {
    String first = column(key).values().getFirst();
    Map<Boolean, List<Integer>> atFirst =
        cells.stream()
            .filter(cell -> hasValue(cell, key))
            .collect(Collectors.partitioningBy(cell -> text(cell, key).equals(first)));
    Map<List<String>, List<Integer>> basesByKeys =
        group(atFirst.getOrDefault(true, List.of()), base -> others(base, key));
    Map<List<List<String>>, Map<List<String>, List<Integer>>> indexes = new HashMap<>();
    List<Pair> pairs = new ArrayList<>();
    for (int cell : atFirst.getOrDefault(false, List.of())) {
      basesByKeys.entrySet().stream()
          .map(
              bases -> {
                List<String> shared =
                    bases.getKey().stream().filter(other -> hasValue(cell, other)).toList();
                return indexes
                    .computeIfAbsent(
                        List.of(bases.getKey(), shared),
                        _ -> group(bases.getValue(), base -> texts(base, shared)))
                    .getOrDefault(texts(cell, shared), List.of());
              })
          .flatMap(List::stream)
          .findFirst()
          .ifPresent(base -> pairs.add(new Pair(cell, base, key)));
    }
    return pairs;
  }

  /** The keys in which two cells differ, less those that only follow the others. */
  public static List<String> differing(Cell cell, Cell base) {
    return Stream.of(cell, base)
        .flatMap(each -> Stream.of(each.marketSettings(), each.learningSettings()))
        .flatMap(settings -> settings.values().keySet().stream())
        .distinct()
        .sorted()
        .filter(key -> !acting(cell, key).equals(acting(base, key)))
        .filter(key -> !cell.chosen().contains(key) || !base.chosen().contains(key))
        .toList();
  }

  /** A key's {@link #value}, if it has an effect. */
  public static Optional<Value> acting(Cell cell, String key) {
    return cell.uses(key) ? Optional.of(value(cell, key)) : Optional.empty();
  }

  /** A number that all firms share counts once, or it would seem to be swept with their number. */
  public static Value value(Cell cell, String key) {
    Value value = cell.setting(key);
    List<Double> numbers = value.numbers();
    return value instanceof Value.Numeric
            && numbers.size() == cell.market().firms()
            && Key.named(cell.type().keys(), key)
                .map(Key::shape)
                .equals(Optional.of(Key.Shape.PER_FIRM))
            && Set.copyOf(numbers).size() == 1
        ? new Value.Numeric(numbers.subList(0, 1))
        : value;
  }

  /** Groups in the order in which they first occur. */
  public static <T, K> Map<K, List<T>> group(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  private Cell cell(int index) {
    return requireNonNull(byPlace.get(index));
  }

  private List<String> others(int cell, String key) {
    return keys.stream().filter(other -> !other.equals(key) && hasValue(cell, other)).toList();
  }

  private List<String> texts(int cell, List<String> some) {
    return some.stream().map(key -> text(cell, key)).toList();
  }

  private Column column(String key) {
    return requireNonNull(columns.get(key));
  }

  private @Nullable String found(int cell, String key) {
    Column column = columns.get(key);
    return column == null ? null : column.texts().get(order.get(cell));
  }

  /** No two values share a text. Two grids can even in full, so the later one gets a number. */
  private Column findColumn(String key) {
    Map<Value, String> found = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    List<@Nullable String> texts = new ArrayList<>(cells.size());
    for (Cell cell : byPlace.values()) {
      texts.add(
          !cell.uses(key)
              ? null
              : found.computeIfAbsent(
                  value(cell, key),
                  shared -> {
                    Value given = cell.setting(key);
                    String text =
                        !firmsVary || shared.equals(given) ? given.text() : shared.text() + " each";
                    return Stream.of(brief(text), text, text + " #" + (found.size() + 1))
                        .filter(taken::add)
                        .findFirst()
                        .orElseThrow();
                  }));
    }
    return new Column(List.copyOf(found.values()), texts);
  }

  /** A range with a count gives numbers of 16 digits, of which a label needs four. */
  public static String brief(String text) {
    return text.matches("-?\\d+\\.\\d{9,}(e-?\\d+)?")
        ? Numbers.rounded(Double.parseDouble(text), 4)
        : text;
  }

  private List<String> findGiven() {
    Set<String> found = new HashSet<>();
    for (Cell cell : byPlace.values()) {
      found.addAll(cell.marketSettings().values().keySet());
      found.addAll(cell.learningSettings().values().keySet());
    }
    MarketType type = cell(cells.getFirst()).type();
    Stream<String> declared =
        Stream.concat(type.keys().stream(), Keys.LEARNING.stream()).map(Key::name);
    return Stream.concat(declared.filter(found::contains), found.stream().sorted())
        .distinct()
        .toList();
  }

  /** The fewest keys that tell the cells apart. One that only follows the others is left out. */
  private List<String> findSwept() {
    List<String> varied =
        given.stream()
            .filter(
                key ->
                    countValues(key) > 1
                        && byPlace.values().stream().allMatch(cell -> cell.has(key)))
            .toList();
    if (!tellApart(varied)) {
      return List.of();
    }
    List<String> needed = varied;
    for (String key :
        varied.reversed().stream()
            .sorted(
                Comparator.comparing((String key) -> !isChosen(key)).thenComparing(FIRMS::equals))
            .toList()) {
      List<String> others = needed.stream().filter(other -> !other.equals(key)).toList();
      if (tellApart(others) && explainGaps(others)) {
        needed = others;
      }
    }
    return needed;
  }

  /** Whether a key's value was chosen for some cell, and so follows from its other keys. */
  private boolean isChosen(String key) {
    return byPlace.values().stream().anyMatch(cell -> cell.chosen().contains(key));
  }

  private boolean tellApart(List<String> some) {
    return group(cells, cell -> texts(cell, some)).size() == cells.size();
  }

  /** Whether those of the keys that every cell has say which cells lack the others. */
  private boolean explainGaps(List<String> some) {
    List<String> everywhere =
        some.stream().filter(key -> cells.stream().allMatch(cell -> hasValue(cell, key))).toList();
    return group(cells, cell -> texts(cell, everywhere)).values().stream()
        .allMatch(
            alike ->
                group(alike, cell -> some.stream().filter(key -> hasValue(cell, key)).toList())
                        .size()
                    == 1);
  }
}
