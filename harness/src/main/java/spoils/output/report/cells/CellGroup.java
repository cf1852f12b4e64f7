package spoils.output.report.cells;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoils.diagnostics.Artefacts;
import spoils.market.Market;
import spoils.settings.Key;
import spoils.stats.CellSummary;
import spoils.stats.SeriesSummary;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.Keys;
import spoils.study.SweptKeys;
import spoils.text.Names;
import spoils.text.Numbers;
import spoils.threads.Threads;

/** Cells that are shown together, and what tells them apart. */
public final class CellGroup {
  private static final int MAX_VALUES_NAMED = 4;

  private final String id;
  private final String name;
  private final List<CellSummary> cells;
  private final SweptKeys swept;
  private final List<String> names;

  // Every figure and table asks for these, and a large sweep takes long to give them.
  private final Map<String, Map<String, List<CellSummary>>> along = new ConcurrentHashMap<>();
  private final Map<String, List<Change.Step>> steps = new ConcurrentHashMap<>();
  private @Nullable Set<Integer> suspects;

  private CellGroup(
      String id, String name, List<CellSummary> cells, SweptKeys swept, List<String> names) {
    this.id = id;
    this.name = name;
    this.cells = cells;
    this.swept = swept;
    this.names = names;
  }

  public static CellGroup of(String id, String name, List<SeriesSummary> series) {
    boolean onePart = series.stream().map(each -> each.series().part()).distinct().count() == 1;
    List<CellSummary> cells = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Map<Integer, Cell> byPlace = new LinkedHashMap<>();
    for (SeriesSummary each : series) {
      for (CellSummary cell : each.cells()) {
        // A sweep of a key that reaches no firm brings the same cell up again.
        if (byPlace.put(cell.index(), cell.cell()) == null || !onePart) {
          cells.add(cell);
          names.add(each.name() + (each.cells().size() > 1 ? Labels.costs(" ", cell.cell()) : ""));
        }
      }
    }
    return new CellGroup(id, name, cells, new SweptKeys(byPlace, onePart), names);
  }

  public static CellGroup of(SeriesSummary series) {
    return of(Ids.of(series), series.name(), List.of(series));
  }

  public static CellGroup of(Summary summary) {
    return of("cells", summary.study().name(), summary.series());
  }

  /** The start of its files' names. */
  public String id() {
    return id;
  }

  public String name() {
    return name;
  }

  public List<CellSummary> cells() {
    return cells;
  }

  public SweptKeys swept() {
    return swept;
  }

  /** Each cell's series, with its costs if the series has several. */
  public List<String> names() {
    return names;
  }

  /** Whether one of its cells may hold an artefact. */
  public synchronized boolean suspect(CellSummary cell) {
    if (suspects == null) {
      suspects =
          new HashSet<>(Threads.map(cells, each -> Artefacts.suspect(each) ? each.number() : 0));
    }
    return suspects.contains(cell.number());
  }

  public Market market() {
    return cells.getFirst().cell().market();
  }

  /** The places of its first cells. */
  public List<Integer> places(int most) {
    return IntStream.range(0, Math.min(cells.size(), most)).boxed().toList();
  }

  /**
   * The places of the cells of which something holds. Parts may share a cell, which counts once.
   */
  public List<Integer> places(Predicate<CellSummary> holds) {
    Set<Integer> met = new HashSet<>();
    return places(cells.size()).stream()
        .filter(place -> holds.test(cells.get(place)) && met.add(cells.get(place).number()))
        .toList();
  }

  /** " at alpha = 0.1" or " in NAME", or nothing for a lone cell. */
  public String at(int place) {
    return cells.size() == 1 ? "" : (keys().isEmpty() ? " in " : " at ") + describe(place);
  }

  /**
   * Where something holds, after a space: by the one key that picks those cells out, if one does.
   *
   * @param all the word for all of them, such as "every"
   */
  public String where(List<Integer> places, String all) {
    int count = places(_ -> true).size();
    if (places.size() == count) {
      return count == 1 ? "" : " in " + all + " cell";
    }
    for (String key : keys()) {
      List<String> values =
          places.stream().map(place -> text(cells.get(place), key)).distinct().toList();
      if (values.size() <= MAX_VALUES_NAMED
          && cells().stream().filter(cell -> values.contains(text(cell, key))).count()
              == places.size()) {
        return " at " + key + " = " + Names.list(values);
      }
    }
    return places.size() == 1
        ? at(places.getFirst())
        : " in " + Numbers.fixed(places.size(), 0) + " of the " + Numbers.count(count, "cell");
  }

  /** Every cell against its base for one swept key. */
  public List<Change.Step> steps(String key) {
    return steps.computeIfAbsent(key, this::findSteps);
  }

  private List<Change.Step> findSteps(String key) {
    Map<Integer, CellSummary> byIndex = new HashMap<>();
    cells.forEach(cell -> byIndex.put(cell.index(), cell));
    return swept.pairs(key).stream()
        .map(
            pair ->
                new Change.Step(
                    requireNonNull(byIndex.get(pair.cell())),
                    requireNonNull(byIndex.get(pair.base())),
                    key))
        .toList();
  }

  public List<String> keys() {
    return swept.keys();
  }

  /** The name of a key, or of another heading, on an axis or above a column. */
  public String label(String key) {
    return Key.named(Keys.all(cells.getFirst().cell().type()), key).map(Key::label).orElse(key);
  }

  /** The headings over the {@link #labels}. */
  public List<String> headings() {
    return goesByNames() ? List.of("Series") : keys();
  }

  /** A cell's value of each swept key, or else its name. A lone cell needs neither. */
  public List<String> labels(int cell) {
    return goesByNames()
        ? List.of(names.get(cell))
        : keys().stream().map(key -> text(cells.get(cell), key)).toList();
  }

  /** The {@link #labels} in a table, with a mark if the cell may hold an artefact. */
  public List<String> markedLabels(int cell) {
    List<String> labels = new ArrayList<>(labels(cell));
    if (!labels.isEmpty() && suspect(cells.get(cell))) {
      labels.add(labels.removeLast() + Labels.SUSPECT);
    }
    return labels;
  }

  /** What that mark means, after a space, if one of the first cells has it. */
  public String suspectNote(int shown) {
    return cells.stream().limit(shown).anyMatch(this::suspect)
        ? Labels.suspectNote(!headings().isEmpty())
        : "";
  }

  /** "alpha = 0.1, beta = 1e-5", or else the cell's name. */
  public String describe(int cell) {
    return keys().isEmpty() ? names.get(cell) : describe(cells.get(cell), keys());
  }

  public String describe(CellSummary cell, List<String> some) {
    return some.stream()
        .filter(key -> hasValue(cell, key))
        .map(key -> key + " = " + text(cell, key))
        .collect(Collectors.joining(", "));
  }

  /**
   * The cells at each value of a key: in rising order, or as given if they are not numbers. Those
   * with no value come last.
   */
  public Map<String, List<CellSummary>> along(String key) {
    return along.computeIfAbsent(key, this::findAlong);
  }

  private Map<String, List<CellSummary>> findAlong(String key) {
    List<List<CellSummary>> alike =
        new ArrayList<>(SweptKeys.group(having(key), cell -> text(cell, key)).values());
    if (alike.stream().allMatch(some -> Double.isFinite(number(some.getFirst(), key)))) {
      alike.sort(Comparator.comparingDouble(some -> number(some.getFirst(), key)));
    }
    alike.add(cells.stream().filter(cell -> !hasValue(cell, key)).toList());
    return SweptKeys.group(alike.stream().flatMap(List::stream).toList(), cell -> text(cell, key));
  }

  /** The cells in which a key has an effect. */
  public List<CellSummary> having(String key) {
    return cells.stream().filter(cell -> hasValue(cell, key)).toList();
  }

  public boolean hasValue(CellSummary cell, String key) {
    return swept.hasValue(cell.index(), key);
  }

  public String text(CellSummary cell, String key) {
    return swept.text(cell.index(), key);
  }

  /** NaN for a word, a list or no value. */
  public double number(CellSummary cell, String key) {
    List<Double> numbers = hasValue(cell, key) ? cell.cell().setting(key).numbers() : List.of();
    return numbers.size() == 1 ? numbers.getFirst() : Double.NaN;
  }

  private boolean goesByNames() {
    return keys().isEmpty() && cells.size() > 1;
  }
}
