package spoils.output.csv;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.diagnostics.Artefacts;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.measure.Impulse;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.stats.CellSummary;
import spoils.stats.Combination;
import spoils.stats.Detail;
import spoils.stats.Distance;
import spoils.stats.Split;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.threads.Threads;

/** The CSV files that summarise a study. */
public final class SummaryFiles {

  private record TheoryRow(CellSummary summary, Prediction prediction) {
    Cell cell() {
      return summary.cell();
    }
  }

  private record DistanceRow(String series, Distance distance) {}

  private record SplitRow(String series, Split split) {}

  private record ImpulseRow(CellSummary cell, int deviator, int period) {}

  private record CombinationRow(CellSummary cell, Combination played) {}

  private final Outputs outputs;
  private final Summary summary;
  private final Study study;

  private SummaryFiles(Outputs outputs, Summary summary) {
    this.outputs = outputs;
    this.summary = summary;
    study = summary.study();
  }

  public static void write(Outputs outputs, Summary summary, Artefacts artefacts)
      throws IOException {
    SummaryFiles files = new SummaryFiles(outputs, summary);
    CellFiles.write(outputs, summary, artefacts);
    files.writeSeries();
    files.writeTheory();
    if (summary.series().stream().anyMatch(series -> !series.splits().isEmpty())) {
      files.writeDistances();
      files.writeSplits();
    }
    if (summary.detail() == Detail.FULL) {
      files.writeImpulses();
    }
    files.writeCombinations();
    ContrastsFile.write(outputs, summary);
    ShocksFile.write(outputs, summary);
  }

  private void writeSeries() throws IOException {
    new Csv<Map.Entry<String, Integer>>()
        .column("series", Map.Entry::getKey)
        .column("cell", row -> row.getValue() + 1)
        .write(
            outputs,
            "series.csv",
            study.series(),
            series -> series.cells().stream().map(cell -> Map.entry(series.name(), cell)));
  }

  private void writeTheory() throws IOException {
    Map<Settings, CellSummary> markets = new LinkedHashMap<>();
    Threads.forEach(
        summary.cells(),
        each -> Map.entry(each.cell().benchmarkSettings(), each),
        market -> markets.putIfAbsent(market.getKey(), market.getValue()));
    List<Key> keys =
        study.type().keys().stream()
            .filter(key -> !MarketKeys.DYNAMICS.contains(key))
            .filter(key -> !key.is(Key.Trait.RULE))
            .filter(
                key ->
                    !(key.is(Key.Trait.PARAMETER) || key.is(Key.Trait.STATE))
                        || markets.keySet().stream().anyMatch(market -> market.has(key)))
            .toList();
    Csv<TheoryRow> csv =
        new Csv<TheoryRow>()
            .columns(KeyColumns.ofMarket(study, keys), TheoryRow::cell)
            .column(Cell.SEEN, row -> row.cell().market().shocksSeen())
            .column("concept", row -> row.prediction().concept().key());
    for (Measure measure : Measures.of(Measure.Use.THEORY, study.markets())) {
      int firm = Measures.ACTION.firms().indexOf(measure);
      csv.column(
          measure.key(),
          row ->
              firm >= 0
                  ? action(row.cell().market(), row.prediction().trade(), firm)
                  : measure.of(row.prediction().trade(), row.summary().gains()));
    }
    csv.column("note", row -> row.prediction().note())
        .write(
            outputs,
            "theory.csv",
            List.copyOf(markets.values()),
            each -> each.predictions().stream().map(p -> new TheoryRow(each, p)));
  }

  /** A word stands for itself. Under seen shocks, each shock has its own, and they have no mean. */
  private static Object action(Market market, Trade trade, int firm) {
    double level = firm < market.firms() ? Market.Choice.ACTION.level(trade, firm) : Double.NaN;
    if (Double.isNaN(level) || !market.grid(firm).named()) {
      return level;
    }
    return market.shocksSeen() ? "" : market.grid(firm).field(market.grid(firm).nearest(level));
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
            summary.series(),
            each -> each.distances().stream().map(d -> new DistanceRow(each.name(), d)));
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
            summary.series(),
            each -> each.splits().stream().map(split -> new SplitRow(each.name(), split)));
  }

  private void writeCombinations() throws IOException {
    if (study.cells().getFirst().market().choice() != Market.Choice.ACTION) {
      return;
    }
    Csv<CombinationRow> csv = new Csv<CombinationRow>().column("cell", row -> row.cell().number());
    for (int firm : IntStream.range(0, study.firstFirms()).toArray()) {
      csv.column(
          "action_" + (firm + 1),
          row ->
              firm < row.played().actions().size()
                  ? row.cell().cell().market().grid(firm).field(row.played().actions().get(firm))
                  : "");
    }
    csv.columns(Estimates.columns("share"), row -> row.played().share())
        .write(
            outputs,
            "combinations.csv",
            summary.cells(),
            cell -> cell.combinations().stream().map(each -> new CombinationRow(cell, each)));
  }

  private void writeImpulses() throws IOException {
    Csv<ImpulseRow> csv =
        new Csv<ImpulseRow>()
            .column("cell", row -> row.cell().number())
            .column("deviator", row -> row.deviator() + 1)
            .column("period", ImpulseRow::period);
    for (int firm : IntStream.range(0, study.firstFirms()).toArray()) {
      csv.columns(
          Estimates.columns(Measures.level(study.cells().getFirst().market().choice(), firm).key()),
          row -> row.cell().impulse().level(row.deviator(), row.period(), firm));
    }
    csv.write(outputs, "impulse.csv", summary.cells(), SummaryFiles::impulseRows);
  }

  private static Stream<ImpulseRow> impulseRows(CellSummary cell) {
    return IntStream.range(0, cell.cell().market().firstFirms() * Impulse.PERIODS)
        .mapToObj(i -> new ImpulseRow(cell, i / Impulse.PERIODS, i % Impulse.PERIODS));
  }
}
