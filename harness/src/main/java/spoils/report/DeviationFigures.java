package spoils.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import spoils.chart.Axis;
import spoils.chart.Figure;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.market.Market;
import spoils.outcome.DeviationRule;
import spoils.outcome.Impulse;
import spoils.outcome.Measure;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.summary.SeriesSummary;

/** Whether deviations pay, and what follows one. */
final class DeviationFigures {
  private static final List<String> CLASSES =
      List.of("Neither", "Only firm 1", "Only firm 2", "Both");

  /** Dark and light alternate, so that neighbours differ in grey. */
  private static final List<Color> SHADES =
      List.of(LineStyle.BLUE, LineStyle.YELLOW, LineStyle.ORANGE, Color.BLACK);

  /** A way to choose the deviation, with the measures that it gives. */
  private record Rule(String name, List<Measure> classes, Measure neither, Measure some) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule(
              "Best response",
              List.of(
                  Measure.noneDeviates(DeviationRule.BEST_RESPONSE),
                  Measure.onlyDeviator(0, DeviationRule.BEST_RESPONSE),
                  Measure.onlyDeviator(1, DeviationRule.BEST_RESPONSE),
                  Measure.severalDeviate(DeviationRule.BEST_RESPONSE)),
              Measure.quantityWhereNoneDeviates(DeviationRule.BEST_RESPONSE),
              Measure.quantityWhereSomeDeviate(DeviationRule.BEST_RESPONSE)),
          new Rule(
              "Q-value rule",
              List.of(
                  Measure.noneDeviates(DeviationRule.Q_VALUE),
                  Measure.onlyDeviator(0, DeviationRule.Q_VALUE),
                  Measure.onlyDeviator(1, DeviationRule.Q_VALUE),
                  Measure.severalDeviate(DeviationRule.Q_VALUE)),
              Measure.quantityWhereNoneDeviates(DeviationRule.Q_VALUE),
              Measure.quantityWhereSomeDeviate(DeviationRule.Q_VALUE)));

  private final Family family;

  DeviationFigures(Family family) {
    this.family = family;
  }

  Figure shares() {
    return family.figure(
        "deviations",
        "Incentives to deviate",
        "Which firms gain from one deviation, over it and the 40 periods after it.",
        () -> byRule(this::shares));
  }

  Figure subsamples() {
    return family.figure(
        "subsamples",
        "Total quantity by subsample",
        "Runs in which no firm gains from a deviation, and the others. Bars are 95 % intervals.",
        () -> byRule(this::subsamples));
  }

  Figure impulse() {
    List<CellSummary> cells = family.lead().cells();
    List<CellSummary> ends = cells.size() == 1 ? cells : List.of(cells.getFirst(), cells.getLast());
    return family.figure(
        "impulse",
        "Response to a forced deviation",
        "Mean play in "
            + family.lead().name()
            + " when one firm plays its static best response in period 0. Period −1 is the mean"
            + " before it. Bars are 95 % intervals.",
        () ->
            ends.stream()
                .flatMap(cell -> IntStream.range(0, 2).mapToObj(firm -> impulse(cell, firm)))
                .toList());
  }

  private List<Panel> byRule(BiFunction<SeriesSummary, Rule, Panel> panel) {
    return family.members().stream()
        .flatMap(series -> RULES.stream().map(rule -> panel.apply(series, rule)))
        .toList();
  }

  private Panel shares(SeriesSummary series, Rule rule) {
    Panel panel =
        new Panel(
            family.title(series, rule.name()),
            family.costAxis(),
            Axis.numbers("Share of runs, %", 0, 100));
    double[] top = new double[series.cells().size()];
    for (int i = 0; i < CLASSES.size(); i++) {
      double[] bottom = top.clone();
      for (int cell = 0; cell < top.length; cell++) {
        top[cell] += 100 * series.cells().get(cell).mean(rule.classes().get(i));
      }
      panel.bars(CLASSES.get(i), SHADES.get(i), bottom, top, 0.7);
    }
    return panel;
  }

  private Panel subsamples(SeriesSummary series, Rule rule) {
    List<Double> places = family.places();
    return new Panel(
            family.title(series, rule.name()), family.costAxis(), Axis.numbers("Total quantity"))
        .line(
            "No firm gains",
            LineStyle.OTHERS.get(0),
            places.stream().map(x -> x - 0.1).toList(),
            Family.each(series, cell -> cell.of(rule.neither())))
        .line(
            "Some firm gains",
            LineStyle.OTHERS.get(1),
            places.stream().map(x -> x + 0.1).toList(),
            Family.each(series, cell -> cell.of(rule.some())))
        .line(
            "All runs",
            LineStyle.SIMULATED.getFirst(),
            places,
            Family.each(series, cell -> cell.of(Measure.TOTAL_QUANTITY)));
  }

  private static Panel impulse(CellSummary cell, int deviator) {
    Market market = cell.cell().market();
    List<Measure> before =
        market.choice() == Market.Choice.QUANTITY
            ? List.of(Measure.quantity(0), Measure.quantity(1))
            : List.of(Measure.price(0), Measure.price(1));
    List<List<Estimate>> paths = new ArrayList<>();
    for (int firm = 0; firm < 2; firm++) {
      List<Estimate> path = new ArrayList<>(List.of(cell.of(before.get(firm))));
      for (int period = 0; period < Impulse.PERIODS; period++) {
        path.add(cell.impulse().level(deviator, period, firm));
      }
      paths.add(path);
    }
    return response(
        "Firm " + (deviator + 1) + " deviates, costs " + cell.cell().costs(), market, paths);
  }

  /** Both firms' play from period −1 on. */
  static Panel response(String title, Market market, List<List<Estimate>> paths) {
    Panel panel = new Panel(title, Axis.wholeNumbers("Period"), Axis.numbers(Labels.level(market)));
    List<Double> periods = Panel.places(Impulse.PERIODS + 1).stream().map(x -> x - 1).toList();
    for (int firm = 0; firm < 2; firm++) {
      panel.line("Firm " + (firm + 1), LineStyle.OTHERS.get(firm), periods, paths.get(firm));
    }
    return panel;
  }
}
