package spoils.output.report;

import java.io.IOException;
import java.util.Optional;
import spoils.measure.Measures;
import spoils.output.document.Page;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.LearningText;
import spoils.output.report.cells.SeriesGroup;
import spoils.output.report.figures.DeviationFigures;
import spoils.output.report.figures.FrontierFigures;
import spoils.output.report.figures.OutcomeFigures;
import spoils.output.report.findings.SplitViews;
import spoils.output.report.tables.CellTables;
import spoils.output.report.tables.DistanceTables;
import spoils.stats.Detail;
import spoils.stats.SeriesSummary;

/** The parts of a report about one group of series. */
record SeriesSections(SeriesGroup group, Page page, Detail detail) {
  /** How the firms learn, and the benchmarks of their market. */
  void setting() throws IOException {
    for (SeriesSummary series : group.members()) {
      page.paragraph(
          series.name() + ": " + LearningText.of(series.cells().getFirst().cell()) + ".");
    }
    page.table(new CellTables(CellGroup.of(group.lead())).costs());
    if (!group.has(Measures.PROFIT_GAIN)) {
      page.paragraph(
          "The profit gain Δ is undefined: it needs a Nash profit, and a monopoly profit above"
              + " that.");
    }
    LearningText.untested(group.lead().cells().getFirst().cell()).forEach(page::paragraph);
  }

  /**
   * What changes along the costs.
   *
   * @param memoryless the same firms without memory, whose frontier a paper may draw beside these
   */
  void alongCosts(Optional<SeriesGroup> memoryless) throws IOException {
    OutcomeFigures outcomes = new OutcomeFigures(group);
    page.figures(outcomes.benchmarks(page::hasNumber));
    page.figure(SplitViews.figure(group));
    for (SeriesSummary series : group.members()) {
      page.table(SplitViews.table(series));
    }
    for (SeriesSummary series : group.members()) {
      DistanceTables.write(series, page);
    }
    page.figures(new DeviationFigures(group).incentives());
    if (FrontierFigures.suit(group)) {
      page.figure(FrontierFigures.of(group));
      page.figure(
          memoryless
              .map(twin -> FrontierFigures.withAndWithoutMemory(group, twin))
              .filter(both -> page.hasNumber(both.id())));
    }
    page.figure(DeviationFigures.impulse(CellGroup.of(group.lead()), detail));
    page.figure(outcomes.spread());
    if (Cells.varies(Measures.PERIODS, group.lead().cells())) {
      page.figure(outcomes.convergence());
    }
    for (SeriesSummary series : group.members()) {
      CellTables tables = new CellTables(CellGroup.of(series));
      tables.write(page);
      page.foldedTable(tables.outcomes());
    }
  }
}
