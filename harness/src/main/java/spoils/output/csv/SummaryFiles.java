package spoils.output.csv;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.measure.Impulse;
import spoils.measure.Measure;
import spoils.settings.Settings;
import spoils.stats.Aggregate;
import spoils.stats.CellSummary;
import spoils.stats.Combination;
import spoils.stats.Distance;
import spoils.stats.Split;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.Study;

/** The CSV files that summarise a study. */
public final class SummaryFiles {

  private record TheoryRow(Cell cell, Prediction prediction) {}

  private record DistanceRow(String series, Distance distance) {}

  private record SplitRow(String series, Split split) {}

  private record ImpulseRow(int cell, int deviator, int period) {}

  private record CombinationRow(CellSummary cell, Combination played) {}

  private final Outputs outputs;
  private final Summary summary;
  private final Study study;

  private SummaryFiles(Outputs outputs, Summary summary) {
    this.outputs = outputs;
    this.summary = summary;
    study = summary.study();
  }

  public static void write(Outputs outputs, Summary summary) throws IOException {
    SummaryFiles files = new SummaryFiles(outputs, summary);
    CellFiles.write(outputs, summary);
    files.writeSeries();
    files.writeTheory();
    files.writeDistances();
    files.writeSplits();
    files.writeImpulses();
    files.writeCombinations();
    ContrastsFile.write(outputs, summary);
    ShocksFile.write(outputs, summary);
  }

  private Stream<Map.Entry<String, Integer>> memberships() {
    return study.series().stream()
        .flatMap(series -> series.cells().stream().map(cell -> Map.entry(series.name(), cell)));
  }

  private void writeSeries() throws IOException {
    new Csv<Map.Entry<String, Integer>>()
        .column("series", Map.Entry::getKey)
        .column("cell", row -> row.getValue() + 1)
        .write(outputs, "series.csv", memberships());
  }

  private void writeTheory() throws IOException {
    Csv<TheoryRow> csv =
        new Csv<TheoryRow>()
            .column("cost_1", row -> row.cell().cost(0))
            .column("cost_2", row -> row.cell().cost(1))
            .column("concept", row -> row.prediction().concept().key());
    addAggregates(csv, Aggregate.MEANS);
    addPredicted(csv, List.of(0, 1));
    csv.columns(KeyColumns.leadingMarket(study), TheoryRow::cell)
        .column("note", row -> row.prediction().note())
        .columns(KeyColumns.laterMarket(study), TheoryRow::cell);

    addPredicted(csv, FirmColumns.later(study));
    List<Measure> actions = FirmColumns.actions(study);
    for (int firm = 0; firm < actions.size(); firm++) {
      int own = firm;
      csv.column(
          actions.get(firm).key(),
          row -> action(row.cell().market(), row.prediction().trade(), own));
    }
    csv.column(Measure.MARKET_PRICE.key(), row -> row.prediction().trade().marketPrice());
    csv.columns(
            KeyColumns.newMarket(study, key -> !MarketKeys.DYNAMICS.contains(key)), TheoryRow::cell)
        .column(Cell.SEEN, row -> row.cell().market().shocksSeen());
    addAggregates(csv, FirmColumns.atMean(study));
    Set<Settings> seen = new HashSet<>();
    csv.write(
        outputs,
        "theory.csv",
        summary.cells().stream()
            .filter(each -> seen.add(each.cell().benchmarkSettings()))
            .flatMap(each -> each.predictions().stream().map(p -> new TheoryRow(each.cell(), p))));
  }

  private static void addAggregates(Csv<TheoryRow> csv, List<Aggregate> aggregates) {
    for (Aggregate aggregate : aggregates) {
      csv.column(
          aggregate.key(), row -> aggregate.of(row.cell().market(), row.prediction().trade()));
    }
  }

  /** A word stands for itself. Under seen shocks, each shock has its own, and they have no mean. */
  private static Object action(Market market, Trade trade, int firm) {
    double level = firm < market.firms() ? Market.Choice.ACTION.level(trade, firm) : Double.NaN;
    if (Double.isNaN(level) || market.name(firm, 0).isEmpty()) {
      return level;
    }
    return market.shocksSeen() ? "" : market.field(firm, market.nearest(firm, level));
  }

  private static void addPredicted(Csv<TheoryRow> csv, List<Integer> firms) {
    firms.forEach(firm -> addPredicted(csv, Measure.profit(firm), firm, Trade::profit));
    firms.forEach(firm -> addPredicted(csv, Measure.quantity(firm), firm, Trade::quantity));
    firms.forEach(firm -> addPredicted(csv, Measure.price(firm), firm, Trade::price));
  }

  private static void addPredicted(
      Csv<TheoryRow> csv, Measure measure, int firm, ToDoubleBiFunction<Trade, Integer> value) {
    csv.column(
        measure.key(),
        row ->
            measure.appliesTo(row.cell().market())
                ? value.applyAsDouble(row.prediction().trade(), firm)
                : Double.NaN);
  }

  private void writeDistances() throws IOException {
    new Csv<DistanceRow>()
        .column("series", DistanceRow::series)
        .column("concept", row -> row.distance().concept().key())
        .column("outcome", row -> row.distance().outcome().key())
        .columns(Estimates.columns("distance"), row -> row.distance().level().distance())
        .columns(
            Estimates.columns("normalized_distance"), row -> row.distance().normalized().distance())
        .column("share_best", row -> row.distance().level().shareBest())
        .column("normalized_share_best", row -> row.distance().normalized().shareBest())
        .column("note", row -> row.distance().note())
        .write(
            outputs,
            "distances.csv",
            summary.series().stream()
                .flatMap(
                    each -> each.distances().stream().map(d -> new DistanceRow(each.name(), d))));
  }

  private void writeSplits() throws IOException {
    new Csv<SplitRow>()
        .column("series", SplitRow::series)
        .column("concept", row -> row.split().concept().key())
        .columns(Estimates.columns("profit_distance"), row -> row.split().profits().distance())
        .columns(Estimates.columns("share_distance"), row -> row.split().shares().distance())
        .column("profit_best_fit", row -> row.split().profits().shareBest())
        .column("share_best_fit", row -> row.split().shares().shareBest())
        .column("note", row -> row.split().note())
        .write(
            outputs,
            "splits.csv",
            summary.series().stream()
                .flatMap(
                    each -> each.splits().stream().map(split -> new SplitRow(each.name(), split))));
  }

  private void writeCombinations() throws IOException {
    if (FirmColumns.choice(study) != Market.Choice.ACTION) {
      return;
    }
    Csv<CombinationRow> csv = new Csv<CombinationRow>().column("cell", row -> row.cell().number());
    for (int firm : IntStream.range(0, FirmColumns.count(study)).toArray()) {
      csv.column(
          "action_" + (firm + 1),
          row ->
              firm < row.played().actions().size()
                  ? row.cell().cell().market().field(firm, row.played().actions().get(firm))
                  : "");
    }
    csv.columns(Estimates.columns("share"), row -> row.played().share())
        .write(
            outputs,
            "combinations.csv",
            summary.cells().stream()
                .flatMap(
                    cell ->
                        cell.combinations().stream().map(each -> new CombinationRow(cell, each))));
  }

  private void writeImpulses() throws IOException {
    Csv<ImpulseRow> csv =
        new Csv<ImpulseRow>()
            .column("cell", row -> row.cell() + 1)
            .column("deviator", row -> row.deviator() + 1)
            .column("period", ImpulseRow::period);
    for (int firm : IntStream.range(0, FirmColumns.count(study)).toArray()) {
      csv.columns(
          Estimates.columns(Measure.level(FirmColumns.choice(study), firm).key()),
          row ->
              summary.cells().get(row.cell()).impulse().level(row.deviator(), row.period(), firm));
    }
    csv.write(
        outputs,
        "impulse.csv",
        IntStream.range(0, study.cells().size()).boxed().flatMap(this::impulseRows));
  }

  private Stream<ImpulseRow> impulseRows(int cell) {
    return IntStream.range(0, study.cells().get(cell).market().firms() * Impulse.PERIODS)
        .mapToObj(i -> new ImpulseRow(cell, i / Impulse.PERIODS, i % Impulse.PERIODS));
  }
}
