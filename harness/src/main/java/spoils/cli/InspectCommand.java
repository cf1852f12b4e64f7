package spoils.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Option;
import spoils.export.ReplayFiles;
import spoils.export.RunsFile;
import spoils.files.FileFailure;
import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;
import spoils.outcome.Replay;
import spoils.outcome.Run;
import spoils.report.Inspection;
import spoils.store.Folder;
import spoils.store.Manifest;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.sweep.Footprint;
import spoils.text.BadInput;
import spoils.text.Numbers;

/** {@code spoils inspect}: replays one run, checks it, and shows what it learned. */
final class InspectCommand {
  private static final Option CELL = Flags.valued("cell", "C", "the cell, as numbered in runs.csv");
  private static final Option RUN = Flags.valued("run", "N", "the run, as numbered in runs.csv");
  private static final Option OUT =
      Flags.valued("out", "DIR", "where to write (default: DIR/inspect/cell-C-run-N)");

  static final Command COMMAND =
      new Command(
          "inspect",
          "DIR",
          "Replay one run, and show its policies, cycle and response to a deviation",
          "inspect out/main --cell 1 --run 1",
          List.of(CELL, RUN, OUT),
          InspectCommand::run);

  private InspectCommand() {}

  private static void run(Arguments arguments, Console console) throws IOException {
    Folder folder = new Folder(Arguments.path(arguments.operands().getFirst()));
    Manifest manifest = folder.manifest();
    Study study = manifest.study();
    int cellNumber =
        arguments.count(CELL, study.cells().size()).orElseThrow(() -> arguments.missing(CELL));
    int runNumber = arguments.count(RUN, study.runs()).orElseThrow(() -> arguments.missing(RUN));
    String name = "cell " + cellNumber + ", run " + runNumber;
    Path out =
        arguments
            .text(OUT)
            .map(Arguments::path)
            .orElse(folder.path().resolve("inspect").resolve(Study.slug(name)));
    if (!manifest.canReplay(cellNumber - 1)) {
      throw new BadInput(
          "%s holds runs of random-stream version %s, which this release cannot replay"
              .formatted(folder.path(), manifest.streamVersions().get(cellNumber - 1)));
    }
    Run stored =
        folder
            .find(manifest, cellNumber - 1, runNumber - 1)
            .orElseThrow(
                () ->
                    new FileFailure(
                        name
                            + " is not stored in "
                            + folder.path()
                            + ", or is damaged; repeat the run command"));
    Footprint.check(study, 1, Footprint.machineBytes());
    Cell cell = study.cells().get(cellNumber - 1);
    try (Simulator simulator =
        Simulator.open(manifest.provenance().plain() ? KernelChoice.PLAIN : KernelChoice.AUTO)) {
      long seed = cell.seeds(study.seed()).run(runNumber - 1);
      Replay replay = Replay.of(cell, seed, simulator);
      if (!replay.outcome().samePlay(stored.outcome())) {
        if (!manifest.provenance().plain() && replay.turnsOnRounding(seed)) {
          throw new FileFailure(
              "%s cannot be replayed: it has tied Q-values, where rounding alone picks the greedy action, and releases round differently. If another release stored it, its row is still a fair run of the model; to inspect such a run, play the study into a new folder"
                  .formatted(name));
        }
        throw new FileFailure(
            "the replay of %s differs from the stored run (%s periods against %s); do not trust %s"
                .formatted(
                    name, replay.outcome().periods(), stored.outcome().periods(), folder.path()));
      }
      if (!replay.outcome().equals(stored.outcome())) {
        console.warn(
            "the play is the same, but the stored tests of collusion differ from those below;"
                + " release 0.1.0 misjudged them where payoffs are tiny or huge, so run the study"
                + " into a new folder");
      }
      RunsFile.checkRow(folder.path(), study, stored);
      Inspection inspection = new Inspection(replay);
      console
          .out()
          .printf(
              "The replay of %s matches the stored row: %s periods.%n%n%s%n%s",
              name,
              Numbers.fixed((double) simulator.periods(), 0),
              inspection.play().text(),
              inspection.testsText());
      ReplayFiles.write(out, replay);
      inspection.write(out, study.name() + ": " + name, console::warn);
      console.say(
          "Q-matrices and policies are in " + out + "; open " + out.resolve(Inspection.FILE));
    }
  }
}
