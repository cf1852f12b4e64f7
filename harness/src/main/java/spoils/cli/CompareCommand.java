package spoils.cli;

import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.Option;
import spoils.diagnostics.Artefacts;
import spoils.diagnostics.ExplorationShift;
import spoils.output.csv.ContrastsFile;
import spoils.output.document.Terminal;
import spoils.output.report.tables.Comparison;
import spoils.stats.CellSummary;
import spoils.stats.Detail;
import spoils.stats.Summary;
import spoils.store.folder.Folder;
import spoils.store.log.StoredRuns;
import spoils.store.manifest.Manifest;
import spoils.study.Study;
import spoils.study.SweptKeys;

/** {@code spoils compare}: the differences between any two cells of a folder. It writes nothing. */
final class CompareCommand {
  private static final Option CELL = Flags.valued("cell", "A", "the cell, as numbered in runs.csv");
  private static final Option AGAINST = Flags.valued("against", "B", "the cell to subtract");
  private static final Option CSV =
      Flags.toggle("csv", "print every measure, in the columns of contrasts.csv");

  static final Command COMMAND =
      new Command(
          "compare",
          "DIR",
          "Give the differences between two cells, with their intervals",
          "compare out/main --cell 7 --against 1",
          List.of(CELL, AGAINST, CSV, Flags.THREADS),
          CompareCommand::run);

  private CompareCommand() {}

  private static void run(Arguments arguments, Console console) throws IOException {
    Folder folder = new Folder(Arguments.path(arguments.operands().getFirst()));
    Manifest manifest = folder.wholeManifest();
    Study study = manifest.study();
    int cells = study.cells().size();
    int first = arguments.count(CELL, cells).orElseThrow(() -> arguments.missing(CELL)) - 1;
    int second = arguments.count(AGAINST, cells).orElseThrow(() -> arguments.missing(AGAINST)) - 1;
    if (first == second) {
      throw arguments.wrong(AGAINST, "another cell than --cell");
    }
    Summary summary =
        ResultCommands.summarise(new StoredRuns(folder.log(), manifest), Detail.ABRIDGED, console);
    CellSummary cell = summary.cells().get(first);
    CellSummary base = summary.cells().get(second);
    SweptKeys.Pair pair = SweptKeys.Pair.of(study, first, second);
    console
        .out()
        .print(
            arguments.has(CSV)
                ? ContrastsFile.text(pair, cell, base)
                : Terminal.of(Comparison.of(cell, base)));
    ExplorationShift.between(study, pair).ifPresent(console::warn);
    Artefacts.missingMeasures(summary).ifPresent(console::warn);
  }
}
