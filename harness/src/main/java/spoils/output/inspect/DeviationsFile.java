package spoils.output.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.market.Market;
import spoils.measure.Deviation;

/** {@code deviations.csv}: what follows a deviation to every action, for each run and firm. */
final class DeviationsFile {
  static final String FILE = "deviations.csv";

  private record Row(Market market, Trace trace, int firm, int action) {
    Deviation deviation() {
      return trace.deviations().get(firm).get(action);
    }
  }

  private static final Csv<Row> COLUMNS =
      new Csv<Row>()
          .column("run", row -> row.trace().run() + 1)
          .column("firm", row -> row.firm() + 1)
          .column("action", row -> row.market().grid(row.firm()).field(row.action()))
          .column("gain", row -> row.deviation().gain())
          .column("loss", row -> row.deviation().loss())
          .column(
              "rival_response",
              row -> row.market().named() ? Double.NaN : row.deviation().rivalResponse());

  private DeviationsFile() {}

  static void write(Outputs outputs, Market market, List<Trace> traces) throws IOException {
    COLUMNS.write(
        outputs,
        FILE,
        traces.stream()
            .flatMap(
                trace ->
                    IntStream.range(0, market.firms())
                        .boxed()
                        .flatMap(
                            firm ->
                                market.grid(firm).order().stream()
                                    .map(action -> new Row(market, trace, firm, action)))));
  }

  /** Joins the files of several cells, with the number of each one's cell in a last column. */
  static void join(Outputs outputs, Map<Integer, Path> folders) throws IOException {
    outputs.write(
        FILE,
        out -> {
          out.write((COLUMNS.header().strip() + ",cell\n").getBytes(UTF_8));
          for (Map.Entry<Integer, Path> cell : folders.entrySet()) {
            try (BufferedReader rows = Files.newBufferedReader(cell.getValue().resolve(FILE))) {
              rows.readLine();
              for (String row = rows.readLine(); row != null; row = rows.readLine()) {
                out.write((row + "," + cell.getKey() + "\n").getBytes(UTF_8));
              }
            }
          }
        });
  }
}
