package spoils.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Asks squeue which jobs of earlier submissions are still there. */
final class SlurmQueue {
  private static final Pattern ROW = Pattern.compile("(\\d+) ([A-Z_]+) (spoils-\\S+) (.+)");

  /** A job, or some tasks of the array with that id. */
  record Job(String id, String state, String name) {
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
    String clusters =
        options.value("clusters").map(names -> Shell.quote("--clusters=" + names)).orElse("");
    Shell.Result squeue =
        Shell.run(
            """
            unset SQUEUE_ACCOUNT SQUEUE_LICENSES SQUEUE_NAMES SQUEUE_PARTITION SQUEUE_QOS SQUEUE_STATES
            squeue --noheader --all --user="$(id -u)" --format='%%F %%T %%j %%Z' %s
            """
                .formatted(clusters));
    if (squeue.status() != 0) {
      warnings.accept(
          "squeue failed, so tasks that are queued already may be queued again: "
              + squeue.output().strip());
      return List.of();
    }
    String folder = logs.toRealPath().toString();
    return squeue
        .output()
        .lines()
        .map(ROW::matcher)
        .filter(row -> row.matches() && row.group(4).equals(folder))
        .map(row -> new Job(row.group(1), row.group(2), row.group(3)))
        .toList();
  }
}
