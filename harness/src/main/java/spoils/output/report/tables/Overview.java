package spoils.output.report.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.document.Columns;
import spoils.output.document.Table;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Combinations;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Labels;
import spoils.stats.CellSummary;
import spoils.text.Numbers;

/** The one table of means that the terminal prints. */
public final class Overview {
  private Overview() {}

  /** The swept keys and the main means of a study's first cells, the most telling ones first. */
  public static Table of(CellGroup all, int most) {
    List<CellSummary> cells = all.cells();
    Columns<Integer> columns =
        new Columns<Integer>()
            .add(
                "Cell",
                place ->
                    cells.get(place).number()
                        + (all.suspect(cells.get(place)) ? Labels.SUSPECT : ""))
            .addAll(all.headings(), all::labels);
    if (cells.stream().anyMatch(cell -> !cell.combinations().isEmpty())) {
      columns.add("Most played", place -> mostPlayed(cells.get(place)));
    }
    for (Measure measure : measures(cells)) {
      // A short heading leaves a terminal room for three swept keys.
      columns.add(
          measure.heading().replace("Equilibrium", "Equil."),
          place -> Labels.entry(cells.get(place).mean(measure)));
      if (measure.equals(Measures.MARKET_PRICE)
          && cells.stream().anyMatch(cell -> Double.isFinite(cell.nash(measure)))) {
        columns.add("Nash price", place -> Labels.entry(cells.get(place).nash(measure)));
      }
    }
    return columns.table(
        "means",
        "Means over " + Numbers.count(cells.getFirst().runs(), "run") + " a cell",
        all.places(most),
        (cells.size() > most ? "The first " + most + " rows; cells.csv has them all." : "")
            + (cells.stream().limit(most).anyMatch(all::suspect) ? Labels.suspectNote(true) : ""));
  }

  private static String mostPlayed(CellSummary cell) {
    return Combinations.ranked(cell).stream()
        .findFirst()
        .map(played -> Combinations.name(cell, played))
        .orElse(Labels.NONE);
  }

  private static List<Measure> measures(List<CellSummary> cells) {
    List<Measure> others = new ArrayList<>();
    if (cells.getFirst().cell().market().choice() == Market.Choice.QUANTITY) {
      others.add(Measures.TOTAL_QUANTITY);
    }
    others.addAll(List.of(Measures.REGRET, Measures.DEVIATION_PAYS));
    others.addAll(Measures.PROFIT.firms());
    others.addAll(List.of(Measures.SHARE_EQUILIBRIUM_ON_PATH, Measures.PERIODS));
    return Stream.concat(
            Headline.of(cells).stream(),
            others.stream().filter(measure -> Cells.any(cells, measure)))
        .distinct()
        .toList();
  }
}
