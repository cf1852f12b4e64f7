package spoils.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import spoils.store.folder.Folder;
import spoils.store.log.Completeness;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;

/**
 * Submits a study to Slurm: a job array with a task for each unfinished shard, and a job that
 * merges them afterwards.
 */
public final class Submission {
  /**
   * What the jobs are to run with.
   *
   * @param launcher a launcher that never builds
   * @param runFlags further flags for each task's run command
   * @param mergeFlags further flags for the merge command
   * @param slurm options for both sbatch calls
   */
  public record Jobs(
      Path launcher, List<String> runFlags, List<String> mergeFlags, SlurmOptions slurm) {}

  private static final String ARRAY_HINT =
      "\n--shards must be below the cluster's MaxArraySize, which is 1001 by default (see scontrol"
          + " show config); use fewer shards, with more --cpus or --time";

  private final SubmitScript script;
  private final SlurmOptions slurm;
  private final List<Integer> unfinished = new ArrayList<>();

  /** Looks at what {@code out} holds already, and refuses it if that is another study. */
  public Submission(
      StudyText text, Manifest wanted, Completeness needed, Path out, int shards, Jobs jobs)
      throws IOException {
    Study study = wanted.study();
    Path folder = out.toAbsolutePath().normalize();
    script = new SubmitScript(text, study, folder, shards, jobs);
    slurm = jobs.slurm();
    if (folder.toString().contains("\\")) {
      throw new BadInput(
          "Slurm cannot write logs under "
              + folder
              + ", whose path has a backslash; choose another --out");
    }
    Folder whole = new Folder(folder);
    BitSet lacking = whole.lacking(wanted, needed);
    for (int index = 1; index <= shards; index++) {
      Shard shard = new Shard(index, shards);
      BitSet missing = shard.slots(study);
      missing.and(lacking);
      if (!missing.isEmpty()) {
        // A damaged log is refused now, and not once its task has waited in the queue.
        missing.andNot(whole.shard(shard).stored(wanted, needed));
      }
      if (!missing.isEmpty()) {
        unfinished.add(index);
      }
    }
    if (unfinished.isEmpty() && !whole.isNewest(wanted)) {
      // It plays nothing, but leaves the manifest from which the merge takes the cells.
      unfinished.add(1);
    }
  }

  /** The script that {@link #submit} runs when the queue holds no job for the folder. */
  public String script() {
    return script.forShards(unfinished);
  }

  /** Submits the jobs that the queue lacks, and returns what to tell the user. */
  public String submit(Consumer<String> warnings) throws IOException, InterruptedException {
    List<SlurmQueue.Job> queued = SlurmQueue.jobsIn(script.logs(), slurm, warnings);
    List<SlurmQueue.Job> live = queued.stream().filter(job -> !job.ending()).toList();
    List<SlurmQueue.Job> arrays = named(live, script.arrayName());
    List<SlurmQueue.Job> merges = named(live, script.mergeName());
    if (arrays.size() + merges.size() < live.size()) {
      throw new BadInput(
          "jobs with other settings are queued or running for this folder; wait for them, name"
              + " another folder with --out, or cancel them with: scancel "
              + ids(live));
    }
    if (!merges.isEmpty() && (!arrays.isEmpty() || unfinished.isEmpty())) {
      return "Nothing was submitted: these jobs are queued or running already. To change them,"
          + " first run: scancel "
          + ids(live)
          + "\n";
    }
    if (!arrays.isEmpty()) {
      SlurmQueue.Job array = arrays.getFirst();
      return "Job array "
          + array.id()
          + " is queued or running already.\n"
          + run(script.afterArray(array));
    }
    if (live.size() < queued.size()) {
      throw new IOException(
          "earlier jobs for this folder are still ending; submit again in a moment");
    }
    return run(script());
  }

  private static String run(String script) throws IOException, InterruptedException {
    Shell.Result result = Shell.run(script);
    if (result.status() == 0) {
      return result.output();
    }
    String said = result.output().strip();
    if (result.status() == SubmitScript.ARRAY_ONLY) {
      throw new IOException(said);
    }
    throw new IOException(
        "the submission failed: " + said + (said.contains("Invalid job array") ? ARRAY_HINT : ""));
  }

  private static List<SlurmQueue.Job> named(List<SlurmQueue.Job> jobs, String name) {
    return jobs.stream().filter(job -> job.name().equals(name)).toList();
  }

  private static String ids(List<SlurmQueue.Job> jobs) {
    return jobs.stream()
        .map(SlurmQueue.Job::id)
        .distinct()
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
