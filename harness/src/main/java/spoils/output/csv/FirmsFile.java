package spoils.output.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.Run;
import spoils.measure.RunResult;
import spoils.store.log.StoredRuns;
import spoils.study.Cell;
import spoils.study.Study;

/** {@code firms.csv}: a row for each run and firm, where a study has more than two firms. */
public final class FirmsFile {
  private record Row(Cell cell, Run run, int firm) {
    RunResult result() {
      return run.result();
    }
  }

  private FirmsFile() {}

  public static void write(Outputs outputs, StoredRuns runs) throws IOException {
    Study study = runs.study();
    if (study.firstFirms() == 2) {
      return;
    }
    Csv<Row> columns = columns(study.markets().getFirst().choice());
    outputs.write(
        "firms.csv",
        out -> {
          out.write(columns.header().getBytes(UTF_8));
          runs.forEachBlock(
              block ->
                  columns
                      .rows(block.flatMap(run -> rows(study.cells().get(run.cell()), run)))
                      .getBytes(UTF_8),
              out::write,
              _ -> {});
        });
  }

  private static Stream<Row> rows(Cell cell, Run run) {
    return IntStream.range(0, cell.market().firms()).mapToObj(firm -> new Row(cell, run, firm));
  }

  private static Csv<Row> columns(Market.Choice choice) {
    Csv<Row> csv =
        new Csv<Row>()
            .column("cell", row -> row.run().cell() + 1)
            .column("run", row -> row.run().run() + 1)
            .column("firm", row -> row.firm() + 1)
            .column("strategy", row -> row.cell().learning().strategy(row.firm()).name())
            .column("cost", row -> row.cell().cost(row.firm()));
    if (choice == Market.Choice.ACTION) {
      csv.column(
          choice.key(),
          row ->
              row.cell().market().grid(row.firm()).named()
                  ? Double.NaN
                  : choice.level(row.result().mean(), row.firm()));
    } else {
      csv.column("price", row -> row.result().mean().price(row.firm()))
          .column("quantity", row -> row.result().mean().quantity(row.firm()));
    }
    csv.column("profit", row -> row.result().mean().profit(row.firm()))
        .column("regret", row -> row.result().regret(row.firm()));
    for (Measure measure : Measures.of(Measure.Use.PUNISHMENT)) {
      csv.column(
          measure.key(),
          row ->
              measure.appliesTo(row.cell().market())
                  ? row.result().named().get(measure.key(), row.firm())
                  : Double.NaN);
    }
    return csv;
  }
}
