package spoils.output.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Combinations;
import spoils.output.report.cells.Labels;
import spoils.output.report.cells.SeriesGroup;
import spoils.stats.CellSummary;
import spoils.text.Numbers;

/** The result of a single cell, with the firms side by side. */
public final class CellFigure {
  private final CellSummary cell;
  private final Market market;

  private CellFigure(CellSummary cell) {
    this.cell = cell;
    market = cell.cell().market();
  }

  public static Figure of(SeriesGroup group) {
    CellFigure figure = new CellFigure(group.lead().cells().getFirst());
    boolean table = !figure.cell.combinations().isEmpty();
    boolean levels = !table && !figure.market.named();
    return group.figure(
        "levels",
        table || levels ? Labels.levels(group.market()) + " and profits" : "Profits",
        "Means with 95 % intervals"
            + (Double.isNaN(figure.cell.monopoly(Measures.PRODUCER_SURPLUS))
                ? "."
                : ", beside Nash and monopoly.")
            + (figure.share(0).isEmpty() ? "" : " In brackets is a firm's share of total profit.")
            + Labels.firstOf(figure.market.firstFirms(), figure.market.firms(), "firms")
            + (table ? " " + Combinations.caption(figure.cell) : ""),
        () -> {
          List<Panel> panels = new ArrayList<>();
          Market.Choice choice = figure.market.choice();
          if (table) {
            panels.add(Combinations.panel(figure.cell));
          } else if (levels) {
            panels.add(
                figure.panel(
                    Labels.level(figure.market), _ -> "", firm -> Measures.level(choice, firm)));
          }
          panels.add(figure.panel("Profit", figure::share, Measures.PROFIT::of));
          return panels;
        });
  }

  private Panel panel(String label, IntFunction<String> aside, IntFunction<Measure> measure) {
    int firms = market.firstFirms();
    List<String> names = Cells.byFirm(firms, firm -> (firm + 1) + aside.apply(firm));
    Panel panel = new Panel(label, Axis.names("Firm", names, 0.5), Axis.numbers(label));
    for (int firm = 0; firm < firms; firm++) {
      panel.benchmarks(
          List.of(firm - 0.4, firm + 0.4),
          measure.apply(firm),
          List.of(cell.gains(), cell.gains()));
    }
    return panel.line(
        "Simulation",
        LineStyle.SIMULATED.getFirst().unjoined(),
        Panel.places(firms),
        Cells.byFirm(firms, firm -> cell.of(measure.apply(firm))));
  }

  private String share(int firm) {
    double share = cell.mean(Measures.PROFIT_SHARE.of(firm));
    return Double.isFinite(share) ? " (" + Numbers.fixed(100 * share, 0) + " %)" : "";
  }
}
