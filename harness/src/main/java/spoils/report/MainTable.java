package spoils.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.document.Table;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.text.Numbers;

/** The table for a paper: each cell's main means with their intervals, above what Nash predicts. */
final class MainTable {
  private static final int MAX_MEASURES = 4;

  /** With labels of more characters, a page has room for one measure less. */
  private static final int SHORT_LABELS = 20;

  private final CellGroup group;
  private final List<CellSummary> cells;
  private final List<Benchmarked> measures;
  private final List<String> headings;

  private MainTable(CellGroup group) {
    this.group = group;
    cells = group.cells().stream().limit(CellTables.MAX_ROWS).toList();
    headings =
        group.headings().isEmpty()
            ? List.of("")
            : group.headings().stream().map(Labels::key).toList();
    List<Benchmarked> headline = Headline.along(cells, group.keys());
    boolean split =
        headline.stream().noneMatch(Benchmarked::isShare)
            && cells.stream().anyMatch(Measured::unequal);
    measures =
        Stream.of(
                headline.stream(),
                Stream.of(Benchmarked.share(0)).filter(_ -> split),
                Stream.of(Benchmarked.CONSUMER_SURPLUS, Benchmarked.TOTAL_PROFIT))
            .flatMap(some -> some)
            .distinct()
            .filter(each -> Measured.any(cells, each.measure()))
            .limit(labelWidth() <= SHORT_LABELS ? MAX_MEASURES : MAX_MEASURES - 1)
            .toList();
  }

  static Table of(CellGroup group) {
    return new MainTable(group).table();
  }

  /** Headings break between words. */
  private int labelWidth() {
    int width = 0;
    for (int column = 0; column < group.headings().size(); column++) {
      int own = column;
      width +=
          Stream.concat(
                  Stream.of(headings.get(column).split(" ", -1)),
                  IntStream.range(0, cells.size()).mapToObj(cell -> group.labels(cell).get(own)))
              .mapToInt(String::length)
              .max()
              .orElseThrow();
    }
    return width;
  }

  private Table table() {
    List<List<String>> rows = new ArrayList<>();
    boolean oneMarket = cells.stream().map(this::benchmarks).distinct().count() == 1;
    for (int i = 0; i < cells.size(); i++) {
      CellSummary cell = cells.get(i);
      List<String> row =
          new ArrayList<>(
              group.headings().isEmpty() ? List.of("Simulation") : group.markedLabels(i));
      measures.forEach(each -> row.add(Labels.entry(cell.of(each.measure()), Numbers::plain)));
      rows.add(row);
      if (i + 1 == cells.size() || !benchmarks(cell).equals(benchmarks(cells.get(i + 1)))) {
        rows.add(predicted("Nash", cell, Benchmarked::nash));
      }
    }
    if (oneMarket) {
      rows.add(predicted("Monopoly", cells.getFirst(), Benchmarked::monopoly));
    }
    List<String> header = new ArrayList<>(headings);
    measures.forEach(each -> header.add(each.label()));
    int runs = cells.getFirst().runs();
    String note =
        "Means over "
            + Numbers.count(runs, "run")
            + (cells.size() > 1 ? " a cell" : "")
            + (runs > 1 ? ", with 95 % intervals." : ".")
            + (oneMarket ? "" : " Each Nash row is for the rows above it.")
            + (measures.contains(Benchmarked.PROFIT_GAIN)
                ? " Δ is 0 at Nash profits and 1 at monopoly profits."
                : "")
            + Labels.firstOf(CellTables.MAX_ROWS, group.cells().size(), "cells")
            + group.suspectNote(CellTables.MAX_ROWS);
    return new Table("cells", "Outcomes beside Nash (" + group.name() + ")", header, rows, note)
        .withLabels(headings.size());
  }

  private List<List<String>> benchmarks(CellSummary cell) {
    return List.of(
        predicted("", cell, Benchmarked::nash), predicted("", cell, Benchmarked::monopoly));
  }

  private List<String> predicted(
      String concept, CellSummary cell, ToDoubleBiFunction<Benchmarked, CellSummary> value) {
    List<String> row = Table.row(concept, Collections.nCopies(headings.size() - 1, ""));
    measures.forEach(
        each ->
            row.add(
                Labels.entry(Estimate.exactly(value.applyAsDouble(each, cell)), Numbers::brief)));
    return row;
  }
}
