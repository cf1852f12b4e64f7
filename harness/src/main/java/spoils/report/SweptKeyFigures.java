package spoils.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import spoils.chart.Axis;
import spoils.chart.Figure;
import spoils.chart.HeatMap;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.market.MarketType;
import spoils.outcome.Measure;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.summary.SeriesSummary;
import spoils.summary.Summary;
import spoils.text.Numbers;

/**
 * Outcomes along swept keys: lines for one key, heat maps for two, and for more a line for each.
 */
final class SweptKeyFigures {
  private static final int MAX_COSTS = 8;

  private final String id;
  private final String title;
  private final List<Measure> measures;
  private final List<String> keys;
  private final Map<String, List<CellSummary>> byCosts;
  private final String omitted;

  private SweptKeyFigures(String part, List<SeriesSummary> series) {
    id = part.isEmpty() ? "sweep" : "sweep-" + Ids.of(part);
    title = part.isEmpty() ? "Sweep over " : "Sweep of " + part + " over ";

    List<CellSummary> cells = series.stream().flatMap(each -> each.cells().stream()).toList();
    measures = Measured.headline(cells);
    keys = sweptKeys(series.stream().map(each -> each.cells().getFirst().cell()).toList());
    byCosts = group(cells, cell -> costs(cell.cell()));
    omitted =
        byCosts.size() > MAX_COSTS ? " The first " + MAX_COSTS + " sets of costs are shown." : "";
    byCosts.keySet().retainAll(byCosts.keySet().stream().limit(MAX_COSTS).toList());
  }

  static List<Figure> of(Summary summary) {
    List<Figure> figures = new ArrayList<>();
    group(summary.series(), series -> series.series().part())
        .forEach((part, series) -> figures.addAll(new SweptKeyFigures(part, series).figures()));
    return figures;
  }

  /** The keys on which the cells differ, of those that all of them have. */
  private static List<String> sweptKeys(List<Cell> cells) {
    Set<String> keys = new LinkedHashSet<>(cells.getFirst().marketSettings().values().keySet());
    keys.addAll(cells.getFirst().learningSettings().values().keySet());
    keys.remove(MarketType.COSTS);
    return keys.stream()
        .filter(key -> cells.stream().allMatch(cell -> cell.has(key)))
        .filter(key -> cells.stream().map(cell -> setting(cell, key)).distinct().count() > 1)
        .toList();
  }

  /** A number that all firms share counts once, or it would seem to be swept with their number. */
  private static Value setting(Cell cell, String key) {
    Value value = cell.setting(key);
    List<Double> numbers = value.numbers();
    return numbers.size() == cell.market().firms() && Set.copyOf(numbers).size() == 1
        ? new Value.Numeric(numbers.subList(0, 1))
        : value;
  }

  /** Equal costs keep their name as firms are added, so that one line joins their cells. */
  private String costs(Cell cell) {
    return keys.contains("firms") && cell.has(MarketType.COSTS) && cell.symmetric()
        ? Numbers.exact(cell.cost(0)) + " each"
        : Labels.costs("", cell);
  }

  private List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    if (keys.size() == 2) {
      byCosts.forEach(
          (costs, cells) ->
              figures.add(
                  new Figure(
                      id + "-map-" + (figures.size() + 1),
                      title
                          + String.join(" and ", keys)
                          + (costs.isEmpty() ? "" : " at costs " + costs),
                      "Each block is the mean of one cell." + omitted,
                      () -> measures.stream().map(measure -> map(cells, measure)).toList())));
      return figures;
    }
    String caption =
        keys.size() == 1
            ? "Means with 95 % intervals."
            : "Means, averaged over the other swept keys.";
    for (String key : keys) {
      figures.add(
          new Figure(
              id + "-" + key,
              title + key,
              caption + omitted,
              () -> measures.stream().map(measure -> lines(key, measure)).toList()));
    }
    return figures;
  }

  private Panel lines(String key, Measure measure) {
    List<Value> values = values(byCosts.values().iterator().next(), key);
    List<Double> numbers = values.stream().map(SweptKeyFigures::number).toList();
    // Values that span orders of magnitude would pile up at one end of a number line.
    boolean even =
        numbers.stream().anyMatch(x -> x.isNaN())
            || values.size() <= 3
            || (numbers.get(1) - numbers.getFirst()) * 10 * values.size()
                < numbers.getLast() - numbers.getFirst();
    Axis x = even ? Axis.names(Labels.key(key), names(values), 0.5) : Axis.numbers(Labels.key(key));
    Panel panel = new Panel(Labels.of(measure), x, Axis.numbers(Labels.of(measure)));
    int line = 0;
    for (Map.Entry<String, List<CellSummary>> costs : byCosts.entrySet()) {
      Map<Value, List<CellSummary>> at = group(costs.getValue(), cell -> setting(cell.cell(), key));
      panel.line(
          costs.getKey().isEmpty() ? "" : "Costs " + costs.getKey(),
          LineStyle.OTHERS.get(line++),
          even ? Panel.places(values.size()) : numbers,
          values.stream().map(value -> mean(at.getOrDefault(value, List.of()), measure)).toList());
    }
    return panel;
  }

  private Panel map(List<CellSummary> cells, Measure measure) {
    List<Value> xs = values(cells, keys.get(0));
    List<Value> ys = values(cells, keys.get(1));
    Map<List<Value>, List<CellSummary>> at =
        group(cells, cell -> keys.stream().map(key -> setting(cell.cell(), key)).toList());
    double[][] blocks = new double[xs.size()][ys.size()];
    for (int x = 0; x < xs.size(); x++) {
      for (int y = 0; y < ys.size(); y++) {
        blocks[x][y] =
            mean(at.getOrDefault(List.of(xs.get(x), ys.get(y)), List.of()), measure).value();
      }
    }
    return HeatMap.of(
        Labels.of(measure),
        new HeatMap.Side(Labels.key(keys.get(0)), names(xs)),
        new HeatMap.Side(Labels.key(keys.get(1)), names(ys)),
        blocks);
  }

  private static Estimate mean(List<CellSummary> cells, Measure measure) {
    return cells.size() == 1
        ? cells.getFirst().of(measure)
        : Estimate.exactly(
            cells.stream().mapToDouble(cell -> cell.mean(measure)).average().orElse(Double.NaN));
  }

  private static List<Value> values(List<CellSummary> cells, String key) {
    return cells.stream()
        .filter(cell -> cell.cell().has(key))
        .map(cell -> setting(cell.cell(), key))
        .distinct()
        .sorted(Comparator.comparingDouble(SweptKeyFigures::number))
        .toList();
  }

  private static List<String> names(List<Value> values) {
    return values.stream().map(Value::text).toList();
  }

  private static double number(Value value) {
    return value.numbers().size() == 1 ? value.numbers().getFirst() : Double.NaN;
  }

  private static <T, K> Map<K, List<T>> group(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
