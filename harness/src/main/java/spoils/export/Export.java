package spoils.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import spoils.files.AtomicFile;
import spoils.files.Csv;
import spoils.files.FileFailure;
import spoils.outcome.Run;
import spoils.store.Folder;
import spoils.store.LogReader;
import spoils.store.Manifest;
import spoils.store.RunCodec;
import spoils.study.Study;
import spoils.summary.Summariser;
import spoils.summary.Summary;

/**
 * Turns a log, in which runs stand as they finished, into files in order of cell and run.
 *
 * <p>Memory stays flat: an index covers a window of runs at a time. Threads read and format chunks,
 * which is most of the work, and one thread sums and writes them in order.
 */
public final class Export {
  private static final int WINDOW = 1 << 21;
  private static final int CHUNK = 512;
  private static final int MAX_THREADS = 16;

  /** A chunk whose records lie within this many places is fetched with one read. */
  private static final int NEAR = 4 * CHUNK;

  private static final ThreadLocal<ByteBuffer> BUFFERS =
      ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(NEAR * RunCodec.BYTES));

  private record Chunk(List<Run> runs, String rows) {}

  private final Folder folder;
  private final Manifest manifest;
  private final Study study;
  private final int threads;
  private final int window;
  private final Csv<Run> columns;

  public Export(Folder folder, Manifest manifest, int threads) {
    this(folder, manifest, threads, WINDOW);
  }

  Export(Folder folder, Manifest manifest, int threads, int window) {
    this.folder = folder;
    this.manifest = manifest;
    this.threads = Math.min(threads, MAX_THREADS);
    this.window = window;
    study = manifest.study();
    columns = RunsFile.of(study);
  }

  public Summary write() throws IOException {
    if (!Files.exists(folder.log())) {
      throw new FileFailure(
          folder.log()
              + " is missing, so the folder has no runs; repeat the run command to compute them");
    }
    Summariser summariser = new Summariser(study);
    try (LogReader log = new LogReader(folder.log(), study, manifest.fingerprint());
        ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      AtomicFile.write(
          folder.path().resolve("runs.csv"),
          out -> {
            out.write(columns.header().getBytes(UTF_8));
            for (int first = 0; first < study.totalRuns(); first += window) {
              writeWindow(log, index(log, first), pool, summariser, out);
            }
          });
    }
    Summary summary = summariser.finish();
    SummaryFiles.write(folder.path(), summary);
    return summary;
  }

  /** The place in the log of each run of the window that starts at slot {@code first}. */
  private int[] index(LogReader log, int first) throws IOException {
    int[] places = new int[Math.min(window, study.totalRuns() - first)];
    LogReader.Contents contents =
        log.scan(
            (slot, place, _, _) -> {
              if (slot >= first && slot - first < places.length) {
                places[slot - first] = place;
              }
            });
    int stored = contents.stored().cardinality();
    if (stored < study.totalRuns()) {
      List<String> lines = new ArrayList<>(contents.faults());
      lines.add(
          "%s holds %s of %s runs; repeat the run command to finish it, or merge its shards"
              .formatted(folder.path(), stored, study.totalRuns()));
      throw new FileFailure(String.join("\n", lines));
    }
    return places;
  }

  private void writeWindow(
      LogReader log, int[] places, ExecutorService pool, Summariser summariser, OutputStream out)
      throws IOException {
    Deque<Future<Chunk>> underWay = new ArrayDeque<>();
    for (int next = 0; next < places.length || !underWay.isEmpty(); ) {
      for (; next < places.length && underWay.size() < 2 * threads; next += CHUNK) {
        int[] some = Arrays.copyOfRange(places, next, Math.min(next + CHUNK, places.length));
        underWay.add(pool.submit(() -> read(log, some)));
      }
      Chunk chunk = await(underWay.remove());
      out.write(chunk.rows().getBytes(UTF_8));
      chunk.runs().forEach(run -> summariser.add(run.outcome(), run.nanos()));
    }
  }

  private Chunk read(LogReader log, int[] places) throws IOException {
    var range = Arrays.stream(places).summaryStatistics();
    int span = range.getMax() - range.getMin() + 1;
    ByteBuffer records = BUFFERS.get();
    if (span <= NEAR) {
      log.read(records.clear().limit(span * RunCodec.BYTES), LogReader.offset(range.getMin()));
    }
    List<Run> runs = new ArrayList<>(places.length);
    StringBuilder rows = new StringBuilder();
    for (int place : places) {
      if (span > NEAR) {
        log.read(records.clear().limit(RunCodec.BYTES), LogReader.offset(place));
      }
      runs.add(
          RunCodec.decode(
              records.position(span > NEAR ? 0 : (place - range.getMin()) * RunCodec.BYTES)));
      columns.append(runs.getLast(), rows);
    }
    return new Chunk(runs, rows.toString());
  }

  private static Chunk await(Future<Chunk> chunk) throws IOException {
    try {
      return chunk.get();
    } catch (ExecutionException failed) {
      throw new FileFailure("cannot read the stored runs: " + failed.getCause());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new FileFailure("interrupted while reading the stored runs");
    }
  }
}
