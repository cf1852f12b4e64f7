package spoils.output.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Labels;
import spoils.output.report.cells.SeriesGroup;
import spoils.stats.SeriesSummary;

/** What firms sell and earn across a group's costs, beside the benchmarks. */
public final class OutcomeFigures {
  private static final List<Concept> FOUR =
      List.of(
          Concept.NASH,
          Concept.MONOPOLY,
          Concept.ALTERNATING_MONOPOLY,
          Concept.EQUAL_RELATIVE_GAINS);
  public static final String BARS = " Bars are 95 % intervals, often smaller than the markers.";
  private static final String BOXES =
      " Boxes hold the middle half of the runs, diamonds mark the median, and whiskers reach the"
          + " 5th and 95th percentile.";

  private final SeriesGroup group;

  public OutcomeFigures(SeriesGroup group) {
    this.group = group;
  }

  /**
   * The first is the one of levels.
   *
   * @param numbered whether a paper has a number for a figure's name. It draws some outcomes twice.
   */
  public List<Figure> benchmarks(Predicate<String> numbered) {
    List<Concept> all = group.lead().concepts();
    List<Concept> few = all.stream().filter(FOUR::contains).toList();
    List<Figure> figures = new ArrayList<>();
    boolean comparable =
        group.lead().symmetric().isPresent() && group.market().choice() == Market.Choice.QUANTITY;
    for (boolean relative : comparable ? List.of(false, true) : List.of(false)) {
      String id = relative ? "statics" : "levels";
      String title = relative ? "Comparative statics" : "Levels";
      String caption =
          (relative
                  ? "Each outcome divided by its value at equal costs."
                  : "Mean outcomes beside the benchmarks.")
              + BARS;
      Figure every =
          group.figure(
              id + "-all",
              title + ", all benchmarks",
              caption,
              () -> panels(group.members().size(), all, relative));
      boolean withEvery = numbered.test(every.id());
      int drawn = withEvery ? 1 : group.members().size();
      Figure plain = group.figure(id, title, caption, () -> panels(drawn, few, relative));
      if (!withEvery || numbered.test(plain.id())) {
        figures.add(plain);
      }
      if (withEvery) {
        figures.add(every);
      }
    }
    // The profits of two Cournot firms are in the figure of their frontier.
    if (!FrontierFigures.suit(group)) {
      String plural = Labels.levels(group.market());
      figures.add(
          group.figure(
              plural.toLowerCase(Locale.ROOT),
              plural + " and profits",
              "Each firm's means beside the benchmarks." + BARS,
              this::firms));
    }
    return figures;
  }

  public Figure spread() {
    List<Measure> measures =
        new ArrayList<>(
            Stream.of(Measures.TOTAL_QUANTITY, Measures.PROFIT_GAIN)
                .filter(each -> Cells.varies(each, group.lead().cells()))
                .toList());
    measures.addAll(Cells.byFirm(group.firms(), Measures.PROFIT::of));
    return group.figure(
        "spread",
        "Spread across runs",
        "Outcomes of single runs in " + group.lead().name() + "." + BOXES,
        () ->
            measures.stream()
                .map(each -> boxes(group.lead(), each.heading(), each.heading(), each, 1))
                .toList());
  }

  public Figure convergence() {
    return group.figure(
        "convergence",
        "Convergence times",
        "Periods until policies settle, with the stable window." + BOXES,
        () ->
            group.members().stream()
                .map(
                    each ->
                        boxes(
                            each,
                            group.title(each, ""),
                            "Periods, thousands",
                            Measures.PERIODS,
                            1e-3))
                .toList());
  }

  private Panel boxes(
      SeriesSummary series, String title, String label, Measure measure, double scale) {
    return new Panel(title, group.costAxis(), Axis.numbers(label))
        .boxes(SeriesGroup.each(series, cell -> cell.spread(measure)), scale);
  }

  /** A panel for each outcome, with the simulations of the first {@code drawn} series. */
  private List<Panel> panels(int drawn, List<Concept> concepts, boolean relative) {
    List<Panel> panels = new ArrayList<>();
    for (Measure outcome : Cells.outcomes(group.lead().cells())) {
      String level =
          outcome.equals(Measures.TOTAL_QUANTITY) ? "Units a period" : "Surplus a period";
      panels.add(
          group.panel(
              outcome.heading(),
              relative ? "Relative to equal costs" : level,
              concepts,
              (cell, concept) ->
                  cell.predicted(outcome, concept)
                      / (relative
                          ? group.lead().symmetric().orElseThrow().predicted(outcome, concept)
                          : 1),
              series ->
                  group.members().indexOf(series) >= drawn
                      ? List.of()
                      : relative
                          ? series.relative(outcome)
                          : SeriesGroup.each(series, cell -> cell.of(outcome))));
    }
    return panels;
  }

  private List<Panel> firms() {
    Market market = group.market();
    List<Panel> panels = new ArrayList<>();
    panels.addAll(
        Cells.byFirm(
            group.firms(),
            firm -> group.panel(Labels.level(market), Measures.level(market.choice(), firm))));
    panels.addAll(
        Cells.byFirm(group.firms(), firm -> group.panel("Profit", Measures.PROFIT.of(firm))));
    return panels;
  }
}
