package spoils.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.cli.Option;
import spoils.cluster.SlurmOptions;
import spoils.cluster.Submission;
import spoils.diagnostics.Artefacts;
import spoils.kernel.KernelChoice;
import spoils.store.folder.Folder;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Provenance;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.text.Names;

/** {@code spoils submit}. */
final class SubmitCommand {
  private static final Option SHARDS = Flags.valued("shards", "N", "the tasks of the job array");
  private static final Option CPUS =
      Flags.valued("cpus", "N", "CPUs a task (default: the cluster's)");
  private static final Option SBATCH =
      Flags.valued(
          "sbatch",
          "OPTION",
          "another option for sbatch, as in --sbatch=--qos=short; may be repeated");
  private static final Option PRINT = Flags.toggle("print", "print the script and submit nothing");
  private static final List<Option> PASSED_ON =
      List.of(
          Flags.valued("partition", "NAME", "Slurm's partition"),
          Flags.valued("time", "LIMIT", "the time limit of a task, such as 2:00:00"),
          Flags.valued("account", "NAME", "the account to charge"),
          Flags.valued("mem", "SIZE", "memory a task, such as 2G"));

  static final Command COMMAND =
      new Command(
          "submit",
          "STUDY",
          "Submit a study to Slurm as a job array, with a job that merges it",
          "submit paper --shards 8 --cpus 16 --time 0:30:00",
          Stream.of(
                  List.of(SHARDS, CPUS),
                  PASSED_ON,
                  List.of(
                      SBATCH,
                      PRINT,
                      Flags.RUNS,
                      Flags.SEED,
                      Flags.OUT,
                      Flags.KERNEL,
                      Flags.REPLAY,
                      Flags.NO_REPORT))
              .flatMap(List::stream)
              .toList(),
          SubmitCommand::run);

  private SubmitCommand() {}

  private static void run(Arguments arguments, Console console)
      throws IOException, InterruptedException {
    int shards =
        arguments.count(SHARDS, Shard.MAX_COUNT).orElseThrow(() -> arguments.missing(SHARDS));
    KernelChoice kernel = arguments.kernel();
    List<String> runFlags = new ArrayList<>(List.of("--kernel", Names.word(kernel)));
    if (arguments.has(Flags.REPLAY)) {
      runFlags.add("--replay");
    }
    Submission.Jobs jobs =
        new Submission.Jobs(
            Path.of(System.getProperty("spoils.launcher", "spoils")),
            runFlags,
            arguments.has(Flags.NO_REPORT) ? List.of("--no-report") : List.of(),
            slurmOptions(arguments));
    StudyText text = StudyText.find(arguments.operands().getFirst());
    Study study = arguments.study(text, console);
    jobs.slurm().checkMemory(study, kernel, console::warn);
    // The nodes choose between vector and scalar for themselves.
    Provenance here = Provenance.now(kernel == KernelChoice.PLAIN ? kernel : KernelChoice.AUTO, 1);
    Path out = arguments.out(study);
    Manifest wanted = Manifest.of(study, Shard.WHOLE, here);
    Submission submission = new Submission(text, wanted, arguments.needed(), out, shards, jobs);
    new Folder(out).hiddenCells(wanted).ifPresent(console::warn);
    Artefacts.of(study).beforeRuns().forEach(console::warn);
    if (arguments.has(PRINT)) {
      console.out().print(submission.script());
      return;
    }
    if (Pattern.compile(":")
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .noneMatch(folder -> Files.isExecutable(Path.of(folder, "sbatch")))) {
      throw new IOException(
          "sbatch is not on the PATH; submit from a Slurm login node, or use --print");
    }
    console.out().print(submission.submit(console::warn));
    console.say("Results will be in " + out + ", and logs in " + out.resolve("slurm"));
  }

  private static SlurmOptions slurmOptions(Arguments arguments) {
    List<String> flags = new ArrayList<>();
    arguments
        .count(CPUS, Arguments.MAX_THREADS)
        .ifPresent(cpus -> flags.add("--cpus-per-task=" + cpus));
    for (Option option : PASSED_ON) {
      arguments
          .text(option)
          .ifPresent(value -> flags.add("--" + option.getLongOpt() + "=" + value));
    }
    flags.addAll(arguments.texts(SBATCH));
    return new SlurmOptions(flags);
  }
}
