package spoils.output.inspect;

import java.awt.Color;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Outputs;
import spoils.measure.Run;
import spoils.output.chart.Band;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.document.Columns;
import spoils.output.document.Page;
import spoils.output.document.Table;
import spoils.output.report.cells.LearningText;
import spoils.stats.Percentiles;
import spoils.stats.Spread;
import spoils.study.Cell;
import spoils.text.Numbers;

/** A page on many replayed runs of one cell. */
final class RangePage {
  private static final Color MIDDLE_HALF = new Color(0xB8B8B8);
  private static final String CAPTION =
      " The bands show how runs differ, not the error of the mean. A run that has ended keeps its"
          + " final value.";

  private final Cell cell;
  private final List<Run> runs;
  private final List<LearningCurve> curves;
  private final List<Beliefs> beliefs;
  private final List<Long> grid;
  private final CurvePanel total;
  private final List<CurvePanel> firms;

  RangePage(Cell cell, List<Run> runs, List<Trace> traces) {
    this.cell = cell;
    this.runs = runs;
    curves = traces.stream().map(Trace::curve).toList();
    beliefs = traces.stream().flatMap(trace -> trace.beliefs().stream()).toList();
    grid = LearningCurve.grid(curves);
    total = CurvePanel.totalProfit(cell.market());
    firms =
        IntStream.range(0, cell.market().firstFirms())
            .mapToObj(firm -> CurvePanel.profit(cell.market(), firm))
            .toList();
  }

  /** Where the curves end. */
  Table profits() {
    return new Columns<CurvePanel>()
        .add("", CurvePanel::title)
        .add(
            "Mean [95 % interval]",
            profit -> spread(profit, grid.getLast()).mean().text(Numbers::plain))
        .add("Nash", profit -> Numbers.plain(profit.gains().atNash(profit.measure())))
        .add("Monopoly", profit -> Numbers.plain(profit.gains().atMonopoly(profit.measure())))
        .table(
            "final-profits",
            "Profit at the end of learning",
            Stream.concat(firms.stream(), Stream.of(total)).toList(),
            !cell.learning().hasPolicies()
                ? "This is actual play, over the last point of the curve."
                : cell.learning().averageLast() > 0
                    ? "This is greedy play; the study's own outcomes include exploration."
                    : "");
  }

  void write(Outputs outputs, String heading, DeviationCurves deviations, Consumer<String> warnings)
      throws IOException {
    Page page = new Page(outputs, heading);
    page.paragraph(RunPage.settings(cell) + " " + lengths());
    page.section("How profits were learned");
    if (grid.size() > 1) {
      page.figure(
          new Figure(
              "learning-curve",
              "Mean learning curve",
              CurvePanel.caption(cell) + CAPTION,
              () ->
                  Stream.concat(Stream.of(total), CurvePanel.trade(cell.market()).stream())
                      .map(this::panel)
                      .toList()));
      page.figure(
          new Figure(
              "learning-curve-firms",
              "Mean learning curve of each firm",
              "The same for each firm's own profit.",
              () -> firms.stream().map(this::panel).toList()));
    } else if (cell.learning().hasPolicies()) {
      page.paragraph("The firms keep the policies that they bring, so there is no curve to draw.");
    }
    page.table(profits());
    if (!beliefs.isEmpty()) {
      page.figure(Beliefs.figure(cell, beliefs));
    }
    page.section("Whether it rests on punishment");
    if (!deviations.firms().isEmpty()) {
      page.figure(deviations.figure());
    }
    for (String note : LearningText.untested(cell)) {
      page.paragraph(note);
    }
    page.paragraph(
        "Every run's curve is in %s, its final %s, and its deviations in %s."
            .formatted(
                RangeFiles.CURVES,
                beliefs.isEmpty()
                    ? "policies are in " + RangeFiles.POLICIES
                    : "beliefs are in " + Beliefs.FILE,
                DeviationsFile.FILE));
    page.write(Inspector.PAGE, warnings);
  }

  private String lengths() {
    long shortest = curves.stream().mapToLong(LearningCurve::end).min().orElseThrow();
    long longest = grid.getLast();
    long converged = runs.stream().filter(run -> run.result().converged()).count();
    return "%s of %s%s periods%s."
        .formatted(
            Numbers.count(runs.size(), "run"),
            shortest == longest ? "" : Numbers.fixed((double) shortest, 0) + " to ",
            Numbers.fixed((double) longest, 0),
            cell.learning().fixedHorizon()
                ? ""
                : "; " + Numbers.fixed((double) converged, 0) + " converged");
  }

  private Spread spread(CurvePanel subject, long period) {
    return Spread.of(
        curves.stream().map(curve -> curve.at(period)).mapToDouble(subject::played).toArray());
  }

  private Panel panel(CurvePanel subject) {
    List<Double> xs = CurvePanel.places(grid);
    List<Spread> spreads = grid.stream().map(period -> spread(subject, period)).toList();
    Panel panel = subject.panel(grid);
    new Band(
            "Middle 90 % of runs",
            LineStyle.PALE, xs, edge(spreads, Percentiles::p5), edge(spreads, Percentiles::p95))
        .addTo(panel);
    new Band(
            "Middle half",
            MIDDLE_HALF,
            xs,
            edge(spreads, Percentiles::p25),
            edge(spreads, Percentiles::p75))
        .addTo(panel);
    return subject
        .references(panel, xs)
        .curve(
            "Mean",
            LineStyle.SIMULATED.getFirst(),
            xs,
            spreads.stream().map(spread -> spread.mean().value()).toList());
  }

  private static List<Double> edge(List<Spread> spreads, Function<Percentiles, Double> percentile) {
    return spreads.stream().map(Spread::percentiles).map(percentile).toList();
  }
}
