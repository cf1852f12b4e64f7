package spoils.output.report.figures;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.measure.DeviationRule;
import spoils.measure.Impulse;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Labels;
import spoils.output.report.cells.SeriesGroup;
import spoils.stats.CellSummary;
import spoils.stats.Detail;
import spoils.stats.Estimate;
import spoils.stats.SeriesSummary;
import spoils.text.Numbers;

/** Whether deviations pay, and what follows one. */
public final class DeviationFigures {
  /** The runs in which the same firms gain from a deviation. */
  private record DeviationClass(String name, Color colour, Measure share) {}

  private final SeriesGroup group;

  public DeviationFigures(SeriesGroup group) {
    this.group = group;
  }

  /** The deviation tests, if they have a meaning for the group. */
  public List<Figure> incentives() {
    if (!group.has(Measures.deviators(DeviationRule.BEST_RESPONSE).none())) {
      return List.of();
    }
    return group.market().choice() == Market.Choice.QUANTITY
        ? List.of(shares(), subsamples())
        : List.of(shares());
  }

  private Figure shares() {
    return group.figure(
        "deviations",
        "Incentives to deviate, in one phase",
        "Which firms gain from one deviation in one phase of the cycle, over it and the 40 periods"
            + " after it.",
        () -> byRule(this::shares));
  }

  private Figure subsamples() {
    return group.figure(
        "subsamples",
        "Total quantity by subsample",
        "Runs in which no firm gains from a deviation in one phase, and the others. Bars are 95 %"
            + " intervals.",
        () -> byRule(this::subsamples));
  }

  /**
   * The impulse responses of the first and the last cell that has one. Firms with no memory have
   * none to show, and neither have those whose actions are words.
   */
  public static Optional<Figure> impulse(CellGroup group, Detail detail) {
    List<Integer> responding =
        IntStream.range(0, group.cells().size())
            .filter(
                place -> {
                  CellSummary cell = group.cells().get(place);
                  return cell.cell().learning().memory() > 0
                      && !cell.cell().market().named()
                      && !deviators(cell).isEmpty();
                })
            .boxed()
            .toList();
    if (responding.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> shown =
        Stream.of(responding.getFirst(), responding.getLast()).distinct().toList();
    List<CellSummary> cells = shown.stream().map(group.cells()::get).toList();
    String caption =
        Stream.of(
                "Mean play in "
                    + group.name()
                    + " when one firm plays its static best response in period 0"
                    + (Cells.any(cells, Measures.CYCLE_LENGTH)
                        ? ", in one phase of the cycle."
                        : "."),
                cells.stream().allMatch(cell -> Double.isFinite(cell.mean(Measures.CYCLE_LENGTH)))
                    ? ""
                    : "Where shocks move the state, it is the expectation over all phases.",
                "Period −1 is the mean before it. Bars are 95 % intervals.",
                cells.stream().anyMatch(Cells::alike)
                    ? "Where firms are alike, firm 1 stands for all."
                    : "",
                shown.size() < group.cells().size()
                    ? "Shown: %s of the %s; %s all."
                        .formatted(
                            shown.size(),
                            Numbers.count(group.cells().size(), "cell"),
                            detail == Detail.FULL
                                ? "impulse.csv has"
                                : "with --full, impulse.csv has")
                    : "")
            .filter(sentence -> !sentence.isEmpty())
            .collect(Collectors.joining(" "));
    return Optional.of(
        new Figure(
            group.id() + "-impulse",
            "Response to a forced deviation",
            caption,
            () -> shown.stream().flatMap(cell -> impulses(group, cell).stream()).toList()));
  }

  private static List<Panel> impulses(CellGroup group, int index) {
    CellSummary cell = group.cells().get(index);
    String where = group.cells().size() == 1 ? "" : ", " + group.describe(index);
    return deviators(cell).stream()
        .limit(Cells.alike(cell) ? 1 : Long.MAX_VALUE)
        .map(firm -> impulse(cell, firm, where))
        .toList();
  }

  private static List<Integer> deviators(CellSummary cell) {
    return cell.cell().learning().learners().stream()
        .filter(firm -> Double.isFinite(cell.impulse().level(firm, 0, 0).value()))
        .toList();
  }

  private List<Panel> byRule(BiFunction<SeriesSummary, DeviationRule, Panel> panel) {
    return group.members().stream()
        .flatMap(
            series ->
                Stream.of(DeviationRule.BEST_RESPONSE, DeviationRule.Q_VALUE)
                    .map(rule -> panel.apply(series, rule)))
        .toList();
  }

  private Panel shares(SeriesSummary series, DeviationRule rule) {
    Panel panel =
        new Panel(
            group.title(series, name(rule)),
            group.costAxis(),
            Axis.numbers("Share of runs, %", 0, 100));
    double[] top = new double[series.cells().size()];
    for (DeviationClass each : classes(rule)) {
      double[] bottom = top.clone();
      for (int cell = 0; cell < top.length; cell++) {
        top[cell] += 100 * series.cells().get(cell).mean(each.share());
      }
      panel.bars(each.name(), each.colour(), bottom, top, 0.7);
    }
    return panel;
  }

  private List<DeviationClass> classes(DeviationRule rule) {
    boolean two = group.firms() == 2;
    List<DeviationClass> classes = new ArrayList<>();
    classes.add(
        new DeviationClass(
            two ? "Neither" : "None", LineStyle.PALE, Measures.deviators(rule).none()));
    for (int firm : group.lead().cells().getFirst().cell().learning().learners()) {
      if (firm < group.firms()) {
        classes.add(
            new DeviationClass(
                "Only firm " + (firm + 1),
                LineStyle.FIRMS.get(firm).colour(),
                Measures.deviators(rule).only().of(firm)));
      }
    }
    classes.add(
        new DeviationClass(
            two ? "Both" : "Several", Color.BLACK, Measures.deviators(rule).several()));
    return classes;
  }

  private static String name(DeviationRule rule) {
    return rule == DeviationRule.BEST_RESPONSE ? "Best response" : "Q-value rule";
  }

  private Panel subsamples(SeriesSummary series, DeviationRule rule) {
    List<Double> places = group.places();
    return new Panel(
            group.title(series, name(rule)), group.costAxis(), Axis.numbers("Total quantity"))
        .line(
            "No firm gains",
            LineStyle.VALUES.get(0),
            places.stream().map(x -> x - 0.1).toList(),
            SeriesGroup.each(series, cell -> cell.of(Measures.deviators(rule).quantityIfNone())))
        .line(
            "Some firm gains",
            LineStyle.VALUES.get(1),
            places.stream().map(x -> x + 0.1).toList(),
            SeriesGroup.each(series, cell -> cell.of(Measures.deviators(rule).quantityIfSome())))
        .line(
            "All runs",
            LineStyle.SIMULATED.getFirst(),
            places,
            SeriesGroup.each(series, cell -> cell.of(Measures.TOTAL_QUANTITY)));
  }

  private static Panel impulse(CellSummary cell, int deviator, String where) {
    Market market = cell.cell().market();
    List<List<Estimate>> paths = new ArrayList<>();
    for (int firm = 0; firm < market.firstFirms(); firm++) {
      List<Estimate> path =
          new ArrayList<>(List.of(cell.of(Measures.level(market.choice(), firm))));
      for (int period = 0; period < Impulse.PERIODS; period++) {
        path.add(cell.impulse().level(deviator, period, firm));
      }
      paths.add(path);
    }
    return response("Firm " + (deviator + 1) + " deviates" + where, market, paths);
  }

  /** Each firm's play from period −1 on, beside Nash and monopoly. */
  public static Panel response(String title, Market market, List<List<Estimate>> paths) {
    Panel panel = new Panel(title, Axis.wholeNumbers("Period"), Axis.numbers(Labels.level(market)));
    List<Double> periods = Panel.places(Impulse.PERIODS + 1).stream().map(x -> x - 1).toList();
    references(panel, List.of(periods.getFirst(), periods.getLast()), market);
    for (int firm = 0; firm < market.firstFirms(); firm++) {
      panel.line("Firm " + (firm + 1), LineStyle.FIRMS.get(firm), periods, paths.get(firm));
    }
    return panel;
  }

  /** Draws the levels of Nash and monopoly between two periods. */
  public static void references(Panel panel, List<Double> ends, Market market) {
    reference(panel, "Nash", LineStyle.NASH, ends, market, market.nash());
    reference(panel, "Monopoly", LineStyle.MONOPOLY, ends, market, market.monopoly());
  }

  /** One line if the benchmark treats the firms alike, and else one in each firm's colour. */
  private static void reference(
      Panel panel, String name, LineStyle look, List<Double> ends, Market market, Trade benchmark) {
    List<Double> levels =
        Cells.byFirm(market.firstFirms(), firm -> market.choice().level(benchmark, firm));
    boolean alike = levels.stream().map(Numbers::plain).distinct().count() == 1;
    for (int firm = 0; firm < (alike ? 1 : levels.size()); firm++) {
      panel.curve(
          alike ? name : name + ", firm " + (firm + 1),
          alike ? look : LineStyle.line(LineStyle.FIRMS.get(firm).colour(), look.stroke()),
          ends,
          List.of(levels.get(firm), levels.get(firm)));
    }
  }
}
