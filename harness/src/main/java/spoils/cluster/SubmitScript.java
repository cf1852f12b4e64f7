package spoils.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import spoils.files.Digest;
import spoils.market.table.PayoffCsv;
import spoils.settings.Value;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.text.Names;

/** The shell script that submits a study's job array, and the job that merges it afterwards. */
final class SubmitScript {
  /** The script's exit status when the array is queued and the merge job is not. */
  static final int ARRAY_ONLY = 3;

  private static final String START =
      """
      #!/bin/sh
      set -eu
      # Inside a job these describe that job, and Slurm would hand them on to the new ones.
      unset SLURM_MEM_PER_NODE SLURM_MEM_PER_CPU SLURM_MEM_PER_GPU
      unset SLURM_CPUS_PER_TASK SLURM_CPUS_ON_NODE SLURM_TRES_PER_TASK
      # These would make the merge job an array, hold up this script, or divert the logs.
      unset SBATCH_ARRAY_INX SBATCH_WAIT SBATCH_ERROR

      # Prints the job id in sbatch's reply, and passes a site's banner on to standard error.
      # It prints nothing unless exactly one line can be the id.
      job_id() {
        printf '%s\\n' "$reply" | awk '
          /^[0-9]+(;[^ ]+)?$/ || /^Submitted batch job [0-9]+/ {
            match($0, /[0-9]+/); id = substr($0, RSTART, RLENGTH); found++; next
          }
          NF { print | "cat >&2" }
          END { if (found == 1) print id }'
      }

      # Prints the cluster that sbatch's reply names for the job $1, if it names one.
      cluster_of() {
        printf '%s\\n' "$reply" | sed -n -e "s/^$1;//p" -e "s/^Submitted batch job $1 on cluster //p"
      }
      # Ends with the status $1, after sbatch's reply and any advice.
      fail() {
        status=$1
        shift
        printf '%s\\n' ${reply:+"$reply"} "$@" >&2
        exit "$status"
      }

      """;

  private final StudyText text;
  private final Study study;
  private final Path folder;
  private final int shards;
  private final Submission.Jobs jobs;

  SubmitScript(StudyText text, Study study, Path folder, int shards, Submission.Jobs jobs) {
    this.text = text;
    this.study = study;
    this.folder = folder;
    this.shards = shards;
    this.jobs = jobs;
  }

  Path logs() {
    return folder.resolve("slurm");
  }

  String arrayName() {
    return jobName("array");
  }

  String mergeName() {
    return jobName("merge");
  }

  /** Submits a task for each of these shards, if there are any, and the merge job. */
  String forShards(List<Integer> unfinished) {
    return start()
        + (unfinished.isEmpty() ? merge("", "fail 1") : array(unfinished) + mergeAfterArray());
  }

  /** Submits only the merge job, to follow an array that is in the queue. */
  String afterArray(SlurmQueue.Job array) {
    return start()
        + "array=%s\ncluster=%s\n".formatted(Shell.quote(array.id()), Shell.quote(array.cluster()))
        + mergeAfterArray();
  }

  private String start() {
    return START + "mkdir -p %1$s\ncd -P %1$s\n".formatted(quote(logs()));
  }

  private String array(List<Integer> unfinished) {
    // Queued tasks read this copy, so editing the study meanwhile does not reach them.
    Path copies =
        logs()
            .resolve(
                digest(
                    text.text()
                        + study.files().stream()
                            .map(file -> file.digest() + file.names())
                            .collect(Collectors.joining()),
                    6));
    Path copy = copies.resolve(text.stem() + ".toml");
    List<String> run =
        new ArrayList<>(
            List.of("run", copy.toString(), "--runs", "" + study.runs(), "--seed=" + study.seed()));
    run.addAll(jobs.runFlags());
    Path tables = copies.resolve(Value.File.COPIES);
    if (!study.files().isEmpty()) {
      run.addAll(List.of("--tables", tables.toString()));
    }
    return copyTables(tables)
        + """
        mkdir -p %s
        study=%s
        copy=%s
        [ -s "$copy" ] || printf '%%s\\n' "$study" > "$copy"

        %s || fail 1
        array=$(job_id)
        [ -n "$array" ] || %s
        cluster=$(cluster_of "$array")
        echo "Submitted job array $array: %s of %s shards."
        """
            .formatted(
                quote(copies),
                Shell.quote(text.text()),
                quote(copy),
                sbatch(
                    arrayName(),
                    "--array=" + ranges(unfinished) + " " + output("shard-%a.log"),
                    "--shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\"",
                    run),
                failWithArrayOnly(
                    "sbatch took the job array but gave no clear job id, so no merge job follows"
                        + " it."),
                unfinished.size(),
                shards);
  }

  /** Each copy appears whole, or not at all. */
  private String copyTables(Path tables) {
    StringBuilder script = new StringBuilder();
    for (Value.File file : study.files()) {
      script.append(
          """
          mkdir -p %s
          table=%s
          printf '%%s' %s > "$table.$$"
          mv "$table.$$" "$table"
          """
              .formatted(
                  quote(tables),
                  quote(tables.resolve(Value.File.copyName(file.text()))),
                  Shell.quote(PayoffCsv.copy(file))));
    }
    return script.toString();
  }

  private String mergeAfterArray() {
    // After any end, so that a failed task is named by the merge and nothing waits for ever.
    // Of several clusters it must go to the array's, since a job id means nothing on another.
    return merge(
        "--dependency=\"afterany:$array\" ${cluster:+\"--clusters=$cluster\"} ",
        failWithArrayOnly(
            "Job array $array is queued and will run, but Slurm refused the merge job."));
  }

  private String merge(String dependency, String onRefusal) {
    return """

    %s || %s
    merge=$(job_id)
    echo "Submitted ${merge:+job }${merge:-a job} to merge and report."
    """
        .formatted(
            sbatch(mergeName(), dependency + output("merge.log"), "", mergeCommand()), onRefusal);
  }

  private List<String> mergeCommand() {
    List<String> merge =
        new ArrayList<>(List.of("merge", folder.toString(), "--runs", "" + study.runs()));
    merge.addAll(jobs.mergeFlags());
    return merge;
  }

  private String failWithArrayOnly(String cause) {
    return "fail %s \"%s\" \\\n  %s"
        .formatted(
            ARRAY_ONLY,
            cause,
            Shell.quote(
                "The same spoils submit adds the merge job alone. Or, when the array has ended, run: spoils %s --out %s"
                    .formatted(Shell.words(mergeCommand()), quote(folder))));
  }

  /**
   * One sbatch call, whose output goes into {@code $reply}. Paths travel as its arguments. Our
   * options come after the user's, since the last one counts.
   */
  private String sbatch(String name, String options, String ownFlags, List<String> command) {
    List<String> arguments =
        new ArrayList<>(List.of(System.getProperty("java.home"), jobs.launcher().toString()));
    arguments.addAll(command);
    arguments.addAll(List.of("--out", folder.toString()));
    return """
    reply=$(sbatch --parsable --job-name=%s --requeue --open-mode=append \\
      %s %s \\
      /dev/stdin %s <<'JOB'
    #!/bin/sh
    export JAVA_HOME="$1"
    shift
    exec "$@" --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}" %s
    JOB
    )\
    """
        .formatted(
            name, Shell.words(jobs.slurm().words()), options, Shell.words(arguments), ownFlags);
  }

  /** Two submissions have the same job names only if their tasks would play the same runs. */
  private String jobName(String role) {
    String work =
        List.of(study.fingerprint(), study.seed(), study.runs(), shards, jobs.runFlags())
            .toString();
    return "spoils-" + Names.slug(study.name()) + "-" + role + "-" + digest(work, 4);
  }

  /** Slurm reads a log's whole path as a pattern, in which only "%%" is a percent sign. */
  private String output(String pattern) {
    return Shell.quote("--output=" + logs().toString().replace("%", "%%") + "/" + pattern);
  }

  /** Ascending numbers in Slurm's notation: "1-3,7". */
  private static String ranges(List<Integer> numbers) {
    List<String> ranges = new ArrayList<>();
    for (int from = 0, to = 0; from < numbers.size(); from = ++to) {
      while (to + 1 < numbers.size() && numbers.get(to + 1) == numbers.get(to) + 1) {
        to++;
      }
      ranges.add(numbers.get(from) + (to > from ? "-" + numbers.get(to) : ""));
    }
    return String.join(",", ranges);
  }

  private static String digest(String text, int bytes) {
    return Digest.of(text).substring(0, 2 * bytes);
  }

  private static String quote(Path path) {
    return Shell.quote(path.toString());
  }
}
