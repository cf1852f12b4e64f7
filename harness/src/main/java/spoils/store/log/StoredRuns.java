package spoils.store.log;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import spoils.files.FileFailure;
import spoils.measure.Run;
import spoils.stats.Summariser;
import spoils.stats.Summary;
import spoils.store.manifest.Manifest;
import spoils.study.Study;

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

  /** Takes what was made of each chunk, in order. */
  @FunctionalInterface
  public interface Receiver<T> {
    void accept(T result) throws IOException;
  }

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
  public <T> void forEachChunk(Function<List<Run>, T> work, Receiver<T> receiver)
      throws IOException {
    if (!log.exists()) {
      throw new FileFailure(
          log.file()
              + " is missing, so the folder has no runs; repeat the run command to compute them");
    }
    try (LogReader reader = new LogReader(log, manifest);
        ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      Deque<Future<T>> underWay = new ArrayDeque<>();
      for (int first = 0; first < study().totalRuns(); first += window) {
        long[] offsets = index(reader, first);
        for (int next = 0; next < offsets.length; next += CHUNK) {
          long[] chunk = Arrays.copyOfRange(offsets, next, Math.min(next + CHUNK, offsets.length));
          underWay.add(pool.submit(() -> work.apply(reader.runs(chunk))));
          if (underWay.size() > 2 * threads) {
            receiver.accept(await(underWay.remove()));
          }
        }
      }
      while (!underWay.isEmpty()) {
        receiver.accept(await(underWay.remove()));
      }
    }
  }

  /** The offset in the log of each run of the window that starts at slot {@code first}. */
  private long[] index(LogReader reader, int first) throws IOException {
    long[] offsets = new long[Math.min(window, study().totalRuns() - first)];
    Log.Contents contents =
        reader.scan(
            (slot, entry) -> {
              if (slot >= first && slot - first < offsets.length) {
                offsets[slot - first] = entry.offset();
              }
            });
    int stored = contents.stored(Completeness.ANY).cardinality();
    if (stored < study().totalRuns()) {
      List<String> lines = new ArrayList<>(contents.warnings());
      lines.add(
          "%s holds %s of %s runs; repeat the run command to finish it, or merge its shards"
              .formatted(log.folder(), stored, study().totalRuns()));
      throw new FileFailure(String.join("\n", lines));
    }
    return offsets;
  }

  private static <T> T await(Future<T> chunk) throws IOException {
    try {
      return chunk.get();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof RuntimeException bug) {
        throw bug;
      }
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw new FileFailure("cannot read the stored runs: " + failed.getCause());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new FileFailure("interrupted while reading the stored runs");
    }
  }
}
