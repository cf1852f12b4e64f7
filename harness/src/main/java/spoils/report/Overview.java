package spoils.report;

import java.util.ArrayList;
import java.util.List;
import spoils.document.Table;
import spoils.outcome.Measure;
import spoils.summary.CellSummary;
import spoils.text.Numbers;

/** The one table of means that the terminal prints, and that the report has too. */
final class Overview {
  private static final String NONE = "–";

  private Overview() {}

  /** The swept keys and the main means of a study's first cells, the most telling ones first. */
  static Table of(CellGroup all, int most) {
    List<CellSummary> cells = all.cells();
    List<Measure> measures =
        new ArrayList<>(Headline.of(cells).stream().map(Benchmarked::measure).toList());
    measures.add(Measure.DEVIATION_PAYS);
    measures.addAll(Measured.byFirm(Measured.firms(cells), Measure::profit));
    measures.addAll(List.of(Measure.SHARE_EQUILIBRIUM_ON_PATH, Measure.PERIODS));
    measures.removeIf(measure -> !Measured.any(cells, measure));
    boolean combinations = cells.stream().anyMatch(cell -> !cell.combinations().isEmpty());
    List<String> header = Table.row("Cell", all.headings());
    if (combinations) {
      header.add("Most played");
    }
    // A short heading leaves a terminal room for three swept keys.
    measures.forEach(measure -> header.add(Labels.of(measure).replace("Equilibrium", "Equil.")));
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(cells.size(), most); i++) {
      CellSummary cell = cells.get(i);
      List<String> row = Table.row(String.valueOf(cell.number()), all.labels(i));
      if (combinations) {
        row.add(
            Combinations.ranked(cell).stream()
                .findFirst()
                .map(played -> Combinations.name(cell, played))
                .orElse(NONE));
      }
      for (Measure measure : measures) {
        double mean = cell.mean(measure);
        row.add(Double.isNaN(mean) ? NONE : Numbers.plain(mean));
      }
      rows.add(row);
    }
    return new Table(
        "cells",
        "Means over " + Numbers.count(cells.getFirst().runs(), "run") + " a cell",
        header,
        rows,
        cells.size() > most ? "The first " + most + " rows; cells.csv has them all." : "");
  }
}
