package spoils.store.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import spoils.files.FileFailure;
import spoils.measure.Run;
import spoils.stats.Detail;
import spoils.stats.Summariser;
import spoils.stats.Summary;
import spoils.store.format.CellKeys;
import spoils.store.manifest.Manifest;
import spoils.study.Study;
import spoils.threads.InOrder;
import spoils.threads.Threads;

/**
 * The runs of a complete folder, in order of cell and run, though its log has them as they
 * finished. Threads read them a block at a time, so memory stays flat.
 */
public final class StoredRuns {
  /**
   * The blocks of all threads together. With their rows they must fit a survivor space: what
   * outlives that stays in the old generation, and memory would grow with the runs.
   */
  private static final int BYTES_UNDER_WAY = 1 << 18;

  private static final int LEAST_BLOCK_BYTES = 1 << 14;

  private final Log log;
  private final Manifest manifest;
  private final CellKeys keys;
  private final Blocks blocks;
  private final LogIndex index;

  /** Checks every record, and fails unless all runs are there. */
  public StoredRuns(Log log, Manifest manifest) throws IOException {
    this(
        log,
        manifest,
        Math.ceilDiv(
            Math.max(BYTES_UNDER_WAY / Threads.granted(), LEAST_BLOCK_BYTES),
            Log.recordBytes(manifest.study())));
  }

  StoredRuns(Log log, Manifest manifest, int runsABlock) throws IOException {
    if (!log.exists()) {
      throw new FileFailure(
          log.file()
              + " is missing, so the folder has no runs; repeat the run command to compute them");
    }
    this.log = log;
    this.manifest = manifest;
    keys = new CellKeys(manifest);
    blocks = Blocks.of(study(), runsABlock);
    index = new LogIndex(study(), keys, blocks);
    try (LogReader reader = new LogReader(log, manifest, keys)) {
      checkComplete(reader.scan(index::add));
    }
  }

  public Study study() {
    return manifest.study();
  }

  /**
   * What the runs show together. It writes nothing.
   *
   * @param progress is told, from any thread, of so many more runs that are done
   */
  public Summary summarise(Detail detail, IntConsumer progress) throws IOException {
    Summariser summariser = new Summariser(study(), detail);
    try (LogReader reader = new LogReader(log, manifest, keys);
        InOrder<Integer> groups = new InOrder<>(_ -> {})) {
      for (int first = 0; first < blocks.count(); first += blocks.inAGroup()) {
        int from = first;
        int to = Math.min(first + blocks.inAGroup(), blocks.count());
        groups.add(
            () -> {
              for (int block = from; block < to; block++) {
                index.read(block, reader).forEach(summariser::add);
                progress.accept(blocks.size(block));
              }
              return to;
            });
      }
      groups.finish();
    }
    return summariser.finish();
  }

  /** Applies {@code work} to the runs of each block, on several threads at once. */
  public <T> void forEachBlock(
      Function<Stream<Run>, T> work, InOrder.Receiver<T> receiver, IntConsumer progress)
      throws IOException {
    try (LogReader reader = new LogReader(log, manifest, keys);
        InOrder<T> results = new InOrder<>(receiver)) {
      for (int next = 0; next < blocks.count(); next++) {
        int block = next;
        results.add(
            () -> {
              T result = work.apply(index.read(block, reader));
              progress.accept(blocks.size(block));
              return result;
            });
      }
      results.finish();
    }
  }

  private void checkComplete(Log.Contents contents) throws FileFailure {
    int stored = contents.stored(Completeness.ANY).cardinality();
    if (stored < study().totalRuns()) {
      List<String> lines = new ArrayList<>(contents.faults().messages());
      lines.add(
          "%s holds %s of %s runs; repeat the run command to finish it, or merge its shards"
              .formatted(log.folder(), stored, study().totalRuns()));
      throw new FileFailure(String.join("\n", lines));
    }
  }
}
