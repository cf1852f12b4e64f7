package spoils.output.inspect;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import spoils.kernel.Simulator;
import spoils.measure.Run;
import spoils.run.Sweep;
import spoils.threads.InOrder;

/** Replays many runs on several threads, and takes them in order, so threads change no byte. */
final class ParallelReplay {
  private static final int RUNS_AHEAD_A_THREAD = 4;

  private final Replayer replayer;
  private final List<Run> runs;
  private final RangeFiles files;
  private final int threads;
  private final Steps steps;
  private final List<Trace> traces = new ArrayList<>();
  private long periods;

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
      files.outputs().write(files.policies(), out -> collect(out, progress));
    } finally {
      for (Run run : runs.subList(traces.size(), runs.size())) {
        files.discard(run.run());
      }
    }
    return traces;
  }

  private void collect(OutputStream out, Consumer<Sweep.Progress> progress) throws IOException {
    long started = System.nanoTime();
    InOrder.Receiver<Trace> receiver =
        trace -> {
          files.appendPolicies(trace.run(), traces.isEmpty(), out);
          traces.add(trace);
          periods += trace.curve().end();
          progress.accept(
              new Sweep.Progress(
                  traces.size(), periods, (double) (System.nanoTime() - started) / 1e9));
        };
    try (InOrder<Trace> replays = new InOrder<>(threads, RUNS_AHEAD_A_THREAD * threads, receiver)) {
      for (Run run : runs) {
        replays.add(() -> replay(run));
      }
      replays.finish();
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
}
