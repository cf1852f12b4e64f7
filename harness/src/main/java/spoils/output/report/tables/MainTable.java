package spoils.output.report.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.document.Table;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Labels;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.text.Numbers;

/** The table for a paper: each cell's main means with their intervals, above what Nash predicts. */
public final class MainTable {
  private static final int MAX_MEASURES = 4;
  private static final int LEAST_MEASURES = 2;

  private final CellGroup group;
  private final List<CellSummary> cells;
  private final List<Measure> measures;
  private final List<String> headings;

  private MainTable(CellGroup group) {
    this.group = group;
    cells = group.cells().stream().limit(CellTables.MAX_ROWS).toList();
    headings =
        group.headings().isEmpty()
            ? List.of("")
            : group.headings().stream().map(group::label).toList();
    List<Measure> headline = Headline.along(cells, group.keys());
    boolean split =
        headline.stream().noneMatch(each -> each.kind() == Measure.Kind.FRACTION)
            && cells.stream().anyMatch(Cells::unequal);
    measures =
        Stream.of(
                headline.stream(),
                Stream.of(Measures.PROFIT_SHARE.of(0)).filter(_ -> split),
                Stream.of(Measures.REGRET)
                    .filter(
                        _ ->
                            !cells.stream().allMatch(cell -> cell.cell().learning().hasPolicies())),
                Stream.of(Measures.CONSUMER_SURPLUS, Measures.PRODUCER_SURPLUS))
            .flatMap(some -> some)
            .distinct()
            .filter(each -> Cells.any(cells, each))
            .limit(MAX_MEASURES)
            .toList();
  }

  public static Table of(CellGroup group) {
    return new MainTable(group).table();
  }

  private Table table() {
    List<List<String>> rows = new ArrayList<>();
    boolean oneNash = cells.stream().map(this::nash).distinct().count() == 1;
    boolean hasNash = predicts(CellSummary::nash);
    boolean hasMonopoly = predicts(CellSummary::monopoly);
    for (int i = 0; i < cells.size(); i++) {
      CellSummary cell = cells.get(i);
      List<String> row =
          new ArrayList<>(
              group.headings().isEmpty() ? List.of("Simulation") : group.markedLabels(i));
      measures.forEach(each -> row.add(Labels.entry(cell.of(each), Numbers::plain)));
      rows.add(row);
      if (hasNash && (i + 1 == cells.size() || !nash(cell).equals(nash(cells.get(i + 1))))) {
        rows.add(nash(cell));
      }
    }
    if (oneNash && hasMonopoly && cells.stream().map(this::monopoly).distinct().count() == 1) {
      rows.add(monopoly(cells.getFirst()));
    }
    List<String> header = new ArrayList<>(headings);
    measures.forEach(each -> header.add(each.label()));
    int runs = cells.getFirst().runs();
    String note =
        "Means over "
            + Numbers.count(runs, "run")
            + (cells.size() > 1 ? " a cell" : "")
            + (runs > 1 ? ", with 95 % intervals." : ".")
            + (oneNash ? "" : " Each Nash row is for the rows above it.")
            + (measures.contains(Measures.PROFIT_GAIN)
                ? " Δ is 0 at Nash profits and 1 at monopoly profits."
                : "")
            + Labels.ruleNote(cells)
            + Labels.firstOf(CellTables.MAX_ROWS, group.cells().size(), "cells")
            + group.suspectNote(CellTables.MAX_ROWS);
    String title = (hasNash ? "Outcomes beside Nash (" : "Outcomes (") + group.name() + ")";
    return new Table("cells", title, header, rows, note)
        .withLabels(headings.size())
        .fittedToPage(headings.size() + LEAST_MEASURES);
  }

  private boolean predicts(ToDoubleBiFunction<CellSummary, Measure> value) {
    return cells.stream()
        .anyMatch(
            cell ->
                measures.stream()
                    .anyMatch(each -> Double.isFinite(value.applyAsDouble(cell, each))));
  }

  private List<String> nash(CellSummary cell) {
    return predicted("Nash", cell, CellSummary::nash);
  }

  private List<String> monopoly(CellSummary cell) {
    return predicted("Monopoly", cell, CellSummary::monopoly);
  }

  private List<String> predicted(
      String concept, CellSummary cell, ToDoubleBiFunction<CellSummary, Measure> value) {
    List<String> row = Table.row(concept, Collections.nCopies(headings.size() - 1, ""));
    measures.forEach(
        each ->
            row.add(
                Labels.entry(Estimate.exactly(value.applyAsDouble(cell, each)), Numbers::brief)));
    return row;
  }
}
