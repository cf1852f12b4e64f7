package spoils.cli;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.cli.Option;
import spoils.diagnostics.Artefacts;
import spoils.kernel.KernelChoice;
import spoils.output.chart.Drawing;
import spoils.replication.Scoreboard;
import spoils.run.Footprint;
import spoils.run.RunSink;
import spoils.run.Sweep;
import spoils.store.folder.Folder;
import spoils.store.folder.Store;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Provenance;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;
import spoils.text.Names;
import spoils.text.Numbers;

/** {@code spoils run}: computes the runs that a folder lacks, then writes its results. */
final class RunCommand {
  private static final Option SHARD =
      Flags.valued("shard", "I/N", "compute only share I of N, for merge to join");
  private static final Option DRY_RUN =
      Flags.toggle("dry-run", "list the cells, and estimate time and memory");
  private static final int SECONDS_TO_STOP = 20;

  static final Command COMMAND =
      new Command(
          "run",
          "STUDY",
          "Run a built-in study or a TOML file, or resume it",
          "run main --runs 100",
          List.of(
              Flags.RUNS,
              Flags.SEED,
              Flags.THREADS,
              Flags.OUT,
              Flags.TABLES,
              SHARD,
              Flags.KERNEL,
              Flags.REPLAY,
              Flags.NO_REPORT,
              Flags.FULL,
              DRY_RUN),
          (arguments, console) -> new RunCommand(arguments, console).run());

  private final Arguments arguments;
  private final Console console;
  private final Optional<Shard> shard;
  private final int threads;
  private final KernelChoice kernel;
  private final Study study;

  private RunCommand(Arguments arguments, Console console) {
    this.arguments = arguments;
    this.console = console;
    shard =
        arguments
            .text(SHARD)
            .map(
                text ->
                    Shard.parse(text, "/")
                        .orElseThrow(
                            () -> arguments.wrong(SHARD, "I/N with I from 1 to N, such as 2/8")));
    threads = arguments.workers();
    kernel = arguments.kernel();
    try (var _ = new WarmUp(threads > 1, KernelChoice::vectorObstacle)) {
      study = arguments.study(StudyText.find(arguments.operands().getFirst()), console);
    }
  }

  private void run() throws IOException {
    Manifest manifest =
        Manifest.of(study, shard.orElse(Shard.WHOLE), Provenance.now(kernel, threads));
    Folder whole = new Folder(arguments.out(study));
    Artefacts artefacts = ResultCommands.warnOfArtefacts(study, console);
    if (arguments.has(DRY_RUN)) {
      dryRun(whole, manifest);
      return;
    }
    Footprint.of(study, kernel).check(threads, Machine.HERE.memory());
    if (shard.isEmpty()) {
      ResultCommands.warnOfMemory(study, threads, console);
    }
    try (Store store =
        shard.isPresent()
            ? Store.openShard(whole, manifest, arguments.needed(), console::warn)
            : Store.open(whole, manifest, console::warn)) {
      fill(store);
      if (shard.isPresent()) {
        console.out().println("Shard " + shard.get() + " is complete in " + store.path());
      } else {
        ResultCommands.publish(store, artefacts, arguments, console);
      }
    }
  }

  /** Counts as stored only what the run would use. A folder that it would refuse is a warning. */
  private void dryRun(Folder whole, Manifest manifest) {
    BitSet slots = manifest.shard().slots(study);
    BitSet pending = slots;
    try {
      pending = whole.lacking(manifest, arguments.needed());
      pending.andNot(shard.map(whole::shard).orElse(whole).stored(manifest, arguments.needed()));
      whole.hiddenCells(manifest).ifPresent(console::warn);
    } catch (BadInput | IOException refused) {
      console.warn("this would not run here: " + refused.getMessage());
    }
    SlowPaths.report(kernel, console);
    int stored = slots.cardinality() - pending.cardinality();
    DryRun.print(study, pending, stored, shard.isEmpty(), arguments, console);
  }

  private void fill(Store store) throws IOException {
    CountDownLatch saved = new CountDownLatch(1);
    try {
      if (!store.fill(arguments.needed(), (pending, log) -> sweep(pending, log, saved))) {
        console.say("All runs are stored already.");
      }
    } finally {
      saved.countDown();
    }
  }

  /** Plays the pending runs, and returns the seconds that they took. */
  private double sweep(BitSet pending, RunSink log, CountDownLatch saved) throws IOException {
    int wanted = pending.cardinality();
    announce(wanted, shard.orElse(Shard.WHOLE).slots(study).cardinality() - wanted);
    Sweep.Progress done;
    try (var _ = new WarmUp(shard.isEmpty() && threads > 1, this::prepareResults);
        ProgressLine progress = new ProgressLine(console, wanted)) {
      Sweep sweep = new Sweep(study, pending, kernel, threads, log);
      stopOnSignal(sweep, saved);
      done = sweep.run(progress);
    }
    if (done.runs() < wanted) {
      console.say(
          "Stopped with %s runs to go. Finished ones are stored; the same command resumes."
              .formatted(Numbers.fixed(wanted - done.runs(), 0)));
      throw new Stopped();
    }
    console.say(
        "Played %s periods in %s: %s million a second."
            .formatted(
                Numbers.fixed((double) done.periods(), 0),
                ProgressLine.duration(done.seconds()),
                Numbers.fixed(done.periods() / done.seconds() / 1e6, 1)));
    return done.seconds();
  }

  /** What the results need that does not wait for the runs. */
  private void prepareResults() {
    Scoreboard.warmUp(study);
    if (!arguments.has(Flags.NO_REPORT)) {
      Drawing.warmUp();
    }
  }

  private void announce(int wanted, int stored) {
    SlowPaths.report(kernel, console);
    console.say(
        String.format(
            Locale.ROOT,
            "%s: %s to play%s, on %s with the %s kernel.",
            study.name(),
            Numbers.count(wanted, "run"),
            stored > 0 ? ", " + Numbers.fixed(stored, 0) + " stored already" : "",
            Numbers.count(threads, "thread"),
            Names.word(kernel.resolve())));
  }

  /** On Ctrl-C or SIGTERM, holds the JVM open until the finished runs are on the disk. */
  private static void stopOnSignal(Sweep sweep, CountDownLatch saved) {
    Runnable stop =
        () -> {
          sweep.stop();
          try {
            boolean _ = saved.await(SECONDS_TO_STOP, TimeUnit.SECONDS);
          } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
          }
        };
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(stop));
    } catch (IllegalStateException alreadyEnding) {
      sweep.stop();
    }
  }
}
