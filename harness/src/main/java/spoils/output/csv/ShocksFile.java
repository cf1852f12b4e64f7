package spoils.output.csv;

import java.io.IOException;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.stats.CellSummary;
import spoils.stats.ShockSummary;
import spoils.stats.Summary;

/** {@code shocks.csv}: the outcomes under each value of a shock that firms see. */
final class ShocksFile {
  private record Row(CellSummary cell, ShockSummary shock) {}

  private ShocksFile() {}

  static void write(Outputs outputs, Summary summary) throws IOException {
    if (summary.cells().stream().allMatch(cell -> cell.shocks().isEmpty())) {
      return;
    }
    Csv<Row> csv =
        new Csv<Row>()
            .column("cell", row -> row.cell().number())
            .column(
                "shock", row -> row.cell().cell().market().shockGrid().field(row.shock().shock()))
            .columns(Estimates.columns("share_of_periods"), row -> row.shock().share())
            .columns(benchmark("nash"), row -> row.shock().gains().nash())
            .columns(benchmark("monopoly"), row -> row.shock().gains().monopoly());

    for (Measure measure : Measures.of(Measure.Use.SHOCKS, summary.study().markets())) {
      csv.columns(Estimates.columns(measure.key()), row -> row.shock().of(measure));
    }
    csv.write(
        outputs,
        "shocks.csv",
        summary.cells(),
        cell -> cell.shocks().stream().map(shock -> new Row(cell, shock)));
  }

  private static Csv<Trade> benchmark(String name) {
    return new Csv<Trade>()
        .column(name + "_market_price", Trade::marketPrice)
        .column(name + "_producer_surplus", Trade::producerSurplus);
  }
}
