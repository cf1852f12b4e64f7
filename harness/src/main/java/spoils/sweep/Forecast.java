package spoils.sweep;

import spoils.kernel.Experiment;
import spoils.kernel.Kernel;
import spoils.kernel.KernelChoice;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/**
 * Guesses the time of a run. It times the paper's baseline on this machine, and scales that by a
 * cell's periods and their cost. Where the settings do not tell the periods, it plays one run.
 */
public final class Forecast {
  private static final long PROBE_NANOS = 600_000_000;
  private static final int MIN_RUNS = 4;

  /** In the units of {@link PeriodCost}: starting Java, compiling the kernel, and the report. */
  private static final double START_UP = 4e8;

  /**
   * The time of one run.
   *
   * @param open whether the run may take far longer, since no trial of it ended
   */
  public record Guess(double seconds, boolean open) {}

  private final PeriodCost cost;
  private final double secondsPerUnit;
  private final Trials trials = new Trials();

  public Forecast(KernelChoice choice) {
    cost = new PeriodCost(choice.resolve());
    Cell baseline = StudyText.builtIn("main").parse().cells().getFirst();
    Experiment experiment = baseline.experiment();
    // Until the JIT has compiled them, vector scans are many times slower than they will be, and on
    // a busy machine that outlasts the probe. The scalar kernel is soon warm.
    KernelChoice probed = choice == KernelChoice.PLAIN ? choice : KernelChoice.SCALAR;
    long fastest = Long.MAX_VALUE;
    try (Kernel kernel = probed.open()) {
      long first = System.nanoTime();
      for (long now = first, runs = 0; runs < MIN_RUNS || now - first < PROBE_NANOS; runs++) {
        long started = now;
        kernel.run(experiment, 1);
        now = System.nanoTime();
        fastest = Math.min(fastest, now - started);
      }
    }
    secondsPerUnit = fastest / 1e9 / new PeriodCost(probed).ofRun(baseline, 1);
  }

  /** What a command takes beside its runs. */
  public double startUpSeconds() {
    return cost.kernel() == KernelChoice.PLAIN ? 0 : secondsPerUnit * START_UP;
  }

  public Guess perRun(Cell cell) {
    Trials.Length length = trials.of(cell);
    return new Guess(
        secondsPerUnit * cost.ofRun(cell, length.periods() / RunLength.periods(cell)),
        length.open());
  }

  /** The time of a run whose policies never settle, so that it steps every period to the cap. */
  public double secondsAtCap(Cell cell) {
    return secondsPerUnit * cost.of(cell) * (double) cell.learning().maxPeriods();
  }
}
