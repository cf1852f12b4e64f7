package spoils.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spoils.chart.Axis;
import spoils.chart.Figure;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.outcome.Measure;
import spoils.summary.Aggregate;
import spoils.summary.CellSummary;
import spoils.summary.SeriesSummary;

/** What firms sell and earn across a family's costs, beside the benchmarks. */
final class OutcomeFigures {
  private static final List<Concept> FOUR =
      List.of(
          Concept.NASH,
          Concept.MONOPOLY,
          Concept.ALTERNATING_MONOPOLY,
          Concept.EQUAL_RELATIVE_GAINS);
  private static final String BARS = " Bars are 95 % intervals, often smaller than the markers.";
  private static final String BOXES =
      " Boxes hold the middle half of the runs, diamonds mark the median, and whiskers reach the"
          + " 5th and 95th percentile.";

  private final Family family;

  OutcomeFigures(Family family) {
    this.family = family;
  }

  List<Figure> benchmarks() {
    List<Concept> all = family.lead().concepts();
    List<Concept> few = all.stream().filter(FOUR::contains).toList();
    List<Figure> figures = new ArrayList<>();
    boolean comparable = family.lead().symmetric().isPresent() && family.lead().cells().size() > 1;
    for (boolean relative : comparable ? List.of(false, true) : List.of(false)) {
      String id = relative ? "statics" : "levels";
      String title = relative ? "Comparative statics" : "Levels";
      String caption =
          relative
              ? "Each outcome divided by its value at equal costs."
              : "Mean outcomes by costs.";
      boolean twice = few.size() < all.size();
      List<SeriesSummary> first = twice ? List.of(family.lead()) : family.members();
      figures.add(family.figure(id, title, caption + BARS, () -> panels(first, few, relative)));
      if (twice) {
        figures.add(
            family.figure(
                id + "-all",
                title + ", all benchmarks",
                caption + BARS,
                () -> panels(family.members(), all, relative)));
      }
    }
    if (family.market().choice() == Market.Choice.PRICE) {
      figures.add(
          family.figure(
              "prices", "Prices and profits", "Each firm's means by costs." + BARS, this::firms));
    }
    return figures;
  }

  Figure spread() {
    return family.figure(
        "spread",
        "Spread across runs",
        "Outcomes of single runs in " + family.lead().name() + "." + BOXES,
        () ->
            Stream.of(
                    Measure.TOTAL_QUANTITY,
                    Measure.PROFIT_GAIN,
                    Measure.profit(0),
                    Measure.profit(1))
                .map(each -> boxes(family.lead(), Labels.of(each), Labels.of(each), each, 1))
                .toList());
  }

  Figure convergence() {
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
    for (Aggregate outcome : Aggregate.values()) {
      String label =
          relative
              ? "Relative to equal costs"
              : outcome == Aggregate.TOTAL_QUANTITY ? "Units a period" : "Surplus a period";
      Panel panel = new Panel(outcome.label(), family.costAxis(), Axis.numbers(label));
      for (Concept concept : concepts) {
        ToDoubleFunction<CellSummary> value = cell -> outcome.of(cell.prediction(concept).trade());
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
    return List.of(
        firm("Price", 1, Measure.price(0), trade -> trade.price(0)),
        firm("Price", 2, Measure.price(1), trade -> trade.price(1)),
        firm("Profit", 1, Measure.profit(0), trade -> trade.profit(0)),
        firm("Profit", 2, Measure.profit(1), trade -> trade.profit(1)));
  }

  private Panel firm(String label, int number, Measure measure, ToDoubleFunction<Trade> predicted) {
    Panel panel = new Panel(label + " of firm " + number, family.costAxis(), Axis.numbers(label));
    for (Concept concept : family.lead().concepts()) {
      panel.curve(
          concept.label(),
          LineStyle.of(concept),
          family.places(),
          Family.each(
              family.lead(), cell -> predicted.applyAsDouble(cell.prediction(concept).trade())));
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
