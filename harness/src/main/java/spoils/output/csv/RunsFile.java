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
import java.util.function.Consumer;
import java.util.stream.IntStream;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.measure.DeviationRule;
import spoils.measure.Measure;
import spoils.measure.ProfitGain;
import spoils.measure.Run;
import spoils.store.log.StoredRuns;
import spoils.study.ReleasedOrder;
import spoils.study.Study;

/** {@code runs.csv}: a row for each run. */
public final class RunsFile {
  public static final String FILE = "runs.csv";

  private static final List<Measure> MEASURES = FirmColumns.leading(ReleasedOrder.RUN_MEASURES);

  private RunsFile() {}

  public static void write(Outputs outputs, StoredRuns runs) throws IOException {
    Csv<Run> columns = columns(runs.study());
    outputs.write(
        FILE,
        out -> {
          out.write(columns.header().getBytes(UTF_8));
          runs.forEachChunk(chunk -> columns.rows(chunk).getBytes(UTF_8), out::write);
        });
  }

  private static Csv<Run> columns(Study study) {
    List<ProfitGain> gains =
        study.cells().stream().map(cell -> ProfitGain.in(cell.market())).toList();
    Csv<Run> csv =
        new Csv<Run>()
            .column("cell", run -> run.cell() + 1)
            .column("run", run -> run.run() + 1)
            .column("converged", run -> run.result().converged());
    Consumer<Measure> add =
        measure ->
            csv.column(
                measure.keyOfRun(),
                run ->
                    measure.appliesTo(study.cells().get(run.cell()).market())
                        ? measure.of(run.result(), gains.get(run.cell()))
                        : Double.NaN);
    MEASURES.forEach(add);
    for (DeviationRule rule : DeviationRule.values()) {
      addDeviates(csv, rule, 0);
      addDeviates(csv, rule, 1);
    }
    add.accept(Measure.profitShare(0));
    add.accept(Measure.profitShare(1));
    for (int firm : FirmColumns.later(study)) {
      Measure.perFirm(firm).forEach(add);
      add.accept(Measure.profitShare(firm));
      for (DeviationRule rule : DeviationRule.values()) {
        addDeviates(csv, rule, firm);
      }
    }
    FirmColumns.actions(study).forEach(add);
    Measure.named(FirmColumns.count(study)).forEach(add);
    add.accept(Measure.TOTAL_QUANTITY);
    return csv;
  }

  private static void addDeviates(Csv<Run> csv, DeviationRule rule, int firm) {
    csv.column(
        "deviates" + rule.suffix() + "_" + (firm + 1),
        run ->
            run.result().testedInOnePhase()
                    && firm < run.result().firms().size()
                    && run.result().firm(firm).tested()
                ? rule.pays(run.result().firm(firm))
                : "");
  }

  /** False if {@code runs.csv} has a row for one of these runs that says something else. */
  public static boolean agrees(Path folder, Study study, List<Run> runs) throws IOException {
    Path file = folder.resolve(FILE);
    if (Files.exists(file)) {
      Csv<Run> columns = columns(study);
      Map<String, Run> byKey = new HashMap<>();
      runs.forEach(run -> byKey.put((run.cell() + 1) + "," + (run.run() + 1), run));
      try (BufferedReader rows = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
        for (String row; !byKey.isEmpty() && (row = rows.readLine()) != null; ) {
          Run run =
              byKey.remove(row.substring(0, Math.max(0, row.indexOf(',', row.indexOf(',') + 1))));
          if (run != null && !sameRow(row, columns.rows(List.of(run)).strip())) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** An earlier release wrote fewer columns, and some values that are now known to be undefined. */
  private static boolean sameRow(String found, String ours) {
    String[] theirs = found.split(",", -1);
    String[] fields = ours.split(",", -1);
    return theirs.length <= fields.length
        && IntStream.range(0, theirs.length)
            .allMatch(i -> fields[i].isEmpty() || fields[i].equals(theirs[i]));
  }
}
