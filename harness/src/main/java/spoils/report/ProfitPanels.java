package spoils.report;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import spoils.chart.Axis;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.outcome.Measure;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;

/** All firms' profits in one panel, and their shares in another. */
final class ProfitPanels {
  static final String CAPTION =
      " Among the profits, Nash and monopoly are those of all firms together.";

  private ProfitPanels() {}

  static List<Panel> of(List<CellSummary> cells, Supplier<Axis> x, List<Double> places) {
    Panel profits = new Panel("Profits", x.get(), Axis.numbers("Profit a period"));
    Benchmarked.totalProfit()
        .references(profits, places, cells)
        .line(
            "All firms",
            LineStyle.SIMULATED.getFirst(),
            places,
            means(cells, Measure.PRODUCER_SURPLUS));
    boolean bounded =
        cells.stream()
            .allMatch(
                cell ->
                    IntStream.range(0, cell.cell().market().firms())
                        .mapToObj(firm -> cell.of(Measure.profitShare(firm)))
                        .noneMatch(
                            share -> share.value() < 0 || share.low() < 0 || share.high() > 1));
    String label = "Share of total profit";
    Panel shares =
        new Panel(
            "Shares", x.get(), bounded ? Axis.numbers(label, -0.02, 1.02) : Axis.numbers(label));
    for (int firm = 0; firm < Measured.firms(cells); firm++) {
      String name = "Firm " + (firm + 1);
      profits.line(name, LineStyle.OTHERS.get(firm), places, means(cells, Measure.profit(firm)));
      shares.line(
          name, LineStyle.OTHERS.get(firm), places, means(cells, Measure.profitShare(firm)));
    }
    return Measured.any(cells, Measure.profitShare(0))
        ? List.of(profits, shares)
        : List.of(profits);
  }

  private static List<Estimate> means(List<CellSummary> cells, Measure measure) {
    return cells.stream().map(cell -> cell.of(measure)).toList();
  }
}
