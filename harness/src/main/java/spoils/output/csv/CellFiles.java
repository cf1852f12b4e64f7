package spoils.output.csv;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.diagnostics.Artefacts;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.stats.CellSummary;
import spoils.stats.Percentiles;
import spoils.stats.Summary;
import spoils.study.Study;

/**
 * {@code cells.csv}, and its two halves alone: {@code parameters.csv} and {@code estimates.csv}.
 */
final class CellFiles {
  private record CellRow(CellSummary summary, KeyColumns.Firms keys) {}

  private record EstimateRow(CellSummary cell, Measure measure) {}

  private final Outputs outputs;
  private final Summary summary;
  private final Study study;
  private final List<Measure> measures;

  private CellFiles(Outputs outputs, Summary summary) {
    this.outputs = outputs;
    this.summary = summary;
    study = summary.study();
    measures = Measures.of(Measure.Use.CELLS, study.markets());
  }

  static void write(Outputs outputs, Summary summary, Artefacts artefacts) throws IOException {
    CellFiles files = new CellFiles(outputs, summary);
    files.writeCells(artefacts.names());
    files.writeEstimates();
    files.keyColumns().write(outputs, "parameters.csv", summary.cells(), CellFiles::row);
  }

  private static Stream<CellRow> row(CellSummary cell) {
    return Stream.of(new CellRow(cell, new KeyColumns.Firms(cell.cell())));
  }

  private Csv<CellRow> keyColumns() {
    Map<Integer, String> firstSeries = new HashMap<>();
    study
        .series()
        .forEach(
            series -> series.cells().forEach(cell -> firstSeries.putIfAbsent(cell, series.name())));
    return new Csv<CellRow>()
        .column("cell", row -> row.summary().number())
        .column("series", row -> firstSeries.getOrDefault(row.summary().index(), ""))
        .column("market", _ -> study.type().name())
        .columns(KeyColumns.all(study), CellRow::keys);
  }

  private void writeCells(IntFunction<List<String>> artefacts) throws IOException {
    Csv<CellSummary> results = new Csv<CellSummary>().column("runs", CellSummary::runs);
    for (Measure measure : measures) {
      results.columns(Estimates.columns(measure.key()), cell -> cell.of(measure));
      results.columns(percentiles(measure), cell -> cell.spread(measure));
    }
    if (study.markets().stream().anyMatch(market -> market.frontier().isPresent())) {
      results.column("frontier_gap", CellSummary::frontierGap);
      for (int firm : IntStream.range(0, study.firstFirms()).toArray()) {
        results.column("minmax_profit_" + (firm + 1), cell -> cell.minMax(firm));
      }
    }
    results.column("artefacts", cell -> String.join(" ", artefacts.apply(cell.index())));
    keyColumns()
        .columns(results, CellRow::summary)
        .write(outputs, "cells.csv", summary.cells(), CellFiles::row);
  }

  private static Csv<Percentiles> percentiles(Measure measure) {
    Csv<Percentiles> csv = new Csv<>();
    String key = measure.key();
    if (measure.equals(Measures.PERIODS)) {
      csv.column(key + "_p5", Percentiles::p5)
          .column(key + "_p50", Percentiles::p50)
          .column(key + "_p95", Percentiles::p95)
          .column(key + "_max", Percentiles::max);
    } else if (measure.isIn(Measure.Use.PERCENTILES)) {
      csv.column(key + "_p25", Percentiles::p25)
          .column(key + "_p50", Percentiles::p50)
          .column(key + "_p75", Percentiles::p75);
    }
    return csv;
  }

  private void writeEstimates() throws IOException {
    List<Measure> listed = measures.stream().filter(summary.detail()::lists).toList();
    new Csv<EstimateRow>()
        .column("cell", row -> row.cell().number())
        .column("measure", row -> row.measure().key())
        .columns(Estimates.columns("value", ""), row -> row.cell().of(row.measure()))
        .write(
            outputs,
            "estimates.csv",
            summary.cells(),
            cell -> listed.stream().map(measure -> new EstimateRow(cell, measure)));
  }
}
