package spoils.output.inspect;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import spoils.files.FileFailure;
import spoils.kernel.Simulator;
import spoils.measure.Run;
import spoils.run.Sweep;

/** Replays many runs on several threads, and takes them in order, so threads change no byte. */
final class ParallelReplay {
  private static final int RUNS_AHEAD_A_THREAD = 4;

  private final Replayer replayer;
  private final List<Run> runs;
  private final RangeFiles files;
  private final int threads;
  private final Steps steps;
  private final List<Trace> traces = new ArrayList<>();
  private int submitted;

  ParallelReplay(Replayer replayer, List<Run> runs, RangeFiles files, int threads, Steps steps) {
    this.replayer = replayer;
    this.runs = runs;
    this.files = files;
    this.threads = threads;
    this.steps = steps;
  }

  /** Writes the policies and returns the rest. If a run fails, an older file stays as it was. */
  List<Trace> play(Consumer<Sweep.Progress> progress) throws IOException {
    try {
      files.outputs().write(RangeFiles.POLICIES, out -> collect(out, progress));
    } finally {
      for (Run run : runs.subList(traces.size(), submitted)) {
        files.discard(run.run());
      }
    }
    return traces;
  }

  private void collect(OutputStream out, Consumer<Sweep.Progress> progress) throws IOException {
    long started = System.nanoTime();
    long periods = 0;
    Deque<Future<Trace>> underWay = new ArrayDeque<>();
    try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      try {
        while (traces.size() < runs.size()) {
          while (submitted < runs.size() && underWay.size() < RUNS_AHEAD_A_THREAD * threads) {
            Run run = runs.get(submitted++);
            underWay.add(pool.submit(() -> replay(run)));
          }
          Trace trace = await(underWay.remove());
          files.appendPolicies(trace.run(), traces.isEmpty(), out);
          traces.add(trace);
          periods += trace.curve().end();
          progress.accept(
              new Sweep.Progress(
                  traces.size(), periods, (double) (System.nanoTime() - started) / 1e9));
        }
      } finally {
        underWay.forEach(future -> future.cancel(false));
      }
    }
  }

  private Trace replay(Run stored) throws IOException {
    // After the first run, the count of finished ones shows the pace.
    Steps told = stored.run() == runs.getFirst().run() ? steps : Steps.SILENT;
    try (Simulator simulator = replayer.open()) {
      Replay replay = replayer.replay(stored, simulator, told);
      files.stagePolicies(stored.run(), replay, told);
      return Trace.of(stored.run(), replay);
    }
  }

  private static Trace await(Future<Trace> future) throws IOException {
    try {
      return future.get();
    } catch (ExecutionException failed) {
      switch (failed.getCause()) {
        case IOException cause -> throw cause;
        case RuntimeException cause -> throw cause;
        case Error cause -> throw cause;
        case null, default -> throw new IllegalStateException(failed);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new FileFailure("interrupted while replaying the runs");
    }
  }
}
