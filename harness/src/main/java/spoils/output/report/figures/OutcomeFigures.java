package spoils.output.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Benchmarked;
import spoils.output.report.cells.Family;
import spoils.output.report.cells.Labels;
import spoils.output.report.cells.Measured;
import spoils.stats.Aggregate;
import spoils.stats.CellSummary;
import spoils.stats.SeriesSummary;

/** What firms sell and earn across a family's costs, beside the benchmarks. */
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

  private final Family family;

  public OutcomeFigures(Family family) {
    this.family = family;
  }

  /**
   * The first is the one of levels.
   *
   * @param numbered whether a paper has a number for a figure's name. It draws some outcomes twice.
   */
  public List<Figure> benchmarks(Predicate<String> numbered) {
    List<Concept> all = family.lead().concepts();
    List<Concept> few = all.stream().filter(FOUR::contains).toList();
    List<Figure> figures = new ArrayList<>();
    boolean comparable =
        family.lead().symmetric().isPresent() && family.market().choice() == Market.Choice.QUANTITY;
    for (boolean relative : comparable ? List.of(false, true) : List.of(false)) {
      String id = relative ? "statics" : "levels";
      String title = relative ? "Comparative statics" : "Levels";
      String caption =
          (relative
                  ? "Each outcome divided by its value at equal costs."
                  : "Mean outcomes beside the benchmarks.")
              + BARS;
      Figure every =
          family.figure(
              id + "-all",
              title + ", all benchmarks",
              caption,
              () -> panels(family.members(), all, relative));
      boolean withEvery = numbered.test(every.id());
      List<SeriesSummary> simulated = withEvery ? List.of(family.lead()) : family.members();
      Figure plain = family.figure(id, title, caption, () -> panels(simulated, few, relative));
      if (!withEvery || numbered.test(plain.id())) {
        figures.add(plain);
      }
      if (withEvery) {
        figures.add(every);
      }
    }
    // The profits of two Cournot firms are in the figure of their frontier.
    if (!FrontierFigures.suit(family)) {
      String plural = Labels.levels(family.market());
      figures.add(
          family.figure(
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
            Stream.of(Benchmarked.TOTAL_QUANTITY, Benchmarked.PROFIT_GAIN)
                .filter(each -> each.varies(family.lead().cells()))
                .map(Benchmarked::measure)
                .toList());
    measures.addAll(Measured.byFirm(family.firms(), Measure::profit));
    return family.figure(
        "spread",
        "Spread across runs",
        "Outcomes of single runs in " + family.lead().name() + "." + BOXES,
        () ->
            measures.stream()
                .map(each -> boxes(family.lead(), Labels.of(each), Labels.of(each), each, 1))
                .toList());
  }

  public Figure convergence() {
    return family.figure(
        "convergence",
        "Convergence times",
        "Periods until policies settle, with the stable window." + BOXES,
        () ->
            family.members().stream()
                .map(
                    each ->
                        boxes(
                            each,
                            family.title(each, ""),
                            "Periods, thousands",
                            Measure.PERIODS,
                            1e-3))
                .toList());
  }

  private Panel boxes(
      SeriesSummary series, String title, String label, Measure measure, double scale) {
    return new Panel(title, family.costAxis(), Axis.numbers(label))
        .boxes(Family.each(series, cell -> cell.spread(measure)), scale);
  }

  private List<Panel> panels(
      List<SeriesSummary> simulated, List<Concept> concepts, boolean relative) {
    List<Panel> panels = new ArrayList<>();
    for (Aggregate outcome : Measured.aggregates(family.lead().cells())) {
      String label =
          relative
              ? "Relative to equal costs"
              : outcome == Aggregate.TOTAL_QUANTITY ? "Units a period" : "Surplus a period";
      Panel panel = new Panel(outcome.label(), family.costAxis(), Axis.numbers(label));
      for (Concept concept : concepts) {
        ToDoubleFunction<CellSummary> value =
            cell -> outcome.of(cell.cell().market(), cell.prediction(concept).trade());
        double base = relative ? value.applyAsDouble(family.lead().symmetric().orElseThrow()) : 1;
        panel.curve(
            concept.label(),
            LineStyle.of(concept),
            family.places(),
            Family.each(family.lead(), cell -> value.applyAsDouble(cell) / base));
      }
      for (int i = 0; i < simulated.size(); i++) {
        SeriesSummary series = simulated.get(i);

        panel.line(
            family.title(series, "Simulation"),
            LineStyle.SIMULATED.get(i),
            family.places(),
            relative ? series.relative(outcome) : Family.each(series, cell -> cell.of(outcome)));
      }
      panels.add(panel);
    }
    return panels;
  }

  private List<Panel> firms() {
    Market.Choice choice = family.market().choice();
    List<Panel> panels = new ArrayList<>();
    for (int firm = 0; firm < family.firms(); firm++) {
      panels.add(
          firm(
              family,
              Labels.level(family.market()),
              firm,
              Measure.level(choice, firm),
              CellSummary.OfFirm.LEVEL));
    }
    for (int firm = 0; firm < family.firms(); firm++) {
      panels.add(firm(family, "Profit", firm, Measure.profit(firm), CellSummary.OfFirm.PROFIT));
    }
    return panels;
  }

  /** A measure of one firm across the cells, beside what each concept predicts for it. */
  public static Panel firm(
      Family family, String label, int firm, Measure measure, CellSummary.OfFirm predicted) {
    Panel panel =
        new Panel(label + " of firm " + (firm + 1), family.costAxis(), Axis.numbers(label));
    for (Concept concept : family.lead().concepts()) {
      panel.curve(
          concept.label(),
          LineStyle.of(concept),
          family.places(),
          Family.each(
              family.lead(), cell -> predicted.in(cell, cell.prediction(concept).trade(), firm)));
    }
    for (int i = 0; i < family.members().size(); i++) {
      SeriesSummary series = family.members().get(i);
      panel.line(
          family.title(series, "Simulation"),
          LineStyle.SIMULATED.get(i),
          family.places(),
          Family.each(series, cell -> cell.of(measure)));
    }
    return panel;
  }
}
