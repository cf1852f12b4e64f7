package spoils.sweep;

import java.util.stream.IntStream;
import spoils.kernel.Experiment;
import spoils.kernel.Kernel;
import spoils.kernel.KernelChoice;
import spoils.study.Cell;
import spoils.study.Size;
import spoils.study.toml.StudyText;

/** Guesses the time of a run: it times the paper's baseline on this machine, and scales that. */
public final class Forecast {
  private static final long PROBE_NANOS = 600_000_000;
  private static final int MIN_RUNS = 4;

  private static final double VECTOR_TO_SCALAR = 1.35;

  private final boolean jumps;
  private final double secondsPerUnit;

  public Forecast(KernelChoice choice) {
    jumps = choice != KernelChoice.PLAIN;
    Cell baseline = StudyText.builtIn("main").parse().cells().getFirst();
    Experiment experiment = baseline.experiment();
    long fastest = Long.MAX_VALUE;
    // Until the JIT has compiled them, vector scans are many times slower than they will be, and on
    // a busy machine that outlasts the probe. The scalar kernel is soon warm.
    try (Kernel kernel = (jumps ? KernelChoice.SCALAR : choice).open()) {
      long first = System.nanoTime();
      for (long now = first, runs = 0; runs < MIN_RUNS || now - first < PROBE_NANOS; runs++) {
        long started = now;
        kernel.run(experiment, 1);
        now = System.nanoTime();
        fastest = Math.min(fastest, now - started);
      }
    }
    double speedUp = choice.resolve() == KernelChoice.VECTOR ? VECTOR_TO_SCALAR : 1;
    secondsPerUnit = fastest / 1e9 / speedUp / work(baseline);
  }

  public double secondsPerRun(Cell cell) {
    return secondsPerUnit * work(cell);
  }

  /** In periods stepped: most of them come while firms explore, and a large Q misses the caches. */
  private double work(Cell cell) {
    var learning = cell.learning();
    Size size = cell.size();
    double slowest =
        IntStream.range(0, size.firms())
            .mapToDouble(firm -> learning.learner(firm).beta())
            .min()
            .orElseThrow();
    double stepped =
        jumps && cell.classic()
            ? 4.5 / slowest + learning.stablePeriods() / 200.0
            : 7 / slowest + (double) learning.stablePeriods();
    double bytes = size.runBytes();
    double misses = bytes < 1e6 ? 1 : bytes < 16e6 ? 1.5 : 4;
    return Math.min(stepped, (double) learning.maxPeriods()) * misses * size.firms() / 2
        + bytes / 8;
  }
}
