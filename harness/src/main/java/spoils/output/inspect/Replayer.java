package spoils.output.inspect;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import spoils.files.FileFailure;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.measure.Run;
import spoils.run.Garbage;
import spoils.store.folder.Folder;
import spoils.store.manifest.Manifest;
import spoils.study.Cell;

/** Replays runs of one cell, and checks each against what is stored. Threads may share it. */
final class Replayer {
  private final Folder folder;
  private final Manifest manifest;
  private final Cell cell;
  private final Scenario scenario;
  private final long span;
  private final Consumer<String> warnings;
  private final AtomicBoolean warned = new AtomicBoolean();

  Replayer(Folder folder, Manifest manifest, List<Run> runs, Consumer<String> warnings) {
    this.folder = folder;
    this.manifest = manifest;
    this.warnings = warnings;
    cell = manifest.study().cells().get(runs.getFirst().cell());
    scenario = cell.scenario();
    span = runs.stream().mapToLong(run -> run.result().periods()).max().orElseThrow();
  }

  /** Opens, for the calling thread, the kind of simulator that played the runs. */
  Simulator open() {
    return Simulator.open(manifest.provenance().replayKernel());
  }

  Replay replay(Run stored, Simulator simulator, Steps steps) throws IOException {
    String name = "cell " + (stored.cell() + 1) + ", run " + (stored.run() + 1);
    long seed = cell.seeds(manifest.study().seed()).run(stored.run());
    Replay replay = Replay.of(cell, scenario, seed, span, simulator, steps);
    new Garbage(cell).afterCell();
    if (!replay.result().samePlay(stored.result())) {
      if (!manifest.provenance().plain() && replay.turnsOnRounding()) {
        throw new FileFailure(
            "%s cannot be replayed: it has tied Q-values, where rounding alone picks the greedy action, and releases round differently. If another release stored it, its row is still a fair run of the model; to inspect such a run, play the study into a new folder"
                .formatted(name));
      }
      throw new FileFailure(
          "the replay of %s differs from the stored run (%s periods against %s); do not trust %s"
              .formatted(
                  name, replay.result().periods(), stored.result().periods(), folder.path()));
    }
    if (!stored.result().sameTests(replay.result()) && !warned.getAndSet(true)) {
      warnings.accept(
          "the play is the same, but the stored tests of collusion differ from those of the replay;"
              + " the first release misjudged them where payoffs are tiny or huge, so run the study"
              + " into a new folder");
    }
    return replay;
  }
}
