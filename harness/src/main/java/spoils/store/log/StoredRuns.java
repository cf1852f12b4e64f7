package spoils.store.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import spoils.files.FileFailure;
import spoils.measure.Run;
import spoils.stats.Summariser;
import spoils.stats.Summary;
import spoils.store.manifest.Manifest;
import spoils.study.Study;
import spoils.threads.InOrder;

/**
 * Reads the runs of a complete folder in order of cell and run, though its log has them as they
 * finished.
 *
 * <p>Memory stays flat: an index covers a window of runs at a time. Threads read chunks and work on
 * them, and the calling thread takes the results in order.
 */
public final class StoredRuns {
  private static final int WINDOW = 1 << 21;
  private static final int CHUNK = 512;
  private static final int MAX_THREADS = 16;

  private final Log log;
  private final Manifest manifest;
  private final int threads;
  private final int window;

  public StoredRuns(Log log, Manifest manifest, int threads) {
    this(log, manifest, threads, WINDOW);
  }

  StoredRuns(Log log, Manifest manifest, int threads, int window) {
    this.log = log;
    this.manifest = manifest;
    this.threads = Math.min(threads, MAX_THREADS);
    this.window = window;
  }

  public Study study() {
    return manifest.study();
  }

  /** What the runs show together. It writes nothing. */
  public Summary summarise() throws IOException {
    Summariser summariser = new Summariser(study());
    forEachChunk(
        runs -> runs, runs -> runs.forEach(run -> summariser.add(run.result(), run.nanos())));
    return summariser.finish();
  }

  /** Applies {@code work} to consecutive chunks of runs, on several threads at once. */
  public <T> void forEachChunk(Function<List<Run>, T> work, InOrder.Receiver<T> receiver)
      throws IOException {
    if (!log.exists()) {
      throw new FileFailure(
          log.file()
              + " is missing, so the folder has no runs; repeat the run command to compute them");
    }
    try (LogReader reader = new LogReader(log, manifest);
        InOrder<T> chunks = new InOrder<>(threads, 2 * threads + 1, receiver)) {

      for (int first = 0; first < study().totalRuns(); first += window) {
        long[] offsets = index(reader, first);
        for (int next = 0; next < offsets.length; next += CHUNK) {
          long[] chunk = Arrays.copyOfRange(offsets, next, Math.min(next + CHUNK, offsets.length));
          chunks.add(() -> work.apply(reader.runs(chunk)));
        }
      }
      chunks.finish();
    }
  }

  /** The offset in the log of each run of the window that starts at slot {@code first}. */
  private long[] index(LogReader reader, int first) throws IOException {
    long[] offsets = new long[Math.min(window, study().totalRuns() - first)];
    Log.Contents contents = reader.locate(first, offsets);
    int stored = contents.stored(Completeness.ANY).cardinality();
    if (stored < study().totalRuns()) {
      List<String> lines = new ArrayList<>(contents.faults().messages());
      lines.add(
          "%s holds %s of %s runs; repeat the run command to finish it, or merge its shards"
              .formatted(log.folder(), stored, study().totalRuns()));
      throw new FileFailure(String.join("\n", lines));
    }
    return offsets;
  }
}
