package spoils.sweep;

import spoils.kernel.Agent;
import spoils.kernel.Experiment;
import spoils.kernel.Kernel;
import spoils.kernel.KernelChoice;
import spoils.market.Market;
import spoils.study.Cell;
import spoils.study.Learning;
import spoils.study.Size;
import spoils.study.toml.StudyText;

/** Guesses the time of a run: it times the paper's baseline on this machine, and scales that. */
public final class Forecast {
  private static final long PROBE_NANOS = 600_000_000;
  private static final int MIN_RUNS = 4;

  private static final double VECTOR_TO_SCALAR = 1.35;

  /** The cost of a period in which firms read or write whole rows, over that of a classic one. */
  private static final double WHOLE_ROWS = 4;

  /** Boltzmann play settles once the temperature has fallen to this share of a firm's profit. */
  private static final double SETTLED_TEMPERATURE = 1e-4;

  /** About the periods in which a firm that never explores works through an entry of Q. */
  private static final double GREEDY_PERIODS_AN_ENTRY = 10;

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

  /** The time of a run whose policies never settle, so that it steps every period to the cap. */
  public double secondsAtCap(Cell cell) {
    return secondsPerUnit * cost(cell, (double) cell.learning().maxPeriods());
  }

  /** In periods stepped: most of them come while firms explore, and a large Q misses the caches. */
  private double work(Cell cell) {
    Learning learning = cell.learning();
    Size size = cell.size();
    double training = stepped(cell, true, jumps && cell.trainsOnClassicKernel());
    double stepped =
        switch (learning.rematch()) {
          case NONE -> training;
          case FROZEN -> size.firms() * training;
          case GREEDY -> size.firms() * training + stepped(cell, false, false);
          case EXPLORING -> size.firms() * training + stepped(cell, true, false);
        };
    return cost(cell, stepped);
  }

  private static double cost(Cell cell, double stepped) {
    Learning learning = cell.learning();
    Size size = cell.size();
    double bytes = size.runBytes();
    double misses = bytes < 1e6 ? 1 : bytes < 16e6 ? 1.5 : 4;
    double rows = learning.usesWholeRows() ? WHOLE_ROWS : 1;
    return stepped * rows * misses * size.firms() / 2 + bytes / 8;
  }

  /** The periods stepped in one phase of a run, whose kernel may jump over quiet cycles. */
  private static double stepped(Cell cell, boolean explores, boolean jumping) {
    Learning learning = cell.learning();
    double most = (double) learning.maxPeriods();
    double settling =
        learning.agents().stream()
            .mapToDouble(agent -> explores ? exploring(agent, cell.market(), jumping ? 4.5 : 7) : 0)
            .max()
            .orElseThrow();
    if (settling == 0) {
      settling = GREEDY_PERIODS_AN_ENTRY * cell.size().states() * cell.size().actions();
    }
    double quiet =
        learning.fixedHorizon() ? Math.max(0, most - settling) : (double) learning.stablePeriods();
    return Math.min(settling + (jumping ? quiet / 200 : quiet), most);
  }

  /** The periods for which a firm explores. From ε = 1, that is {@code decays} over β. */
  private static double exploring(Agent agent, Market market, double decays) {
    double needed = decays + StrictMath.log(agent.epsilon());
    if (agent.boltzmann()) {
      double profit = Math.abs(market.joint().producerSurplus()) / market.firms();
      needed =
          StrictMath.log(agent.temperature() / (SETTLED_TEMPERATURE * (profit > 0 ? profit : 1)));
    }
    return Math.max(0, needed) / agent.learner().beta();
  }
}
