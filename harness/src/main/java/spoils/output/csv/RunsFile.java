package spoils.output.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.measure.Run;
import spoils.store.log.StoredRuns;
import spoils.study.Study;
import spoils.threads.Threads;

/** {@code runs.csv}: a row for each run. */
public final class RunsFile {
  public static final String FILE = "runs.csv";

  private RunsFile() {}

  public static void write(Outputs outputs, StoredRuns runs, IntConsumer progress)
      throws IOException {
    Csv<Run> columns = columns(runs.study());
    outputs.write(
        FILE,
        out -> {
          out.write(columns.header().getBytes(UTF_8));
          runs.forEachBlock(block -> columns.rows(block).getBytes(UTF_8), out::write, progress);
        });
  }

  private static Csv<Run> columns(Study study) {
    List<ProfitGain> gains = Threads.map(study.markets(), ProfitGain::in);
    Csv<Run> csv =
        new Csv<Run>().column("cell", run -> run.cell() + 1).column("run", run -> run.run() + 1);
    for (Measure measure : Measures.of(Measure.Use.RUNS, study.markets())) {
      csv.column(
          measure.keyOfRun(),
          run -> {
            ProfitGain own = gains.get(run.cell());
            return measure.appliesTo(own.market()) ? measure.of(run.result(), own) : Double.NaN;
          });
    }
    return csv;
  }

  /** False if {@code runs.csv} has a row for one of these runs that says something else. */
  public static boolean agrees(Path folder, Study study, List<Run> runs) throws IOException {
    Path file = folder.resolve(FILE);
    if (Files.exists(file)) {
      Csv<Run> columns = columns(study);
      Map<String, Run> byKey = new HashMap<>();
      runs.forEach(run -> byKey.put((run.cell() + 1) + "," + (run.run() + 1), run));
      try (BufferedReader rows = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
        String header = Objects.toString(rows.readLine(), "");
        for (String row; !byKey.isEmpty() && (row = rows.readLine()) != null; ) {
          Run run =
              byKey.remove(row.substring(0, Math.max(0, row.indexOf(',', row.indexOf(',') + 1))));
          if (run != null
              && !same(
                  fields(header, row), fields(columns.header(), columns.rows(Stream.of(run))))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** An earlier release wrote fewer columns, and some values that are now known to be undefined. */
  private static boolean same(Map<String, String> found, Map<String, String> ours) {
    return ours.entrySet().stream()
        .allMatch(
            field ->
                field.getValue().isEmpty()
                    || found
                        .getOrDefault(field.getKey(), field.getValue())
                        .equals(field.getValue()));
  }

  /** A row by the names of its columns. All its fields are numbers, so none is quoted. */
  private static Map<String, String> fields(String header, String row) {
    String[] names = header.strip().split(",", -1);
    String[] values = row.strip().split(",", -1);
    Map<String, String> fields = new HashMap<>();
    for (int column = 0; column < Math.min(names.length, values.length); column++) {
      fields.put(names[column], values[column]);
    }
    return fields;
  }
}
