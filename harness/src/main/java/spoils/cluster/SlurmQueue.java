package spoils.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks squeue which jobs of earlier submissions are still there. */
final class SlurmQueue {
  private static final Pattern ROW = Pattern.compile("(\\d+) ([A-Z_]+) (spoils-\\S+) (.+)");

  /** How squeue, and our own loop, head the jobs of one cluster. */
  private static final String CLUSTER = "CLUSTER: ";

  /** A job, or some tasks of the array with that id. Its cluster is empty unless one was named. */
  record Job(String id, String state, String name, String cluster) {
    boolean ending() {
      return state.equals("COMPLETING");
    }
  }

  private SlurmQueue() {}

  /** This user's jobs that were submitted from {@code logs}. If squeue fails, it warns. */
  static List<Job> jobsIn(Path logs, SlurmOptions options, Consumer<String> warnings)
      throws IOException, InterruptedException {
    if (!Files.isDirectory(logs)) {
      return List.of();
    }
    StringBuilder script =
        new StringBuilder(
            "set -e\n"
                + "unset SQUEUE_ACCOUNT SQUEUE_LICENSES SQUEUE_NAMES SQUEUE_PARTITION SQUEUE_QOS"
                + " SQUEUE_STATES\n");
    for (String cluster : options.value("clusters").orElse("").split(",", -1)) {
      script.append(
          """
          echo %s
          squeue --noheader --all --user="$(id -u)" --format='%%F %%T %%j %%Z' %s
          """
              .formatted(
                  Shell.quote(CLUSTER + cluster),
                  cluster.isEmpty() ? "" : Shell.quote("--clusters=" + cluster)));
    }
    Shell.Result squeue = Shell.run(script.toString());
    if (squeue.status() != 0) {
      warnings.accept(
          "squeue failed, so tasks that are queued already may be queued again: "
              + squeue.output().replaceAll("(?m)^" + CLUSTER + ".*\n", "").strip());
      return List.of();
    }
    String folder = logs.toRealPath().toString();
    List<Job> jobs = new ArrayList<>();
    String cluster = "";
    for (String line : squeue.output().lines().toList()) {
      Matcher row = ROW.matcher(line);
      if (line.startsWith(CLUSTER)) {
        cluster = line.substring(CLUSTER.length());
      } else if (row.matches() && row.group(4).equals(folder)) {
        jobs.add(new Job(row.group(1), row.group(2), row.group(3), cluster));
      }
    }
    return jobs;
  }
}
