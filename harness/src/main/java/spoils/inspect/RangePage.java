package spoils.inspect;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.chart.Axis;
import spoils.chart.Band;
import spoils.chart.Figure;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.document.Page;
import spoils.document.Table;
import spoils.market.Concept;
import spoils.market.Trade;
import spoils.outcome.Run;
import spoils.study.Cell;
import spoils.summary.Percentiles;
import spoils.summary.Spread;
import spoils.text.Numbers;

/** A page on many replayed runs of one cell. */
final class RangePage {
  private static final Color MIDDLE_HALF = new Color(0xB8B8B8);
  private static final String CAPTION =
      "Profit if learning stopped at that period and all firms played greedily. The bands show how"
          + " runs differ, not the error of the mean. A run that has ended keeps its final value.";

  /** The profit of one firm or of all, in a run at a period and in theory. */
  private record Profit(
      String name, ToDoubleBiFunction<LearningCurve, Long> played, double nash, double monopoly) {}

  private final Cell cell;
  private final List<Run> runs;
  private final List<LearningCurve> curves;
  private final List<Long> grid;
  private final Profit total;
  private final List<Profit> firms;

  RangePage(Cell cell, List<Run> runs, List<LearningCurve> curves) {
    this.cell = cell;
    this.runs = runs;
    this.curves = curves;
    grid = LearningCurve.grid(curves);
    Trade nash = cell.market().nash();
    Trade joint = cell.market().joint();
    total =
        new Profit(
            "All firms",
            LearningCurve::totalProfit,
            nash.producerSurplus(),
            joint.producerSurplus());
    firms =
        IntStream.range(0, cell.market().firms())
            .mapToObj(
                firm ->
                    new Profit(
                        "Firm " + (firm + 1),
                        (curve, period) -> curve.profit(period, firm),
                        nash.profit(firm),
                        joint.profit(firm)))
            .toList();
  }

  /** Where the curves end. */
  Table profits() {
    return new Table(
        "final-profits",
        "Profit at the end of learning",
        List.of("", "Mean [95 % interval]", "Nash", "Monopoly"),
        Stream.concat(firms.stream(), Stream.of(total))
            .map(
                profit ->
                    List.of(
                        profit.name(),
                        spread(profit, grid.getLast()).mean().text(Numbers::plain),
                        Numbers.plain(profit.nash()),
                        Numbers.plain(profit.monopoly())))
            .toList(),
        "");
  }

  void write(Path folder, String heading, Consumer<String> warnings) throws IOException {
    Page page = new Page(folder, heading);
    page.paragraph(RunPage.settings(cell) + " " + lengths());
    page.section("How profits were learned");
    if (grid.size() > 1) {
      page.figure(
          new Figure(
              "learning-curve", "Mean learning curve", CAPTION, () -> List.of(panel(total))));
      page.figure(
          new Figure(
              "learning-curve-firms",
              "Mean learning curve of each firm",
              "The same for each firm's own profit.",
              () -> firms.stream().map(this::panel).toList()));
    } else {
      page.paragraph("The firms keep the policies that they bring, so there is no curve to draw.");
    }
    page.table(profits());
    page.paragraph(
        "Every run's curve is in %s, and its final policies are in %s."
            .formatted(RangeFiles.CURVES, RangeFiles.POLICIES));
    page.write(Inspector.PAGE, warnings);
  }

  private String lengths() {
    long shortest = curves.stream().mapToLong(LearningCurve::end).min().orElseThrow();
    long longest = grid.getLast();
    long converged = runs.stream().filter(run -> run.outcome().converged()).count();
    return "%s of %s%s periods%s."
        .formatted(
            Numbers.count(runs.size(), "run"),
            shortest == longest ? "" : Numbers.fixed((double) shortest, 0) + " to ",
            Numbers.fixed((double) longest, 0),
            cell.learning().fixedHorizon()
                ? ""
                : "; " + Numbers.fixed((double) converged, 0) + " converged");
  }

  private Spread spread(Profit profit, long period) {
    return Spread.of(
        curves.stream()
            .mapToDouble(curve -> profit.played().applyAsDouble(curve, period))
            .toArray());
  }

  private Panel panel(Profit profit) {
    boolean thousands = grid.getLast() >= 10_000;
    List<Double> xs =
        grid.stream().map(period -> period.doubleValue() / (thousands ? 1e3 : 1)).toList();
    List<Spread> spreads = grid.stream().map(period -> spread(profit, period)).toList();
    Panel panel =
        new Panel(
            profit.name(),
            Axis.wholeNumbers(thousands ? "Periods, thousands" : "Periods"),
            Axis.numbers("Profit"));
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
    List<Double> ends = List.of(xs.getFirst(), xs.getLast());
    return panel
        .curve(
            Concept.NASH.label(),
            LineStyle.of(Concept.NASH),
            ends,
            List.of(profit.nash(), profit.nash()))
        .curve(
            Concept.MONOPOLY.label(),
            LineStyle.of(Concept.MONOPOLY),
            ends,
            List.of(profit.monopoly(), profit.monopoly()))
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
