package spoils.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import spoils.chart.Axis;
import spoils.chart.Figure;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.outcome.Measure;
import spoils.summary.CellSummary;
import spoils.text.Numbers;

/** The result of a single cell, with the firms side by side. */
final class CellFigure {
  private final CellSummary cell;
  private final Market market;

  private CellFigure(CellSummary cell) {
    this.cell = cell;
    market = cell.cell().market();
  }

  static Figure of(Family family) {
    CellFigure figure = new CellFigure(family.lead().cells().getFirst());
    Market.Choice choice = family.market().choice();
    return family.figure(
        "levels",
        Labels.levels(family.market()) + " and profits",
        "Each firm's mean with its 95 % interval, beside Nash and monopoly."
            + (figure.share(0).isEmpty() ? "" : " In brackets is its share of total profit."),
        () ->
            List.of(
                figure.panel(
                    Labels.level(family.market()),
                    firm -> "",
                    firm -> Measure.level(choice, firm),
                    choice::level),
                figure.panel("Profit", figure::share, Measure::profit, Trade::profit)));
  }

  private Panel panel(
      String label,
      IntFunction<String> aside,
      IntFunction<Measure> measure,
      ToDoubleBiFunction<Trade, Integer> predicted) {
    int firms = market.firms();
    List<String> names = Measured.byFirm(firms, firm -> (firm + 1) + aside.apply(firm));
    Panel panel = new Panel(label, Axis.names("Firm", names, 0.5), Axis.numbers(label));
    for (int firm = 0; firm < firms; firm++) {
      List<Double> across = List.of(firm - 0.4, firm + 0.4);
      double nash = predicted.applyAsDouble(market.nash(), firm);
      double joint = predicted.applyAsDouble(market.joint(), firm);
      panel.curve("Nash", LineStyle.NASH, across, List.of(nash, nash));
      panel.curve("Monopoly", LineStyle.MONOPOLY, across, List.of(joint, joint));
    }
    return panel.line(
        "Simulation",
        LineStyle.SIMULATED.getFirst().unjoined(),
        Panel.places(firms),
        Measured.byFirm(firms, firm -> cell.of(measure.apply(firm))));
  }

  private String share(int firm) {
    double share = cell.mean(Measure.profitShare(firm));
    return Double.isFinite(share) ? " (" + Numbers.fixed(100 * share, 0) + " %)" : "";
  }
}
