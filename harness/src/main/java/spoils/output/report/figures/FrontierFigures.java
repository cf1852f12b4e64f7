package spoils.output.report.figures;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.market.Concept;
import spoils.market.Frontier;
import spoils.market.Trade;
import spoils.measure.Measures;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.SeriesGroup;
import spoils.stats.CellSummary;
import spoils.stats.SeriesSummary;

/** Cournot profits against the Pareto frontier. */
public final class FrontierFigures {
  private static final int MAX_CELLS = 9;
  private static final int POINTS = 48;

  private FrontierFigures() {}

  /** Whether the group has a frontier that fits in a plane. */
  public static boolean suit(SeriesGroup group) {
    return group.firms() == 2 && group.market().frontier().isPresent();
  }

  public static Figure of(SeriesGroup group) {
    return group.figure(
        "frontier",
        "Pareto frontiers",
        caption(group.lead()),
        () -> group.members().stream().map(each -> panel(each, group.title(each, ""))).toList());
  }

  public static Figure withAndWithoutMemory(SeriesGroup with, SeriesGroup without) {
    return with.figure(
        "frontier-memory",
        "Pareto frontiers with and without memory",
        "From "
            + with.lead().name()
            + " and "
            + without.lead().name()
            + ". "
            + caption(with.lead()),
        () ->
            List.of(
                panel(with.lead(), "Memory " + with.memory()), panel(without.lead(), "No memory")));
  }

  private static String caption(SeriesSummary series) {
    List<CellSummary> cells = shown(series);
    return "Mean profits and the frontier of each cost pair; the first and last frontier are solid."
        + " Beside each Nash point is the number of its costs: "
        + IntStream.range(0, cells.size())
            .mapToObj(i -> i + " = " + cells.get(i).cell().costs())
            .collect(Collectors.joining(", "))
        + "."
        + (cells.size() < series.cells().size()
            ? " These are "
                + cells.size()
                + " of the "
                + series.cells().size()
                + " cells, evenly spread."
            : "");
  }

  /** Evenly spread cells, where all would crowd the panel. */
  private static List<CellSummary> shown(SeriesSummary series) {
    int count = series.cells().size();
    return count <= MAX_CELLS
        ? series.cells()
        : IntStream.range(0, MAX_CELLS)
            .mapToObj(i -> series.cells().get(i * (count - 1) / (MAX_CELLS - 1)))
            .toList();
  }

  private static Panel panel(SeriesSummary series, String title) {
    List<CellSummary> cells = shown(series);
    Panel panel =
        new Panel(title, Axis.numbers("Profit of firm 1"), Axis.numbers("Profit of firm 2"));
    for (int i = 0; i < cells.size(); i++) {
      Frontier frontier = cells.get(i).cell().market().frontier().orElseThrow();
      boolean outer = i == 0 || i == cells.size() - 1;
      path(
          panel,
          outer ? "Frontier" : "",
          LineStyle.line(LineStyle.GREY, outer ? LineStyle.THIN : LineStyle.DOTTED),
          IntStream.rangeClosed(0, POINTS)
              .mapToObj(step -> frontier.point((double) step / POINTS, 1 - (double) step / POINTS))
              .toList(),
          trade -> trade.profit(0),
          trade -> trade.profit(1));
    }

    path(
        panel, "Min-max", LineStyle.MIN_MAX, cells, cell -> cell.minMax(0), cell -> cell.minMax(1));
    for (Concept concept : List.of(Concept.NASH, Concept.EQUAL_RELATIVE_GAINS)) {
      List<Trade> trades = cells.stream().map(cell -> cell.prediction(concept).trade()).toList();
      path(
          panel,
          concept.label(),
          LineStyle.of(concept).unjoined(),
          trades,
          trade -> trade.profit(0),
          trade -> trade.profit(1));
    }
    path(
        panel,
        "Simulation",
        LineStyle.SIMULATED.getFirst().unjoined(),
        cells,
        cell -> cell.mean(Measures.PROFIT.of(0)),
        cell -> cell.mean(Measures.PROFIT.of(1)));
    for (int i = 0; i < cells.size(); i++) {
      Trade nash = cells.get(i).cell().market().nash();
      double leftmost = Math.min(nash.profit(0), cells.get(i).mean(Measures.PROFIT.of(0)));
      panel.tag(String.valueOf(i), leftmost, nash.profit(1));
    }
    return panel.tall();
  }

  private static <T> void path(
      Panel panel,
      String name,
      LineStyle look,
      List<T> points,
      Function<T, Double> x,
      Function<T, Double> y) {
    List<T> defined = points.stream().filter(point -> Double.isFinite(x.apply(point))).toList();
    panel.curve(name, look, defined.stream().map(x).toList(), defined.stream().map(y).toList());
  }
}
