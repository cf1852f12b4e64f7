package spoils.output.report;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import spoils.measure.Measures;
import spoils.output.chart.Figure;
import spoils.output.document.Page;
import spoils.output.document.Table;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.LearningText;
import spoils.output.report.cells.SeriesGroup;
import spoils.output.report.figures.DeviationFigures;
import spoils.output.report.figures.FrontierFigures;
import spoils.output.report.figures.OutcomeFigures;
import spoils.output.report.figures.SweptKeyFigures;
import spoils.output.report.findings.SplitViews;
import spoils.output.report.tables.CellTables;
import spoils.output.report.tables.DistanceTables;
import spoils.stats.SeriesSummary;

/**
 * The parts of a report about one group. Each stands alone, and writes nothing where it has no
 * meaning, so they can come in any order.
 *
 * @param opening the name of the figure that opens the page, which is not drawn again
 */
record SeriesSections(SeriesGroup group, Page page, String opening) {
  /** How the firms learn, and the benchmarks of their market. */
  void setting() throws IOException {
    for (SeriesSummary series : group.members()) {
      page.paragraph(
          series.name() + ": " + LearningText.of(series.cells().getFirst().cell()) + ".");
    }
    table(new CellTables(CellGroup.of(group.lead())).costs());
    if (!group.has(Measures.PROFIT_GAIN)) {
      page.paragraph(
          "The profit gain Δ is undefined: it needs a Nash equilibrium that pays less than the"
              + " joint maximum.");
    }
    for (String note : LearningText.untested(group.lead().cells().getFirst().cell())) {
      page.paragraph(note);
    }
  }

  void outcomes() throws IOException {
    figures(new OutcomeFigures(group).benchmarks(page::hasNumber));
  }

  /** How unequal firms share their profit. */
  void split() throws IOException {
    figures(SplitViews.figure(group).stream().toList());
    for (SeriesSummary series : group.members()) {
      table(SplitViews.table(series));
    }
  }

  /**
   * The distances from theory. A ranking needs several runs, and more than Nash and monopoly to
   * rank.
   */
  void distances(int runs) throws IOException {
    for (SeriesSummary series : group.members()) {
      for (DistanceTables tables : DistanceTables.of(series)) {
        page.table(tables.distances());
        if (runs > 1 && series.concepts().size() > 2) {
          page.foldedTable(tables.intervals());
          for (Table ranks : tables.bestFits().stream().toList()) {
            page.foldedTable(ranks);
          }
        }
      }
      if (series.symmetric().isEmpty()) {
        page.paragraph(
            "Comparative statics and normalized distances are undefined: no cell has equal costs.");
      }
    }
  }

  /** Δ and punishment across the costs, with the market price where firms set prices. */
  void alongCosts(String name) throws IOException {
    SweptKeyFigures sweep = new SweptKeyFigures(name, CellGroup.of(group.lead()));
    figures(List.of(sweep.lead()));
    figures(sweep.punishment());
  }

  void incentives() throws IOException {
    figures(new DeviationFigures(group).incentives());
  }

  /** The Pareto frontier, also beside that of the same firms without memory if a paper has that. */
  void frontier(Optional<SeriesGroup> memoryless) throws IOException {
    if (!FrontierFigures.suit(group)) {
      return;
    }
    page.figure(FrontierFigures.of(group));
    figures(
        memoryless
            .map(twin -> FrontierFigures.withAndWithoutMemory(group, twin))
            .filter(both -> page.hasNumber(both.id()))
            .stream()
            .toList());
  }

  void impulse() throws IOException {
    figures(DeviationFigures.impulse(CellGroup.of(group.lead())).stream().toList());
  }

  /** How outcomes and convergence times vary across runs. */
  void spread() throws IOException {
    OutcomeFigures outcomes = new OutcomeFigures(group);
    page.figure(outcomes.spread());
    if (Cells.varies(Measures.PERIODS, group.lead().cells())) {
      page.figure(outcomes.convergence());
    }
  }

  void tables() throws IOException {
    for (SeriesSummary series : group.members()) {
      CellTables tables = new CellTables(CellGroup.of(series));
      tables.write(page);
      for (Table outcomes :
          tables.outcomes().filter(_ -> series.cells().size() > 1).stream().toList()) {
        page.foldedTable(outcomes);
      }
    }
  }

  private void table(Optional<Table> table) throws IOException {
    if (table.isPresent()) {
      page.table(table.get());
    }
  }

  private void figures(List<Figure> figures) throws IOException {
    for (Figure figure : figures) {
      if (!figure.id().equals(opening)) {
        page.figure(figure);
      }
    }
  }
}
