package spoils.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.cli.Option;
import spoils.export.RangeFiles;
import spoils.export.ReplayFiles;
import spoils.export.RunsFile;
import spoils.files.FileFailure;
import spoils.kernel.Simulator;
import spoils.outcome.LearningCurve;
import spoils.outcome.Replay;
import spoils.outcome.Run;
import spoils.report.Inspection;
import spoils.report.RangeInspection;
import spoils.store.folder.Folder;
import spoils.store.folder.Inspections;
import spoils.store.log.RunRange;
import spoils.store.manifest.Manifest;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.sweep.Footprint;
import spoils.text.BadInput;
import spoils.text.Numbers;

/** {@code spoils inspect}: replays one run or many, checks them, and shows what they learned. */
final class InspectCommand {
  private static final Option CELL = Flags.valued("cell", "C", "the cell, as numbered in runs.csv");
  private static final Option RUN =
      Flags.valued("run", "N", "a run, or a range such as 1-50 (default: all runs)");
  private static final Option OUT =
      Flags.valued("out", "DIR", "where to write (default: a folder in DIR/inspect)");
  private static final Pattern RUNS = Pattern.compile("\\+?(\\d{1,9})(?:[-–](\\d{1,9}))?");
  private static final long OUTCOME_BYTES_A_FIRM = 1024;

  static final Command COMMAND =
      new Command(
          "inspect",
          "DIR",
          "Replay one run or many, and show their learning curves and policies",
          "inspect out/main --cell 1 --run 1",
          List.of(CELL, RUN, Flags.THREADS, OUT),
          (arguments, console) -> new InspectCommand(arguments, console).run());

  private final Arguments arguments;
  private final Console console;
  private final Folder folder;
  private final Manifest manifest;
  private final Study study;

  private InspectCommand(Arguments arguments, Console console) throws IOException {
    this.arguments = arguments;
    this.console = console;
    folder = new Folder(Arguments.path(arguments.operands().getFirst()));
    manifest = folder.manifest();
    study = manifest.study();
  }

  private void run() throws IOException {
    int cell =
        arguments.count(CELL, study.cells().size()).orElseThrow(() -> arguments.missing(CELL)) - 1;
    String runs = arguments.text(RUN).orElse("1-" + study.runs());
    Matcher ends = RUNS.matcher(runs);
    if (!ends.matches()) {
      throw wrongRuns();
    }
    boolean single = ends.group(2) == null;
    int first = Integer.parseInt(ends.group(1));
    int last = single ? first : Integer.parseInt(ends.group(2));
    if (first < 1 || last < first || last > study.runs()) {
      throw wrongRuns();
    }
    RunRange range = new RunRange(cell, first - 1, last - 1);
    int threads = Math.min(arguments.workers(), range.size());
    String name =
        "cell " + (cell + 1) + (single ? ", run " + first : ", runs " + first + "-" + last);
    Path out = arguments.text(OUT).map(Arguments::path).orElse(Inspections.folder(folder, name));
    if (!manifest.canReplay(cell)) {
      throw new BadInput(
          "%s holds runs of random-stream version %s, which this release cannot replay"
              .formatted(folder.path(), manifest.streamVersions().get(cell)));
    }
    checkMemory(range, threads);
    List<Run> stored = range.read(folder.log(), manifest);
    checkRows(stored);
    SlowPaths.report(Replayer.kernel(manifest), console);
    if (single) {
      showOne(stored.getFirst(), name, out);
    } else {
      showMany(stored, threads, name, out);
    }
  }

  /** While a changed study is unfinished, runs.csv still describes the one before it. */
  private void checkRows(List<Run> stored) throws IOException {
    if (!RunsFile.agrees(folder.path(), study, stored)) {
      Path file = folder.path().resolve(RunsFile.FILE);
      if (folder.stored(manifest).cardinality() == study.totalRuns()) {
        throw new FileFailure(file + " differs from the stored run; spoils report writes it again");
      }
      console.warn(
          file
              + " is from before the study changed, and numbers its cells otherwise; repeat the run"
              + " command to finish the study and renew it");
    }
  }

  private BadInput wrongRuns() {
    return arguments.wrong(
        RUN,
        "a whole number from 1 to %s, or a range such as 1-%s"
            .formatted(study.runs(), study.runs()));
  }

  /** Each thread holds one run's Q-values, and every run leaves its curve on the heap. */
  private void checkMemory(RunRange range, int threads) {
    int firms = study.cells().get(range.cell()).market().firms();
    long each = LearningCurve.bytes(firms) + OUTCOME_BYTES_A_FIRM * firms;
    long fit = Math.min(Runtime.getRuntime().maxMemory(), Machine.HERE.bytes()) / 2 / each;
    if (range.size() > fit) {
      throw new BadInput(
          "the curves of %s need %s of memory, which is too much here; take fewer at a time, as in --run %s-%s"
              .formatted(
                  Numbers.count(range.size(), "run"),
                  Numbers.bytes(range.size() * each),
                  range.first() + 1,
                  range.first() + fit));
    }
    Footprint.check(study, threads, Machine.HERE.bytes() - range.size() * each);
  }

  private void showOne(Run stored, String name, Path out) throws IOException {
    Replayer replayer = new Replayer(folder, manifest, List.of(stored), console);
    try (Simulator simulator = replayer.open()) {
      Replay replay = replayer.replay(stored, simulator);
      Inspection inspection = new Inspection(replay);
      console
          .out()
          .printf(
              "The replay of %s matches the stored row: %s.%n%n%s%n%s",
              name, inspection.length(), inspection.play().text(), inspection.testsText());
      ReplayFiles.write(out, replay);
      inspection.write(out, study.name() + ": " + name, console::warn);
      console.say(
          "Q-matrices and policies are in " + out + "; open " + out.resolve(Inspection.FILE));
    }
  }

  private void showMany(List<Run> stored, int threads, String name, Path out) throws IOException {
    Cell cell = study.cells().get(stored.getFirst().cell());
    Replayer replayer = new Replayer(folder, manifest, stored, console);
    RangeFiles files = new RangeFiles(out);
    console.say(
        "Replaying %s on %s."
            .formatted(Numbers.count(stored.size(), "run"), Numbers.count(threads, "thread")));
    List<LearningCurve> curves;
    try (ProgressLine progress = new ProgressLine(console, stored.size())) {
      curves = new ParallelReplay(replayer, stored, files, threads).play(progress);
    }
    files.writeCurves(curves, cell.market().firms());
    RangeInspection inspection = new RangeInspection(cell, stored, curves);
    console
        .out()
        .printf(
            "The replays of %s match the stored rows.%n%n%s", name, inspection.profits().text());
    inspection.write(out, study.name() + ": " + name, console::warn);
    console.say("Curves and policies are in " + out + "; open " + out.resolve(Inspection.FILE));
  }
}
