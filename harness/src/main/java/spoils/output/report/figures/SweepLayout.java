package spoils.output.report.figures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spoils.market.Concept;
import spoils.market.MarketType;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.chart.Axis;
import spoils.output.chart.HeatMap;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Labels;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.study.SweptKeys;
import spoils.text.Numbers;

/**
 * Draws one measure along swept keys. The key with the most values runs along the x axis. The next
 * gets a line for each value or, if it too has many, the other axis of a heat map. Any further keys
 * get a panel for each combination. Cells that no key tells apart are listed by name.
 */
final class SweepLayout {
  private static final int MAX_NAMES = 40;
  private static final int MAX_MULTIPLES = 12;
  private static final int MAX_LINES = 4;
  private static final String SUSPECT = "Possible artefact";

  /** What one heat map shows. */
  private record Layer(
      String title,
      List<CellSummary> cells,
      ToDoubleFunction<CellSummary> value,
      boolean simulated) {}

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
    slices =
        rest.isEmpty()
            ? Map.of("", cells)
            : SweptKeys.group(cells, cell -> group.describe(cell, rest));
  }

  List<String> keys() {
    return keys;
  }

  boolean hasMaps() {
    return keys.size() > 1 && names(keys.get(1)).size() > MAX_LINES;
  }

  /** Whether a measure needs a figure to itself. */
  boolean fillsAFigure() {
    return keys.isEmpty() || keys.size() > 2;
  }

  /** How to read the panels of a measure. */
  String caption(Measure measure) {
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

  /** What Nash predicts, after a space, where a heat map has no room for it. */
  String nashInWords(Measure measure) {
    double nash = cells.getFirst().nash(measure);
    return !hasMaps()
            || Double.isNaN(nash)
            || Cells.nashDiffers(measure, cells)
            || measure.equals(Measures.PROFIT_GAIN)
        ? ""
        : " At Nash the " + Labels.noun(measure) + " is " + Numbers.plain(nash) + ".";
  }

  List<Panel> panels(Measure measure) {
    if (keys.isEmpty()) {
      return List.of(byName(measure));
    }
    List<String> names = slices(measure).stream().limit(MAX_MULTIPLES).toList();
    List<String> titles = slices.size() == 1 ? List.of(measure.label()) : names;
    List<List<CellSummary>> shown =
        names.stream().map(name -> requireNonNull(slices.get(name))).toList();
    if (hasMaps()) {
      List<Layer> layers = new ArrayList<>();
      for (int i = 0; i < shown.size(); i++) {
        layers.add(means(titles.get(i), shown.get(i), measure));
      }
      if (slices.size() == 1 && Cells.nashDiffers(measure, cells)) {
        layers.add(
            new Layer(measure.label() + " at Nash", cells, cell -> cell.nash(measure), false));
      }
      return maps(layers, measure);
    }
    DoubleSummaryStatistics range = Cells.plotted(measure, cells).summaryStatistics();
    return IntStream.range(0, shown.size())
        .mapToObj(i -> lines(titles.get(i), shown.get(i), measure))
        .map(panel -> shown.size() > 1 ? panel.covering(range.getMin(), range.getMax()) : panel)
        .toList();
  }

  /**
   * A measure of each firm: as its line in one panel if there is one key, and else its own panel.
   */
  List<Panel> byFirm(String label, IntFunction<Measure> measure) {
    List<Measure> firms = Cells.byFirm(Cells.firms(cells), measure);
    if (hasMaps()) {
      return maps(
          firms.stream().map(each -> means(each.label(), cells, each)).toList(), firms.getFirst());
    }
    String key = keys.getFirst();
    if (keys.size() == 1) {
      Panel panel = new Panel(label + "s", axis(key), Axis.numbers(label));
      for (int firm = 0; firm < firms.size(); firm++) {
        panel.line(
            "Firm " + (firm + 1),
            joined(LineStyle.FIRMS.get(firm)),
            places(key),
            means(firstAtEach(key), firms.get(firm)));
        mark(panel, places(key), firstAtEach(key), firms.get(firm));
      }
      return List.of(panel);
    }
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    firms.forEach(each -> range.combine(Cells.plotted(each, cells).summaryStatistics()));
    return firms.stream()
        .map(each -> lines(each.label(), cells, each).covering(range.getMin(), range.getMax()))
        .toList();
  }

  /** The titles of the panels in which a measure varies, or of all if it does in none. */
  private List<String> slices(Measure measure) {
    List<String> varying =
        slices.entrySet().stream()
            .filter(slice -> Cells.varies(measure, slice.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    return varying.isEmpty() ? List.copyOf(slices.keySet()) : varying;
  }

  private Panel byName(Measure measure) {
    List<CellSummary> shown = cells.stream().limit(MAX_NAMES).toList();
    List<String> names = group.names().stream().limit(MAX_NAMES).map(Labels::clip).toList();
    List<Double> places = Panel.places(shown.size());
    Panel panel =
        new Panel("", Axis.names("", names, 0.5), axis(measure, shown)).horizontal(shown.size());
    if (Cells.nashDiffers(measure, shown)
        || Cells.differ(shown.stream().mapToDouble(cell -> cell.monopoly(measure)))) {
      panel
          .curve(
              "Nash of the cell",
              LineStyle.of(Concept.NASH).unjoined(),
              places,
              shown.stream().map(cell -> cell.nash(measure)).toList())
          .curve(
              "Monopoly of the cell",
              LineStyle.of(Concept.MONOPOLY).unjoined(),
              places,
              shown.stream().map(cell -> cell.monopoly(measure)).toList());
    } else {
      references(measure, panel, places, shown);
    }
    panel.line("", LineStyle.SIMULATED.getFirst().unjoined(), places, means(shown, measure));
    return mark(panel, places, shown, measure).fullWidth();
  }

  /** A line for each value of the second key. Each has its own Nash, if those differ. */
  private Panel lines(String title, List<CellSummary> slice, Measure measure) {
    String key = keys.getFirst();
    Panel panel = new Panel(title, axis(key), axis(measure, cells));
    if (Labels.isStrategy(key) && names(key).size() > MAX_LINES) {
      // Side by side, so many names would not fit.
      panel.horizontal(names(key).size());
    }
    List<CellSummary> ordered = ordered(slice);
    List<CellSummary> firsts =
        SweptKeys.group(ordered, cell -> group.text(cell, key)).values().stream()
            .map(List::getFirst)
            .toList();
    boolean shared = sharesBenchmarks(ordered, measure);
    if (shared) {
      references(measure, panel, places(firsts), firsts);
    }
    if (keys.size() == 1) {
      panel.line(
          "", joined(LineStyle.SIMULATED.getFirst()), places(firsts), means(firsts, measure));
      return mark(panel, places(firsts), firsts, measure);
    }
    List<String> values = names(keys.get(1));
    Map<String, List<CellSummary>> byLine =
        SweptKeys.group(ordered, cell -> group.text(cell, keys.get(1)));
    for (int i = 0; i < values.size(); i++) {
      List<CellSummary> line = byLine.getOrDefault(values.get(i), List.of());
      String name = keys.get(1) + " = " + values.get(i);
      LineStyle look = LineStyle.VALUES.get(i);
      if (!shared) {
        panel.curve(
            "Nash, " + name,
            LineStyle.line(look.colour(), LineStyle.DOTTED),
            places(line),
            line.stream().map(cell -> cell.nash(measure)).toList());
      }
      panel.line(name, joined(look), places(line), means(line, measure));
    }
    return mark(panel, places(ordered), ordered, measure);
  }

  /** Strategies have no order that a line could follow. */
  private LineStyle joined(LineStyle look) {
    return Labels.isStrategy(keys.getFirst()) ? look.unjoined() : look;
  }

  /** Draws Nash and monopoly through some cells, each at its place. */
  private static void references(
      Measure measure, Panel panel, List<Double> places, List<CellSummary> shown) {
    if (measure.equals(Measures.RIVAL_RESPONSE)) {
      panel.zeroLine();
    } else {
      panel.benchmarks(places, measure, shown.stream().map(CellSummary::gains).toList());
    }
  }

  /** Periods are the one measure that spans decades. */
  private Axis axis(Measure measure, List<CellSummary> shown) {
    if (measure.equals(Measures.PERIODS)) {
      return Axis.spanning(measure.label(), Cells.plotted(measure, shown).boxed().toList());
    }
    return Axis.numbers(
        measure.equals(Measures.RIVAL_RESPONSE)
            ? "Change in their " + group.market().choice().key()
            : measure.label());
  }

  /** Rings the means of the cells that may hold an artefact. */
  private Panel mark(Panel panel, List<Double> places, List<CellSummary> shown, Measure measure) {
    return panel.curve(
        SUSPECT,
        LineStyle.RING,
        places,
        shown.stream().map(cell -> group.suspect(cell) ? cell.mean(measure) : Double.NaN).toList());
  }

  /** Whether Nash and monopoly are the same for all lines. */
  private boolean sharesBenchmarks(List<CellSummary> slice, Measure measure) {
    return SweptKeys.group(slice, cell -> group.text(cell, keys.getFirst())).values().stream()
        .allMatch(
            at ->
                !Cells.nashDiffers(measure, at)
                    && !Cells.differ(at.stream().mapToDouble(cell -> cell.monopoly(measure))));
  }

  /** Some cells in the order of the x axis. */
  private List<CellSummary> ordered(List<CellSummary> slice) {
    return slice.stream().sorted(Comparator.comparingDouble(place())).toList();
  }

  /** The places of some cells on the x axis. */
  private List<Double> places(List<CellSummary> some) {
    return some.stream().mapToDouble(place()).boxed().toList();
  }

  private ToDoubleFunction<CellSummary> place() {
    String key = keys.getFirst();
    Iterator<Double> places = places(key).iterator();
    Map<String, Double> byName = new HashMap<>();
    names(key).forEach(name -> byName.put(name, places.next()));
    return cell -> requireNonNull(byName.get(group.text(cell, key)));
  }

  private static Layer means(String title, List<CellSummary> slice, Measure measure) {
    return new Layer(title, slice, cell -> cell.mean(measure), true);
  }

  private List<Panel> maps(List<Layer> layers, Measure measure) {
    List<double[][]> maps =
        layers.stream().map(layer -> blocks(layer.cells(), layer.value())).toList();
    HeatMap.Scale linear = HeatMap.Scale.of(maps);
    HeatMap.Scale scale = measure.equals(Measures.PERIODS) ? linear.spanning() : linear;
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      Panel panel = HeatMap.of(layer.title(), side(0), side(1), maps.get(i), scale);
      panels.add(
          layer.simulated()
              ? HeatMap.mark(
                  panel, SUSPECT, blocks(layer.cells(), cell -> group.suspect(cell) ? 1 : 0))
              : panel);
    }
    return panels;
  }

  private double[][] blocks(List<CellSummary> slice, ToDoubleFunction<CellSummary> value) {
    Map<String, Integer> xs = positions(keys.get(0));
    Map<String, Integer> ys = positions(keys.get(1));
    double[][] blocks = new double[xs.size()][ys.size()];
    Arrays.stream(blocks).forEach(column -> Arrays.fill(column, Double.NaN));
    // Of several cells in one block, the first counts.
    for (CellSummary cell : slice.reversed()) {
      int x = requireNonNull(xs.get(group.text(cell, keys.get(0))));
      int y = requireNonNull(ys.get(group.text(cell, keys.get(1))));
      blocks[x][y] = value.applyAsDouble(cell);
    }
    return blocks;
  }

  private Map<String, Integer> positions(String key) {
    Map<String, Integer> positions = new HashMap<>();
    names(key).forEach(name -> positions.put(name, positions.size()));
    return positions;
  }

  private HeatMap.Side side(int key) {
    return new HeatMap.Side(group.label(keys.get(key)), names(keys.get(key)));
  }

  private Axis axis(String key) {
    return onNumberLine(key)
        ? Axis.ofSweep(group.label(key), places(key))
        : Axis.names(
            key.equals(MarketType.COSTS) ? Labels.placeAxis(cells) : group.label(key),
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

  private static List<Estimate> means(List<CellSummary> shown, Measure measure) {
    return shown.stream().map(cell -> cell.of(measure)).toList();
  }
}
