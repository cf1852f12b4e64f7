package spoils.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import one.profiler.AsyncProfiler;
import org.apache.commons.cli.Option;
import spoils.files.Ledger;
import spoils.files.Outputs;
import spoils.kernel.KernelChoice;
import spoils.run.Footprint;
import spoils.run.RunSink;
import spoils.run.Sweep;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.study.toml.TableLocator;
import spoils.text.Names;

/** {@code spoils profile}: a flame graph of a study's sweep. It stores no runs. */
final class ProfileCommand {
  private static final int DEFAULT_RUNS = 100;
  private static final Option RUNS =
      Flags.valued("runs", "N", "runs a cell (default: the study's, up to " + DEFAULT_RUNS + ")");
  private static final Option FILE =
      Flags.valued("out", "FILE", "the page to write (default: out/STUDY-profile.html)");

  static final Command COMMAND =
      new Command(
          "profile",
          "STUDY",
          "Write a flame graph of where a study's time goes",
          "profile main",
          List.of(RUNS, Flags.SEED, Flags.THREADS, Flags.KERNEL, FILE),
          ProfileCommand::run);

  private ProfileCommand() {}

  private static void run(Arguments arguments, Console console) throws IOException {
    int threads = arguments.workers();
    KernelChoice kernel = arguments.kernel().resolve();
    StudyText text = StudyText.find(arguments.operands().getFirst());
    Study given = arguments.study(text, TableLocator.BESIDE_STUDY, console);
    Study study =
        arguments.has(RUNS)
            ? given
            : given.with(Math.min(given.runs(), DEFAULT_RUNS), given.seed());
    Footprint.of(study, kernel).check(threads, Machine.HERE.memory());
    String name = Names.fileName(study.name());
    Path file =
        arguments.text(FILE).map(Arguments::path).orElse(Path.of("out", name + "-profile.html"));
    if (Files.isDirectory(file)) {
      file = file.resolve(name + "-profile.html");
    }
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of("."));
    Files.createDirectories(folder);
    SlowPaths.report(arguments.kernel(), console);
    AsyncProfiler profiler = profiler();
    // The profiler's commands are split at commas, so it gets a file name that has none.
    Path scratch = Files.createTempFile("spoils-profile", ".html");
    try (ProgressLine progress = new ProgressLine(console, study.totalRuns())) {
      profiler.execute("start,event=itimer,interval=1ms");
      new Sweep(study, Shard.WHOLE.slots(study), kernel, threads, RunSink.DISCARD).run(progress);
      profiler.execute(
          "stop,flamegraph,simple,minwidth=0.1,title=spoils run "
              + Names.slug(study.name())
              + ",file="
              + scratch);
      Outputs profiles = new Ledger(folder, console::warn).outputs("profile");
      profiles.write(String.valueOf(file.getFileName()), out -> Files.copy(scratch, out));
      profiles.retainAll();
      profiles.finish();
    } finally {
      Files.deleteIfExists(scratch);
    }
    console.out().println("The flame graph is in " + file);
  }

  private static AsyncProfiler profiler() {
    try {
      return AsyncProfiler.getInstance();
    } catch (UnsatisfiedLinkError | IllegalStateException unavailable) {
      throw new UnsupportedOperationException(
          "async-profiler does not run here: " + unavailable.getMessage(), unavailable);
    }
  }
}
