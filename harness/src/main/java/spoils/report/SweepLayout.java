package spoils.report;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spoils.chart.Axis;
import spoils.chart.HeatMap;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.market.MarketType;
import spoils.study.SweptKeys;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;

/**
 * Draws one measure along swept keys. The key with the most values runs along the x axis. The next
 * gets a line for each value or, if it too has many, the other axis of a heat map. Any further keys
 * get a panel for each combination. Cells that no key tells apart are listed by name.
 */
final class SweepLayout {
  private static final int MAX_NAMES = 40;
  private static final int MAX_MULTIPLES = 12;

  private final CellGroup group;
  private final List<CellSummary> cells;
  private final List<String> keys;

  /** The cells of each panel, by its title. */
  private final Map<String, List<CellSummary>> slices;

  SweepLayout(CellGroup group) {
    this.group = group;
    cells = group.cells();
    keys =
        group.keys().stream()
            .sorted(Comparator.comparingInt(key -> -group.along(key).size()))
            .toList();
    List<String> rest = keys.stream().skip(2).toList();
    slices = SweptKeys.group(cells, cell -> group.describe(cell, rest));
  }

  List<String> keys() {
    return keys;
  }

  boolean hasMaps() {
    return keys.size() > 1 && names(keys.get(1)).size() > LineStyle.VALUES.size();
  }

  /** Whether a measure needs a figure to itself. */
  boolean fillsAFigure() {
    return keys.isEmpty() || keys.size() > 2;
  }

  /** How to read the panels of a measure. */
  String caption(Benchmarked measure) {
    String marks = hasMaps() ? "Each block is the mean of one cell." : "Means with 95 % intervals.";
    if (keys.isEmpty()) {
      return marks + Labels.firstOf(MAX_NAMES, cells.size(), "cells");
    }
    int varying = slices(measure).size();
    return marks
        + (varying > 1 ? " The panels share a scale." : "")
        + (varying < slices.size() ? " Panels in which all runs give one number are left out." : "")
        + Labels.firstOf(MAX_MULTIPLES, varying, "panels");
  }

  List<Panel> panels(Benchmarked measure) {
    if (keys.isEmpty()) {
      return List.of(byName(measure));
    }
    List<String> names = slices(measure).stream().limit(MAX_MULTIPLES).toList();
    List<String> titles = slices.size() == 1 ? List.of(measure.label()) : names;
    List<List<CellSummary>> shown =
        names.stream().map(name -> requireNonNull(slices.get(name))).toList();
    if (hasMaps()) {
      return maps(titles, shown.stream().map(slice -> blocks(slice, measure)).toList(), measure);
    }
    DoubleSummaryStatistics range = measure.range(cells);
    return IntStream.range(0, shown.size())
        .mapToObj(i -> lines(titles.get(i), shown.get(i), measure))
        .map(panel -> shown.size() > 1 ? panel.covering(range.getMin(), range.getMax()) : panel)
        .toList();
  }

  /**
   * A measure of each firm: as its line in one panel if there is one key, and else its own panel.
   */
  List<Panel> byFirm(String label, IntFunction<Benchmarked> measure) {
    List<Benchmarked> firms = Measured.byFirm(Measured.firms(cells), measure);
    if (hasMaps()) {
      return maps(
          firms.stream().map(Benchmarked::label).toList(),
          firms.stream().map(each -> blocks(cells, each)).toList(),
          firms.getFirst());
    }
    String key = keys.getFirst();
    if (keys.size() == 1) {
      Panel panel = new Panel(label + "s", axis(key), Axis.numbers(label));
      for (int firm = 0; firm < firms.size(); firm++) {
        panel.line(
            "Firm " + (firm + 1),
            LineStyle.FIRMS.get(firm),
            places(key),
            means(firstAtEach(key), firms.get(firm)));
      }
      return List.of(panel);
    }
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    firms.forEach(each -> range.combine(each.range(cells)));
    return firms.stream()
        .map(each -> lines(each.label(), cells, each).covering(range.getMin(), range.getMax()))
        .toList();
  }

  /** The titles of the panels in which a measure varies, or of all if it does in none. */
  private List<String> slices(Benchmarked measure) {
    List<String> varying =
        slices.entrySet().stream()
            .filter(slice -> measure.varies(slice.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    return varying.isEmpty() ? List.copyOf(slices.keySet()) : varying;
  }

  private Panel byName(Benchmarked measure) {
    List<CellSummary> shown = cells.stream().limit(MAX_NAMES).toList();
    List<String> names = group.names().stream().limit(MAX_NAMES).map(Labels::clip).toList();
    List<Double> places = Panel.places(shown.size());
    Panel panel =
        new Panel("", Axis.names("", names, 0.5), measure.axis(shown)).horizontal(shown.size());
    return measure
        .references(panel, places, shown, shown)
        .line("", LineStyle.SIMULATED.getFirst().unjoined(), places, means(shown, measure));
  }

  private Panel lines(String title, List<CellSummary> slice, Benchmarked measure) {
    String key = keys.getFirst();
    Panel panel = new Panel(title, axis(key), measure.axis(cells));
    if (sharesBenchmarks(measure)) {
      measure.references(panel, places(key), firstAtEach(key), cells);
    }
    if (keys.size() == 1) {
      return panel.line(
          "", LineStyle.SIMULATED.getFirst(), places(key), means(firstAtEach(key), measure));
    }
    List<String> values = names(keys.get(1));
    Map<List<String>, List<CellSummary>> at = byAxes(slice);
    for (int line = 0; line < values.size(); line++) {
      String value = values.get(line);
      panel.line(
          keys.get(1) + " = " + value,
          LineStyle.VALUES.get(line),
          places(key),
          names(key).stream().map(x -> mean(at, x, value, measure)).toList());
    }
    return panel;
  }

  /** Whether Nash and monopoly are the same for all lines. */
  private boolean sharesBenchmarks(Benchmarked measure) {
    return group.along(keys.getFirst()).values().stream()
        .allMatch(
            at ->
                !Measured.differ(at.stream().mapToDouble(measure::nash))
                    && !Measured.differ(at.stream().mapToDouble(measure::monopoly)));
  }

  private List<Panel> maps(List<String> titles, List<double[][]> maps, Benchmarked measure) {
    HeatMap.Scale linear = HeatMap.Scale.of(maps);
    HeatMap.Scale scale = measure.equals(Benchmarked.PERIODS) ? linear.spanning() : linear;
    return IntStream.range(0, maps.size())
        .mapToObj(i -> HeatMap.of(titles.get(i), side(0), side(1), maps.get(i), scale))
        .toList();
  }

  private double[][] blocks(List<CellSummary> slice, Benchmarked measure) {
    Map<List<String>, List<CellSummary>> at = byAxes(slice);
    List<String> ys = names(keys.get(1));
    return names(keys.getFirst()).stream()
        .map(x -> ys.stream().mapToDouble(y -> mean(at, x, y, measure).value()).toArray())
        .toArray(double[][]::new);
  }

  private Map<List<String>, List<CellSummary>> byAxes(List<CellSummary> slice) {
    return SweptKeys.group(
        slice, cell -> List.of(group.text(cell, keys.get(0)), group.text(cell, keys.get(1))));
  }

  private HeatMap.Side side(int key) {
    return new HeatMap.Side(Labels.key(keys.get(key)), names(keys.get(key)));
  }

  private Axis axis(String key) {
    return onNumberLine(key)
        ? Axis.spanning(Labels.key(key), places(key))
        : Axis.names(
            key.equals(MarketType.COSTS) ? Labels.placeAxis(cells) : Labels.key(key),
            names(key),
            0.5);
  }

  private List<Double> places(String key) {
    return onNumberLine(key)
        ? firstAtEach(key).stream().map(cell -> group.number(cell, key)).toList()
        : Panel.places(names(key).size());
  }

  /** Words, lists, firms and a mere two values get a tick each. */
  private boolean onNumberLine(String key) {
    return !key.equals("firms")
        && names(key).size() > 2
        && cells.stream().allMatch(cell -> Double.isFinite(group.number(cell, key)));
  }

  private List<String> names(String key) {
    return List.copyOf(group.along(key).keySet());
  }

  private List<CellSummary> firstAtEach(String key) {
    return group.along(key).values().stream().map(List::getFirst).toList();
  }

  private static Estimate mean(
      Map<List<String>, List<CellSummary>> at, String x, String y, Benchmarked measure) {
    List<CellSummary> found = at.get(List.of(x, y));
    return found == null ? Estimate.UNDEFINED : found.getFirst().of(measure.measure());
  }

  private static List<Estimate> means(List<CellSummary> shown, Benchmarked measure) {
    return shown.stream().map(cell -> cell.of(measure.measure())).toList();
  }
}
