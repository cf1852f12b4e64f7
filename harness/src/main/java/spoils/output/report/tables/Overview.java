package spoils.output.report.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import spoils.diagnostics.Artefacts;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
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
  private record Column(String heading, Function<CellSummary, String> entry) {}

  private Overview() {}

  /** The swept keys and the main means of a study's first cells, the most telling ones first. */
  public static Table of(CellGroup all, int most) {
    List<CellSummary> cells = all.cells();
    List<Column> columns = columns(cells);
    List<String> header = Table.row("Cell", all.headings());
    columns.forEach(column -> header.add(column.heading()));
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(cells.size(), most); i++) {
      CellSummary cell = cells.get(i);
      List<String> row =
          Table.row(cell.number() + (Artefacts.suspect(cell) ? Labels.SUSPECT : ""), all.labels(i));
      columns.forEach(column -> row.add(column.entry().apply(cell)));
      rows.add(row);
    }
    return new Table(
        "means",
        "Means over " + Numbers.count(cells.getFirst().runs(), "run") + " a cell",
        header,
        rows,
        ((cells.size() > most ? "The first " + most + " rows; cells.csv has them all." : "")
                + (cells.stream().limit(most).anyMatch(Artefacts::suspect)
                    ? Labels.suspectNote(true)
                    : ""))
            .strip());
  }

  private static List<Column> columns(List<CellSummary> cells) {
    List<Column> columns = new ArrayList<>();
    if (cells.stream().anyMatch(cell -> !cell.combinations().isEmpty())) {
      columns.add(
          new Column(
              "Most played",
              cell ->
                  Combinations.ranked(cell).stream()
                      .findFirst()
                      .map(played -> Combinations.name(cell, played))
                      .orElse(Labels.NONE)));
    }
    List<Measure> headline = Headline.of(cells);
    for (Measure each : headline) {
      columns.add(mean(each));
      if (each.equals(Measures.MARKET_PRICE)) {
        columns.add(new Column("Nash price", cell -> Labels.entry(cell.nash(each))));
      }
    }
    List<Measure> others = new ArrayList<>();
    if (cells.getFirst().cell().market().choice() == Market.Choice.QUANTITY
        && !headline.contains(Measures.TOTAL_QUANTITY)) {
      others.add(Measures.TOTAL_QUANTITY);
    }
    others.add(Measures.DEVIATION_PAYS);
    others.addAll(Cells.byFirm(Cells.firms(cells), Measures.PROFIT::of));
    others.addAll(List.of(Measures.SHARE_EQUILIBRIUM_ON_PATH, Measures.PERIODS));
    others.stream()
        .filter(measure -> Cells.any(cells, measure))
        .map(Overview::mean)
        .forEach(columns::add);
    return columns;
  }

  /** A short heading leaves a terminal room for three swept keys. */
  private static Column mean(Measure measure) {
    return new Column(
        measure.heading().replace("Equilibrium", "Equil."),
        cell -> Labels.entry(cell.mean(measure)));
  }
}
