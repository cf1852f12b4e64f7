package spoils.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.chart.Axis;
import spoils.chart.Figure;
import spoils.chart.HeatMap;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.outcome.Measure;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;

/**
 * Outcomes along swept keys: lines for one key, heat maps for two, and small multiples for more.
 * Cells that no key tells apart are listed by name.
 */
final class SweptKeyFigures {
  private static final int MAX_NAMES = 40;
  private static final int MAX_NAME_LENGTH = 40;
  private static final int MAX_MULTIPLES = 12;
  private static final String GAIN = " Δ is 0 at Nash and 1 at monopoly.";

  private final CellGroup group;
  private final List<CellSummary> cells;
  private final List<Benchmarked> measures;
  private final String id;
  private final String title;

  /** The keys with the most values come first, and get the axes. */
  private final List<String> keys;

  /** The figures of one part of a study, or of the whole if the part's name is empty. */
  SweptKeyFigures(String part, CellGroup group) {
    this.group = group;
    cells = group.cells();
    measures = Benchmarked.headline(cells);
    keys =
        group.keys().stream()
            .sorted(Comparator.comparingInt(key -> -group.along(key).size()))
            .toList();
    id = part.isEmpty() ? "sweep" : "sweep-" + Ids.of(part);
    title =
        keys.isEmpty()
            ? part.isEmpty() ? "All cells" : "Cells of " + part
            : (part.isEmpty() ? "Sweep over " : "Sweep of " + part + " over ")
                + Labels.list(group.keys());
  }

  /** The main figure comes first. */
  List<Figure> figures() {
    return switch (keys.size()) {
      case 0 -> measures.stream().limit(2).map(this::byName).toList();
      case 1 -> List.of(oneKey());
      case 2 -> twoKeys();
      default ->
          Stream.concat(measures.stream(), Stream.of(Benchmarked.totalProfit(), share(0)))
              .filter(each -> Measured.any(cells, each.measure()))
              .map(this::multiples)
              .toList();
    };
  }

  private Figure byName(Benchmarked measure) {
    List<CellSummary> shown = cells.stream().limit(MAX_NAMES).toList();
    List<String> names =
        group.names().stream()
            .limit(MAX_NAMES)
            .map(
                name ->
                    name.length() > MAX_NAME_LENGTH
                        ? "…" + name.substring(name.length() - MAX_NAME_LENGTH)
                        : name)
            .toList();
    List<Double> places = Panel.places(shown.size());
    return new Figure(
        id + "-" + measure.measure().key(),
        title + ": " + measure.noun(),
        "Means with 95 % intervals." + firstOf(MAX_NAMES, cells.size(), "cells"),
        () -> {
          Panel panel = new Panel("", Axis.names("", names, 0.5), measure.axis(shown));
          return List.of(
              measure
                  .references(panel.horizontal(shown.size()), places, shown)
                  .line(
                      "Simulation",
                      LineStyle.SIMULATED.getFirst().unjoined(),
                      places,
                      means(shown, measure)));
        });
  }

  private Figure oneKey() {
    String key = keys.getFirst();
    List<CellSummary> ordered = firstAtEach(key);
    return new Figure(
        id + "-" + key,
        title,
        "Means with 95 % intervals." + ProfitPanels.CAPTION,
        () -> {
          List<Panel> panels = new ArrayList<>();
          for (Benchmarked measure : measures) {
            Panel panel = new Panel(measure.label(), axis(key), measure.axis(cells));
            panels.add(
                measure
                    .references(panel, places(key), ordered)
                    .line(
                        "", LineStyle.SIMULATED.getFirst(), places(key), means(ordered, measure)));
          }
          panels.addAll(2, ProfitPanels.of(ordered, () -> axis(key), places(key)));
          return panels;
        });
  }

  private List<Figure> twoKeys() {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure(
            id + "-map-1",
            title,
            "Each block is the mean of one cell."
                + (Measured.any(cells, Measure.PROFIT_GAIN) ? GAIN : ""),
            () -> measures.stream().flatMap(each -> maps(List.of(each)).stream()).toList()));
    if (group.along(keys.get(1)).size() <= LineStyle.OTHERS.size()) {
      figures.add(
          new Figure(
              id + "-lines",
              title + ", as lines",
              "Means with 95 % intervals. Nash and monopoly are drawn where all lines share them.",
              () -> measures.stream().map(this::lines).toList()));
    }
    int firms = Measured.firms(cells);
    figures.add(
        new Figure(
            id + "-profits",
            title + ": profits and shares",
            "The firms' profits have one colour scale, and their shares another.",
            () ->
                Stream.of(
                        Measured.byFirm(
                            firms, firm -> ofFirm("Profit", firm, Measure.profit(firm))),
                        Measured.byFirm(firms, SweptKeyFigures::share))
                    .flatMap(compared -> maps(compared).stream())
                    .toList()));
    return figures;
  }

  private Panel lines(Benchmarked measure) {
    String key = keys.getFirst();
    Panel panel = new Panel(measure.label(), axis(key), measure.axis(cells));
    boolean shared =
        group.along(key).values().stream()
            .allMatch(
                at ->
                    CellGroup.group(
                                at,
                                cell -> List.of(measure.nash(cell) + 0.0, measure.monopoly(cell)))
                            .size()
                        == 1);
    if (shared) {
      measure.references(panel, places(key), firstAtEach(key));
    }
    List<String> values = names(keys.get(1));
    Map<List<String>, List<CellSummary>> at = byAxes(cells);
    for (int line = 0; line < values.size(); line++) {
      String value = values.get(line);
      panel.line(
          keys.get(1) + " = " + value,
          LineStyle.OTHERS.get(line),
          places(key),
          names(key).stream().map(x -> mean(at, x, value, measure)).toList());
    }
    return panel;
  }

  /** A heat map of each measure, all on one scale. */
  private List<Panel> maps(List<Benchmarked> compared) {
    return maps(
        compared.stream().map(Benchmarked::label).toList(),
        compared.stream().map(each -> blocks(cells, each)).toList(),
        compared.getFirst());
  }

  private Figure multiples(Benchmarked measure) {
    List<String> rest = keys.subList(2, keys.size());
    Map<String, List<CellSummary>> slices =
        CellGroup.group(cells, cell -> group.describe(cell, rest));
    return new Figure(
        id + "-" + measure.measure().key(),
        title + ": " + measure.noun(),
        "Each block is the mean of one cell. The panels have one colour scale."
            + (measure.measure().key().equals(Measure.PROFIT_GAIN.key()) ? GAIN : "")
            + firstOf(MAX_MULTIPLES, slices.size(), "panels"),
        () ->
            maps(
                slices.keySet().stream().limit(MAX_MULTIPLES).toList(),
                slices.values().stream()
                    .limit(MAX_MULTIPLES)
                    .map(slice -> blocks(slice, measure))
                    .toList(),
                measure));
  }

  private List<Panel> maps(List<String> titles, List<double[][]> maps, Benchmarked measure) {
    HeatMap.Scale linear = HeatMap.Scale.of(maps);
    HeatMap.Scale scale = measure.spansDecades() ? linear.spanning() : linear;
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
    return CellGroup.group(
        slice, cell -> List.of(group.text(cell, keys.get(0)), group.text(cell, keys.get(1))));
  }

  private HeatMap.Side side(int key) {
    return new HeatMap.Side(Labels.key(keys.get(key)), names(keys.get(key)));
  }

  private Axis axis(String key) {
    return onNumberLine(key)
        ? Axis.spanning(Labels.key(key), places(key))
        : Axis.names(Labels.key(key), names(key), 0.5);
  }

  private List<Double> places(String key) {
    return onNumberLine(key)
        ? firstAtEach(key).stream().map(cell -> CellGroup.number(cell, key)).toList()
        : Panel.places(names(key).size());
  }

  /** Words, lists, firms and very few values get a tick each. */
  private boolean onNumberLine(String key) {
    return !key.equals("firms")
        && names(key).size() > 3
        && cells.stream().allMatch(cell -> Double.isFinite(CellGroup.number(cell, key)));
  }

  private List<String> names(String key) {
    return List.copyOf(group.along(key).keySet());
  }

  private List<CellSummary> firstAtEach(String key) {
    return group.along(key).values().stream().map(List::getFirst).toList();
  }

  private static Benchmarked share(int firm) {
    return ofFirm("Profit share", firm, Measure.profitShare(firm));
  }

  private static Benchmarked ofFirm(String label, int firm, Measure measure) {
    return new Benchmarked(label + " of firm " + (firm + 1), measure, (_, _) -> Double.NaN);
  }

  private static Estimate mean(
      Map<List<String>, List<CellSummary>> at, String x, String y, Benchmarked measure) {
    List<CellSummary> found = at.get(List.of(x, y));
    return found == null ? Estimate.UNDEFINED : found.getFirst().of(measure.measure());
  }

  private static List<Estimate> means(List<CellSummary> shown, Benchmarked measure) {
    return shown.stream().map(cell -> cell.of(measure.measure())).toList();
  }

  private static String firstOf(int most, int count, String what) {
    return count > most ? " The first " + most + " of " + count + " " + what + " are shown." : "";
  }
}
