package spoils.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.market.Prediction;
import spoils.outcome.DeviationRule;
import spoils.outcome.Impulse;
import spoils.outcome.Measure;
import spoils.settings.Settings;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.summary.Aggregate;
import spoils.summary.CellSummary;
import spoils.summary.Distance;
import spoils.summary.Estimate;
import spoils.summary.Summary;

/** The CSV files that summarise a study. */
public final class SummaryFiles {
  /** The order of the released columns, which never changes. */
  private static final List<Measure> MEASURES =
      List.of(
          Measure.PERIODS,
          Measure.CYCLE_LENGTH,
          Measure.quantity(0),
          Measure.quantity(1),
          Measure.price(0),
          Measure.price(1),
          Measure.profit(0),
          Measure.profit(1),
          Measure.CONSUMER_SURPLUS_PER_PERIOD,
          Measure.PROFIT_GAIN,
          Measure.profitGain(0),
          Measure.profitGain(1),
          Measure.PROFIT_GAIN_FIRM_MEAN,
          Measure.valueLeft(0),
          Measure.valueLeft(1),
          Measure.punishmentLength(0),
          Measure.punishmentLength(1),
          Measure.quantityWhereNoneDeviates(DeviationRule.BEST_RESPONSE),
          Measure.quantityWhereSomeDeviate(DeviationRule.BEST_RESPONSE),
          Measure.quantityWhereNoneDeviates(DeviationRule.Q_VALUE),
          Measure.quantityWhereSomeDeviate(DeviationRule.Q_VALUE),
          Measure.SHARE_CONVERGED,
          Measure.SHARE_CYCLE_1,
          Measure.SHARE_CYCLE_2,
          Measure.SHARE_CYCLE_3_OR_MORE,
          Measure.noneDeviates(DeviationRule.BEST_RESPONSE),
          Measure.onlyDeviator(0, DeviationRule.BEST_RESPONSE),
          Measure.onlyDeviator(1, DeviationRule.BEST_RESPONSE),
          Measure.severalDeviate(DeviationRule.BEST_RESPONSE),
          Measure.noneDeviates(DeviationRule.Q_VALUE),
          Measure.onlyDeviator(0, DeviationRule.Q_VALUE),
          Measure.onlyDeviator(1, DeviationRule.Q_VALUE),
          Measure.severalDeviate(DeviationRule.Q_VALUE),
          Measure.SHARE_EQUILIBRIUM_ON_PATH,
          Measure.SHARE_EQUILIBRIUM_BEST_RESPONSE,
          Measure.returns(0),
          Measure.returns(1));

  private record CellRow(int number, String series, CellSummary summary) {
    Cell cell() {
      return summary.cell();
    }
  }

  private record EstimateRow(int cell, String measure, Estimate estimate) {}

  private record TheoryRow(Cell cell, Prediction prediction) {}

  private record DistanceRow(String series, Distance distance) {}

  private record ImpulseRow(CellRow of, int deviator, int period) {}

  private final Path folder;
  private final Summary summary;
  private final Study study;
  private final List<CellRow> cells;

  private SummaryFiles(Path folder, Summary summary) {
    this.folder = folder;
    this.summary = summary;
    study = summary.study();
    Map<Integer, String> firstSeries =
        memberships()
            .collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey, (a, _) -> a));
    cells =
        IntStream.range(0, summary.cells().size())
            .mapToObj(
                i -> new CellRow(i + 1, firstSeries.getOrDefault(i, ""), summary.cells().get(i)))
            .toList();
  }

  public static void write(Path folder, Summary summary) throws IOException {
    SummaryFiles files = new SummaryFiles(folder, summary);
    files.writeCells();
    files.writeEstimates();
    files.writeSeries();
    files.writeTheory();
    files.writeDistances();
    files.writeImpulses();
  }

  private Stream<Map.Entry<String, Integer>> memberships() {
    return study.series().stream()
        .flatMap(series -> series.cells().stream().map(cell -> Map.entry(series.name(), cell)));
  }

  private void writeCells() throws IOException {
    Csv<CellRow> csv =
        new Csv<CellRow>()
            .column("cell", CellRow::number)
            .column("series", CellRow::series)
            .column("cost_1", row -> row.cell().cost(0))
            .column("cost_2", row -> row.cell().cost(1));
    addLearner(csv, 0, "");
    csv.column("memory", row -> row.cell().learning().memory()).column("runs", _ -> study.runs());
    addLearner(csv, 1, "_2");
    csv.column("initial_q", row -> row.cell().setting("initial_q").text())
        .column("stable_periods", row -> row.cell().learning().stablePeriods())
        .column("max_periods", row -> row.cell().learning().maxPeriods())
        .column("market", _ -> study.type().name());
    csv.columns(KeyColumns.originalMarket(study), CellRow::cell);
    for (Aggregate aggregate : Aggregate.values()) {
      csv.columns(estimate(aggregate.key()), row -> row.summary().of(aggregate));
    }
    for (Measure measure : MEASURES) {
      csv.columns(estimate(measure.key()), row -> row.summary().of(measure));
    }
    csv.column("periods_p5", row -> row.summary().spread(Measure.PERIODS).p5())
        .column("periods_p50", row -> row.summary().spread(Measure.PERIODS).p50())
        .column("periods_p95", row -> row.summary().spread(Measure.PERIODS).p95())
        .column("periods_max", row -> row.summary().spread(Measure.PERIODS).max());
    if (study.cells().getFirst().market().frontier().isPresent()) {
      csv.column("minmax_profit_1", row -> row.cell().market().frontier().orElseThrow().minMax(0))
          .column("minmax_profit_2", row -> row.cell().market().frontier().orElseThrow().minMax(1))
          .column("frontier_gap", row -> row.summary().frontierGap());
    }
    csv.columns(KeyColumns.laterMarket(study), CellRow::cell)
        .columns(KeyColumns.laterLearning(study), CellRow::cell);
    csv.write(folder.resolve("cells.csv"), cells.stream());
  }

  private static void addLearner(Csv<CellRow> csv, int firm, String suffix) {
    csv.column("alpha" + suffix, row -> row.cell().learning().learner(firm).alpha())
        .column("beta" + suffix, row -> row.cell().learning().learner(firm).beta())
        .column("nu" + suffix, row -> row.cell().nu(firm))
        .column("delta" + suffix, row -> row.cell().learning().learner(firm).delta());
  }

  private void writeEstimates() throws IOException {
    new Csv<EstimateRow>()
        .column("cell", EstimateRow::cell)
        .column("measure", EstimateRow::measure)
        .column("value", row -> row.estimate().value())
        .column("se", row -> row.estimate().se())
        .column("low", row -> row.estimate().low())
        .column("high", row -> row.estimate().high())
        .write(folder.resolve("estimates.csv"), cells.stream().flatMap(SummaryFiles::estimates));
  }

  private static Stream<EstimateRow> estimates(CellRow row) {
    return row.summary().estimates().entrySet().stream()
        .map(each -> new EstimateRow(row.number(), each.getKey(), each.getValue()));
  }

  private void writeSeries() throws IOException {
    new Csv<Map.Entry<String, Integer>>()
        .column("series", Map.Entry::getKey)
        .column("cell", row -> row.getValue() + 1)
        .write(folder.resolve("series.csv"), memberships());
  }

  private void writeTheory() throws IOException {
    Csv<TheoryRow> csv =
        new Csv<TheoryRow>()
            .column("cost_1", row -> row.cell().cost(0))
            .column("cost_2", row -> row.cell().cost(1))
            .column("concept", row -> row.prediction().concept().key());
    for (Aggregate aggregate : Aggregate.values()) {
      csv.column(aggregate.key(), row -> aggregate.of(row.prediction().trade()));
    }
    csv.column("profit_1", row -> row.prediction().trade().profit(0))
        .column("profit_2", row -> row.prediction().trade().profit(1))
        .column("quantity_1", row -> row.prediction().trade().quantity(0))
        .column("quantity_2", row -> row.prediction().trade().quantity(1))
        .column("price_1", row -> row.prediction().trade().price(0))
        .column("price_2", row -> row.prediction().trade().price(1));
    csv.columns(KeyColumns.originalMarket(study), TheoryRow::cell);
    Set<Settings> seen = new HashSet<>();
    csv.column("note", row -> row.prediction().note())
        .columns(KeyColumns.laterMarket(study), TheoryRow::cell)
        .write(
            folder.resolve("theory.csv"),
            summary.cells().stream()
                .filter(each -> seen.add(each.cell().marketSettings()))
                .flatMap(
                    each -> each.predictions().stream().map(p -> new TheoryRow(each.cell(), p))));
  }

  private void writeDistances() throws IOException {
    new Csv<DistanceRow>()
        .column("series", DistanceRow::series)
        .column("concept", row -> row.distance().concept().key())
        .column("outcome", row -> row.distance().outcome().key())
        .columns(estimate("distance"), row -> row.distance().level().distance())
        .columns(estimate("normalized_distance"), row -> row.distance().normalized().distance())
        .column("share_best", row -> row.distance().level().shareBest())
        .column("normalized_share_best", row -> row.distance().normalized().shareBest())
        .column("note", row -> row.distance().note())
        .write(
            folder.resolve("distances.csv"),
            summary.series().stream()
                .flatMap(
                    each -> each.distances().stream().map(d -> new DistanceRow(each.name(), d))));
  }

  private void writeImpulses() throws IOException {
    String level = study.cells().getFirst().market().choice().key();
    new Csv<ImpulseRow>()
        .column("cell", row -> row.of().number())
        .column("deviator", row -> row.deviator() + 1)
        .column("period", ImpulseRow::period)
        .columns(
            estimate(level + "_1"),
            row -> row.of().summary().impulse().level(row.deviator(), row.period(), 0))
        .columns(
            estimate(level + "_2"),
            row -> row.of().summary().impulse().level(row.deviator(), row.period(), 1))
        .write(
            folder.resolve("impulse.csv"),
            cells.stream()
                .flatMap(
                    cell ->
                        IntStream.range(0, 2 * Impulse.PERIODS)
                            .mapToObj(
                                i ->
                                    new ImpulseRow(
                                        cell, i / Impulse.PERIODS, i % Impulse.PERIODS))));
  }

  private static Csv<Estimate> estimate(String name) {
    return new Csv<Estimate>()
        .column(name, Estimate::value)
        .column(name + "_se", Estimate::se)
        .column(name + "_low", Estimate::low)
        .column(name + "_high", Estimate::high);
  }
}
