package spoils.output.inspect;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import spoils.files.FileFailure;
import spoils.files.Outputs;
import spoils.kernel.Simulator;
import spoils.market.Market;
import spoils.measure.Run;
import spoils.output.csv.RunsFile;
import spoils.run.Footprint;
import spoils.run.Memory;
import spoils.run.Sweep;
import spoils.store.folder.Folder;
import spoils.store.folder.Inspections;
import spoils.store.log.Completeness;
import spoils.store.log.RunRange;
import spoils.store.manifest.Manifest;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Numbers;

/** Replays stored runs of one cell, checks them, and writes what they learned into a folder. */
public final class Inspector {
  public static final String PAGE = Inspections.PAGE;
  private static final long OUTCOME_BYTES_A_FIRM = 1024;
  private static final long PAGE_BYTES = 64L << 20;

  /**
   * Where the findings go.
   *
   * @param name what is inspected, such as "cell 4, run 1"
   * @param text takes what to print, before the page is drawn
   * @param notes takes the progress of a large inspection
   */
  public record Output(Outputs files, String name, Consumer<String> text, Consumer<String> notes) {}

  private final Folder folder;
  private final Manifest manifest;
  private final Study study;
  private final int threads;
  private final List<Run> stored;
  private final Replayer replayer;
  private final Consumer<String> warnings;

  /** Reads the runs, and refuses them if they cannot be replayed here, in this memory. */
  public Inspector(
      Folder folder,
      Manifest manifest,
      RunRange range,
      int threads,
      Memory memory,
      Consumer<String> warnings)
      throws IOException {
    this.folder = folder;
    this.manifest = manifest;
    this.threads = threads;
    this.warnings = warnings;
    study = manifest.study();
    if (!manifest.canReplay(range.cell())) {
      throw new BadInput(
          "%s holds runs of random-stream version %s, which this release cannot replay"
              .formatted(folder.path(), manifest.streamVersions().get(range.cell())));
    }
    checkMemory(range, memory);
    stored = range.read(folder.log(), manifest);
    checkRows();
    replayer = new Replayer(folder, manifest, stored, warnings);
  }

  /** Shows the first run in full, with its Q-values. */
  public DeviationCurves showOne(Output out) throws IOException {
    try (Simulator simulator = replayer.open()) {
      Steps steps = new Steps(out.notes());
      Replay replay = replayer.replay(stored.getFirst(), simulator, steps);
      RunPage page = new RunPage(replay);
      out.text()
          .accept(
              "The replay of %s matches the stored row: %s.%n%n%s%s"
                  .formatted(
                      out.name(),
                      page.length(),
                      page.play().text(),
                      replay.result().hasPolicies()
                          ? System.lineSeparator() + page.tests().text()
                          : ""));
      ReplayFiles.write(out.files(), replay, steps);
      DeviationCurves deviations =
          writeDeviations(out, replay.cell(), List.of(Trace.of(stored.getFirst().run(), replay)));
      page.write(out.files(), study.name() + ": " + out.name(), deviations, warnings);
      return deviations;
    }
  }

  /** Shows the curves and policies of all the runs. */
  public DeviationCurves showMany(Output out, Consumer<Sweep.Progress> progress)
      throws IOException {
    Cell cell = study.cells().get(stored.getFirst().cell());
    RangeFiles files = new RangeFiles(out.files(), cell);
    List<Trace> traces =
        new ParallelReplay(replayer, stored, files, threads, new Steps(out.notes())).play(progress);
    files.writeCurves(traces, cell.market());
    RangePage page = new RangePage(cell, stored, traces);
    out.text()
        .accept(
            "The replays of %s match the stored rows.%n%n%s"
                .formatted(out.name(), page.profits().text()));
    DeviationCurves deviations = writeDeviations(out, cell, traces);
    page.write(out.files(), study.name() + ": " + out.name(), deviations, warnings);
    return deviations;
  }

  private static DeviationCurves writeDeviations(Output out, Cell cell, List<Trace> traces)
      throws IOException {
    DeviationsFile.write(out.files(), cell.market(), traces);
    return new DeviationCurves(cell.market(), traces);
  }

  /** While a changed study is unfinished, runs.csv still describes the one before it. */
  private void checkRows() throws IOException {
    if (!RunsFile.agrees(folder.path(), study, stored)) {
      Path file = folder.path().resolve(RunsFile.FILE);
      if (folder.stored(manifest, Completeness.ANY).cardinality() == study.totalRuns()) {
        throw new FileFailure(file + " differs from the stored run; spoils report writes it again");
      }
      warnings.accept(
          file
              + " is from before the study changed, and numbers its cells otherwise; repeat the run"
              + " command to finish the study and renew it");
    }
  }

  /** Each thread holds one run's Q-values, and every run leaves its curve on the heap. */
  private void checkMemory(RunRange range, Memory memory) {
    Market market = study.cells().get(range.cell()).market();
    long each = Trace.bytes(market) + OUTCOME_BYTES_A_FIRM * market.firms();
    long fit = Math.min(memory.heap(), memory.bytes()) / 2 / each;
    if (range.size() > fit) {
      throw new BadInput(
          "the curves of %s need %s of memory, which is too much here; take fewer at a time, as in --run %s-%s"
              .formatted(
                  Numbers.count(range.size(), "run"),
                  Numbers.bytes(range.size() * each),
                  range.first() + 1,
                  range.first() + fit));
    }
    Footprint.of(
            study,
            manifest.provenance().replayKernel(),
            range.cell(),
            range.size(),
            PAGE_BYTES + range.size() * each)
        .check(threads, memory);
  }
}
