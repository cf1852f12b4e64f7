package spoils.output.csv;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.diagnostics.Artefacts;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.measure.Measure;
import spoils.stats.Aggregate;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.ReleasedOrder;
import spoils.study.Study;

/**
 * {@code cells.csv}, and its two halves alone: {@code parameters.csv} and {@code estimates.csv}.
 */
final class CellFiles {
  private static final List<Measure> MEASURES = FirmColumns.leading(ReleasedOrder.CELL_MEASURES);

  private record CellRow(int number, String series, CellSummary summary) {
    Cell cell() {
      return summary.cell();
    }
  }

  private record EstimateRow(int cell, String measure, Estimate estimate) {}

  private final Outputs outputs;
  private final Study study;
  private final List<CellRow> cells;

  /** The measures of the study's largest cell, but for those that are aggregates too. */
  private final List<Measure> measures;

  private final List<Measure> named;
  private final List<Aggregate> atMean;
  private final List<List<String>> artefacts;

  private CellFiles(Outputs outputs, Summary summary) {
    this.outputs = outputs;
    study = summary.study();
    Map<Integer, String> firstSeries = new HashMap<>();
    study
        .series()
        .forEach(
            series -> series.cells().forEach(cell -> firstSeries.putIfAbsent(cell, series.name())));
    cells =
        IntStream.range(0, summary.cells().size())
            .mapToObj(
                i -> new CellRow(i + 1, firstSeries.getOrDefault(i, ""), summary.cells().get(i)))
            .toList();
    measures =
        Measure.all(FirmColumns.choice(study), FirmColumns.count(study)).stream()
            .filter(
                measure ->
                    Aggregate.MEANS.stream().noneMatch(each -> each.key().equals(measure.key())))
            .toList();
    named = Measure.named(FirmColumns.count(study));
    atMean = FirmColumns.atMean(study);
    artefacts = Artefacts.names(summary);
  }

  static void write(Outputs outputs, Summary summary) throws IOException {
    CellFiles files = new CellFiles(outputs, summary);
    files.writeCells();
    files.writeEstimates();
    files.writeParameters();
  }

  private void writeCells() throws IOException {
    Csv<CellRow> csv =
        new Csv<CellRow>()
            .column("cell", CellRow::number)
            .column("series", CellRow::series)
            .column("cost_1", row -> row.cell().cost(0))
            .column("cost_2", row -> row.cell().cost(1));
    csv.columns(KeyColumns.shared(study, "alpha", "beta", "nu", "delta", "memory"), CellRow::cell)
        .column("runs", _ -> study.runs())
        .columns(KeyColumns.ofFirm(study, 1, "alpha", "beta", "nu", "delta"), CellRow::cell)
        .columns(
            KeyColumns.shared(study, "initial_q", "stable_periods", "max_periods"), CellRow::cell)
        .column("market", _ -> study.type().name());
    csv.columns(KeyColumns.leadingMarket(study), CellRow::cell);
    for (Aggregate aggregate : Aggregate.MEANS) {
      csv.columns(Estimates.columns(aggregate.key()), row -> row.summary().of(aggregate));
    }
    for (Measure measure : MEASURES) {
      csv.columns(Estimates.columns(measure.key()), row -> row.summary().of(measure));
    }
    csv.column("periods_p5", row -> row.summary().spread(Measure.PERIODS).p5())
        .column("periods_p50", row -> row.summary().spread(Measure.PERIODS).p50())
        .column("periods_p95", row -> row.summary().spread(Measure.PERIODS).p95())
        .column("periods_max", row -> row.summary().spread(Measure.PERIODS).max());
    if (hasFrontier()) {
      csv.columns(minMax(0), CellRow::cell)
          .columns(minMax(1), CellRow::cell)
          .column("frontier_gap", row -> row.summary().frontierGap());
    }
    csv.columns(KeyColumns.laterMarket(study), CellRow::cell)
        .columns(KeyColumns.laterLearning(study), CellRow::cell);
    addLaterColumns(csv);
    for (Measure measure : named) {
      csv.columns(Estimates.columns(measure.key()), row -> row.summary().of(measure));
    }
    csv.columns(KeyColumns.newMarket(study, _ -> true), CellRow::cell)
        .columns(KeyColumns.newLearning(study), CellRow::cell)
        .columns(KeyColumns.ofFirstFirm(study), CellRow::cell);
    for (Aggregate aggregate : atMean) {
      csv.columns(Estimates.columns(aggregate.key()), row -> row.summary().of(aggregate));
    }
    csv.column("artefacts", row -> String.join(" ", artefacts.get(row.number() - 1)));
    csv.write(outputs, "cells.csv", cells.stream());
  }

  private void addLaterColumns(Csv<CellRow> csv) {
    if (hasFrontier()) {
      FirmColumns.later(study).forEach(firm -> csv.columns(minMax(firm), CellRow::cell));
    }
    for (Measure measure : measures) {
      if (!MEASURES.contains(measure)) {
        csv.columns(Estimates.columns(measure.key()), row -> row.summary().of(measure));
      }
    }
    for (int firm = 0; firm < FirmColumns.count(study); firm++) {
      for (Measure measure : List.of(Measure.profit(firm), Measure.price(firm))) {
        csv.column(measure.key() + "_p25", row -> row.summary().spread(measure).p25())
            .column(measure.key() + "_p50", row -> row.summary().spread(measure).p50())
            .column(measure.key() + "_p75", row -> row.summary().spread(measure).p75());
      }
    }
  }

  private boolean hasFrontier() {
    return study.cells().stream().anyMatch(cell -> cell.market().frontier().isPresent());
  }

  private static Csv<Cell> minMax(int firm) {
    return new Csv<Cell>()
        .column(
            "minmax_profit_" + (firm + 1),
            ofFirm(
                firm,
                cell ->
                    cell.market().frontier().map(each -> each.minMax(firm)).orElse(Double.NaN)));
  }

  private static Function<Cell, Object> ofFirm(int firm, Function<Cell, Double> value) {
    return cell -> firm < cell.market().firms() ? value.apply(cell) : "";
  }

  private void writeParameters() throws IOException {
    new Csv<CellRow>()
        .column("cell", CellRow::number)
        .column("series", CellRow::series)
        .column("market", _ -> study.type().name())
        .columns(KeyColumns.all(study), CellRow::cell)
        .write(outputs, "parameters.csv", cells.stream());
  }

  private void writeEstimates() throws IOException {
    new Csv<EstimateRow>()
        .column("cell", EstimateRow::cell)
        .column("measure", EstimateRow::measure)
        .column("value", row -> row.estimate().value())
        .column("se", row -> row.estimate().se())
        .column("low", row -> row.estimate().low())
        .column("high", row -> row.estimate().high())
        .write(
            outputs,
            "estimates.csv",
            Stream.concat(
                cells.stream().flatMap(this::estimates),
                // New rows go after the old ones, as new columns do.
                cells.stream()
                    .flatMap(
                        row -> Stream.concat(estimates(row, named), aggregates(row, atMean)))));
  }

  private Stream<EstimateRow> estimates(CellRow row) {
    return Stream.concat(aggregates(row, Aggregate.MEANS), estimates(row, measures));
  }

  private static Stream<EstimateRow> aggregates(CellRow row, List<Aggregate> some) {
    return some.stream()
        .map(each -> new EstimateRow(row.number(), each.key(), row.summary().of(each)));
  }

  private static Stream<EstimateRow> estimates(CellRow row, List<Measure> some) {
    return some.stream()
        .map(each -> new EstimateRow(row.number(), each.key(), row.summary().of(each)));
  }
}
