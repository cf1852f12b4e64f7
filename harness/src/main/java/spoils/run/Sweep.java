package spoils.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import spoils.kernel.KernelChoice;
import spoils.settings.BadSetting;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.threads.Threads;

/** Plays runs on worker threads, while the calling thread collects them for a sink. */
public final class Sweep {
  private static final Duration PAUSE = Duration.ofMillis(10);

  /** Once all workers play, and while too few runs come in to crowd a ring buffer. */
  private static final Duration LONG_PAUSE = PAUSE.multipliedBy(10);

  private static final int FEW_RUNS = 64;
  private static final long RAMP_NANOS = 1_000_000_000;
  private static final int BYTES_A_WRITE = 1 << 20;

  /**
   * Twice so many periods repay compiling vector scans. Runs may well be longer than their settings
   * tell, and a late start with vectors pays for both kinds of scan.
   */
  private static final double LONG_SWEEP = 5e7;

  /** How far a sweep has come. */
  public record Progress(int runs, long periods, double seconds) {}

  private final Study study;
  private final KernelChoice kernel;
  private final int threads;
  private final RunSink sink;
  private final WorkQueue queue;
  private final ByteBuffer records;
  private int runs;
  private long periods;

  /** A sweep of the runs whose {@link Study#slot slots} are set in {@code pending}. */
  public Sweep(Study study, BitSet pending, KernelChoice kernel, int threads, RunSink sink) {
    this.study = study;
    this.kernel = kernelFor(study, pending.cardinality(), kernel);
    this.threads = Math.min(threads, pending.cardinality());
    this.sink = sink;
    queue = new WorkQueue(pending, study.runs());
    records = ByteBuffer.allocateDirect(BYTES_A_WRITE + sink.maxRecordBytes());
  }

  /** Makes {@link #run} return soon, with every finished run in the sink. Safe from any thread. */
  public void stop() {
    queue.close();
  }

  /**
   * Plays until all runs are done or the sweep is stopped.
   *
   * @throws IllegalStateException with the cause, if a worker fails
   */
  public Progress run(Consumer<Progress> listener) throws IOException {
    long started = System.nanoTime();
    SharedScenarios scenarios = new SharedScenarios(study);
    List<Worker> workers = new ArrayList<>();
    List<Thread> running = new ArrayList<>();
    Progress progress;
    try {
      boolean working;
      Duration pause = PAUSE;
      do {
        while (workers.size() < admitted(threads, runs, System.nanoTime() - started)) {
          workers.add(new Worker(study, scenarios, kernel, queue, sink));
          running.add(
              Thread.ofPlatform()
                  .daemon()
                  .name("worker-" + workers.size())
                  .start(workers.getLast()));
        }
        awaitEnd(running, pause);
        // Looked at before draining, so that the last pass follows the last run.
        working = running.stream().anyMatch(Thread::isAlive);
        int before = runs;
        workers.forEach(
            worker -> worker.drain((_, message, at, length) -> collect(message, at, length)));
        flush();
        pause = workers.size() == threads && runs - before < FEW_RUNS ? LONG_PAUSE : PAUSE;
        progress = new Progress(runs, periods, (System.nanoTime() - started) / 1e9);
        listener.accept(progress);
      } while (working);
    } catch (UncheckedIOException failed) {
      throw failed.getCause();
    } finally {
      queue.close();
    }
    Optional<Throwable> failure = workers.stream().flatMap(w -> w.failure().stream()).findFirst();
    // A run can meet an outcome at which a formula has no value, if they were too many to try.
    if (failure.orElse(null) instanceof BadSetting bad) {
      throw new BadInput(bad.key() + ": " + bad.getMessage());
    }
    if (failure.isPresent()) {
      throw new IllegalStateException("a worker failed: " + failure.get(), failure.get());
    }
    return progress;
  }

  /**
   * {@link KernelChoice#AUTO} starts with scalar scans, and compiles again when it turns to vectors
   * for a length of row. A sweep that is long enough to get there anyway starts with them.
   */
  static KernelChoice kernelFor(Study study, int runs, KernelChoice asked) {
    double aRun =
        Threads.map(study.cells(), RunLength::generous).stream()
            .mapToDouble(periods -> periods)
            .average()
            .orElseThrow();
    long lengths = Set.copyOf(Threads.map(study.cells(), cell -> cell.size().actions())).size();
    return runs * aRun >= LONG_SWEEP * (double) lengths ? asked.resolve() : asked;
  }

  /**
   * How many workers may have started. Until the kernel is compiled, more workers gain little: they
   * contend for its profile counters, and take CPUs from the compiler. Runs end quickly only once
   * it is, so each finished run admits a worker. Time admits them too, since a run may be long.
   */
  static int admitted(int threads, int finishedRuns, long nanos) {
    long byTime = threads * Math.min(nanos, RAMP_NANOS) / RAMP_NANOS;
    return (int) Math.min(threads, 1L + finishedRuns + byTime);
  }

  /** Waits for a worker to end, but no longer than {@code pause}. */
  private static void awaitEnd(List<Thread> running, Duration pause) throws IOException {
    Optional<Thread> alive = running.stream().filter(Thread::isAlive).findFirst();
    try {
      boolean _ = alive.isEmpty() || alive.get().join(pause);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for the workers", interrupted);
    }
  }

  private void collect(DirectBuffer message, int at, int length) {
    runs++;
    periods += message.getLong(at);
    message.getBytes(at + Worker.RECORD_AT, records, length - Worker.RECORD_AT);
    if (records.remaining() < sink.maxRecordBytes()) {
      flush();
    }
  }

  private void flush() {
    try {
      if (records.position() > 0) {
        sink.append(records.flip());
        records.clear();
      }
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
