package spoils.run;

import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.KernelChoice;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.toml.BuiltInStudies;
import spoils.threads.Threads;

/**
 * Guesses the time of a run. It times the paper's baseline on this machine, and scales that by a
 * cell's periods and their cost. Where the settings do not tell the periods, it plays trials.
 */
public final class Forecast {
  private static final long PROBE_NANOS = 900_000_000;
  private static final int MIN_RUNS = 4;

  /** In the units of {@link PeriodCost}: starting Java, compiling the kernel, and the report. */
  private static final double START_UP = 4e8;

  /** Summarising, writing and drawing a cell, for each of its firms. */
  private static final double RESULTS_A_CELL = 1.5e5;

  /** The same of a run, for each firm. */
  private static final double RESULTS_A_RUN = 1.5e3;

  /** The share of both that stays on one thread. */
  private static final double SERIAL = 0.2;

  /**
   * The time of one run.
   *
   * @param open whether the run may take far longer, since no trial of it ended
   */
  public record Guess(double seconds, boolean open) {}

  private final PeriodCost cost;
  private final double secondsPerUnit;

  public Forecast(KernelChoice choice) {
    cost = new PeriodCost(choice.resolve());
    Cell baseline = BuiltInStudies.parsed("main").cells().getFirst();
    // Until the JIT has compiled them, vector scans are many times slower than they will be, and on
    // a busy machine that outlasts the probe. The scalar kernel is soon warm, and its fastest run
    // takes about as long as a typical vector run with its examination.
    boolean plain = choice == KernelChoice.PLAIN;
    secondsPerUnit =
        fastestSeconds(plain ? choice : KernelChoice.SCALAR, baseline.scenario())
            / new PeriodCost(plain ? choice : KernelChoice.VECTOR).ofRun(baseline, 1);
  }

  private static double fastestSeconds(KernelChoice choice, Scenario scenario) {
    long fastest = Long.MAX_VALUE;
    try (Simulator simulator = Simulator.open(choice)) {
      long first = System.nanoTime();
      for (long now = first, runs = 0; runs < MIN_RUNS || now - first < PROBE_NANOS; runs++) {
        long started = now;
        simulator.run(scenario, 1);
        now = System.nanoTime();
        fastest = Math.min(fastest, now - started);
      }
    }
    return fastest / 1e9;
  }

  /** What a command takes beside its runs. */
  public double startUpSeconds() {
    return cost.kernel() == KernelChoice.PLAIN ? 0 : secondsPerUnit * START_UP;
  }

  /** What a cell takes before its first run. */
  public double setUpSeconds(Cell cell) {
    return secondsPerUnit * PeriodCost.ofSetUp(cell);
  }

  /** What the CSV files and the report take, beyond those of a few cells. */
  public double resultsSeconds(Study study, int threads) {
    return secondsPerUnit
        * (SERIAL + (1 - SERIAL) / Math.min(threads, Threads.MOST))
        * study.cells().stream()
            .mapToDouble(cell -> cell.market().firms())
            .map(firms -> firms * (RESULTS_A_CELL + RESULTS_A_RUN * study.runs()))
            .sum();
  }

  /** A guess for each cell. They are asked for together, since their trials share a budget. */
  public List<Guess> perRun(List<Cell> cells) {
    List<Trials.Length> lengths = Trials.of(cells);
    return IntStream.range(0, cells.size())
        .mapToObj(index -> guess(cells.get(index), lengths.get(index)))
        .toList();
  }

  private Guess guess(Cell cell, Trials.Length length) {
    return new Guess(
        secondsPerUnit * cost.ofRun(cell, length.periods() / RunLength.periods(cell)),
        length.open());
  }

  /** The time of a run by its settings alone, with no trial. */
  public double seconds(Cell cell) {
    return secondsPerUnit * cost.ofRun(cell, 1);
  }

  /** The time of a run whose policies never settle, so that it steps every period to the cap. */
  public double secondsAtCap(Cell cell) {
    return secondsPerUnit * cost.of(cell) * (double) cell.learning().maxPeriods();
  }
}
