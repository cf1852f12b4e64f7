package spoils.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import spoils.files.Digest;
import spoils.store.Folder;
import spoils.store.Manifest;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.sweep.Shard;
import spoils.text.BadInput;

/**
 * The shell script that submits a study to Slurm: a job array with a task for each unfinished
 * shard, and a job that merges them afterwards. Printing it and submitting give the same jobs.
 */
public final class Submission {
  /**
   * What the jobs are to run with.
   *
   * @param launcher a launcher that never builds
   * @param runFlags further flags for each task's run command
   * @param mergeFlags further flags for the merge command
   * @param slurmFlags options for both sbatch calls
   */
  public record Jobs(
      Path launcher, List<String> runFlags, List<String> mergeFlags, List<String> slurmFlags) {}

  private final StudyText text;
  private final Study study;
  private final Path folder;
  private final int shards;
  private final Jobs jobs;
  private final List<Integer> unfinished = new ArrayList<>();

  /** Looks at what {@code out} holds already, and refuses it if that is another study. */
  public Submission(StudyText text, Manifest wanted, Path out, int shards, Jobs jobs)
      throws IOException {
    this.text = text;
    this.shards = shards;
    this.jobs = jobs;
    study = wanted.study();
    folder = out.toAbsolutePath().normalize();
    if (folder.toString().contains("\\")) {
      throw new BadInput(
          "Slurm cannot write logs under "
              + folder
              + ", whose path has a backslash; choose another --out");
    }
    Folder whole = new Folder(folder);
    whole.checkFits(wanted);
    BitSet merged = whole.stored(wanted);
    for (int index = 1; index <= shards; index++) {
      Shard shard = new Shard(index, shards);
      BitSet missing = shard.slots(study);
      missing.andNot(merged);
      missing.andNot(whole.shard(shard).stored(wanted));
      if (!missing.isEmpty()) {
        unfinished.add(index);
      }
    }
  }

  public String script() {
    Path logs = folder.resolve("slurm");
    // Queued tasks read this copy, so editing the study meanwhile does not reach them.
    String version = HexFormat.of().formatHex(Digest.of(text.text().getBytes(UTF_8)), 0, 6);
    Path copy = logs.resolve(version).resolve(text.stem() + ".toml");
    StringBuilder script = new StringBuilder("#!/bin/sh\nset -eu\n");
    script.append("mkdir -p ").append(quote(logs.resolve(version))).append('\n');
    script.append("cd ").append(quote(logs)).append('\n');
    String dependency = "";
    if (!unfinished.isEmpty()) {
      script.append("study=").append(Shell.quote(text.text())).append('\n');
      script.append("copy=").append(quote(copy)).append('\n');
      script.append("[ -s \"$copy\" ] || printf '%s\\n' \"$study\" > \"$copy\"\n");
      List<String> run =
          new ArrayList<>(
              List.of(
                  "run", copy.toString(), "--runs", "" + study.runs(), "--seed=" + study.seed()));
      run.addAll(jobs.runFlags());
      script.append(
          sbatch(
              "array",
              "--array=" + ranges() + " " + output("shard-%a.log"),
              "--shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\"",
              run));
      script.append("echo \"Submitted job array $array: ").append(unfinished.size());
      script.append(" of ").append(shards).append(" shards.\"\n");
      // After any end, so that a failed task is named by the merge and nothing waits for ever.
      dependency = "--dependency=\"afterany:$array\" ";
    }
    List<String> merge = new ArrayList<>(List.of("merge", folder.toString()));
    merge.addAll(jobs.mergeFlags());
    script.append(sbatch("merge", dependency + output("merge.log"), "", merge));
    script.append("echo \"Submitted job $merge to merge and report.\"\n");
    return script.toString();
  }

  /** Runs the script, and returns what Slurm said if it refused. */
  public Optional<String> submit(Appendable out) throws IOException, InterruptedException {
    Process shell = new ProcessBuilder("sh").redirectErrorStream(true).start();
    try (OutputStream in = shell.getOutputStream()) {
      // In braces, the shell reads the script whole before it runs any of it.
      in.write(("{\n" + script() + "}\n").getBytes(UTF_8));
    }
    String said = new String(shell.getInputStream().readAllBytes(), UTF_8);
    if (shell.waitFor() != 0) {
      return Optional.of(said.strip().lines().collect(Collectors.joining("; ")));
    }
    out.append(said);
    return Optional.empty();
  }

  /** One sbatch call, whose job id goes into a shell variable. Paths travel as its arguments. */
  private String sbatch(String variable, String options, String ownFlags, List<String> command) {
    List<String> arguments =
        new ArrayList<>(List.of(System.getProperty("java.home"), jobs.launcher().toString()));
    arguments.addAll(command);
    arguments.addAll(List.of("--out", folder.toString()));
    return """

    %1$s=$(sbatch --parsable --job-name=%2$s --requeue --open-mode=append \\
      %3$s %4$s \\
      /dev/stdin %5$s <<'JOB'
    #!/bin/sh
    export JAVA_HOME="$1"
    shift
    exec "$@" --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}" %6$s
    JOB
    )
    %1$s=${%1$s%%%%;*}
    """
        .formatted(
            variable,
            "spoils-" + Study.slug(study.name()) + "-" + variable,
            options,
            Shell.words(jobs.slurmFlags()),
            Shell.words(arguments),
            ownFlags);
  }

  /** Slurm reads a log's whole path as a pattern, in which only "%%" is a percent sign. */
  private String output(String pattern) {
    return Shell.quote("--output=" + folder.toString().replace("%", "%%") + "/slurm/" + pattern);
  }

  /** The unfinished shards in Slurm's notation: "1-3,7". */
  private String ranges() {
    List<String> ranges = new ArrayList<>();
    for (int from = 0, to = 0; from < unfinished.size(); from = ++to) {
      while (to + 1 < unfinished.size() && unfinished.get(to + 1) == unfinished.get(to) + 1) {
        to++;
      }
      ranges.add(unfinished.get(from) + (to > from ? "-" + unfinished.get(to) : ""));
    }
    return String.join(",", ranges);
  }

  private static String quote(Path path) {
    return Shell.quote(path.toString());
  }
}
