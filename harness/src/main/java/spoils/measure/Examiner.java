package spoils.measure;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.market.Market;

/** Turns a run into its {@link RunResult}. For one cell and one thread. */
public abstract sealed class Examiner permits StateExaminer, PathExaminer, PlayExaminer {
  final Market market;
  final Scenario scenario;

  /** That of the run which it has last started. */
  long seed;

  /** The last periods of that run, if the scenario averages any. */
  Optional<ActualPlay> actual = Optional.empty();

  Examiner(Market market, Scenario scenario) {
    this.market = market;
    this.scenario = scenario;
  }

  /**
   * The most thorough that suits. It reads the scenario's game in place, so threads may share one.
   */
  public static Examiner of(Market market, Scenario scenario) {
    if (!scenario.hasPolicies()) {
      return new PlayExaminer(market, scenario);
    }
    return scenario.views().numbered()
        ? new StateExaminer(market, scenario)
        : new PathExaminer(market, scenario);
  }

  /** Starts a run, and follows what is played in its last periods. */
  public final void start(Simulator run, long runSeed) {
    seed = runSeed;
    if (scenario.averageLast() == 0) {
      run.start(scenario, seed);
    } else {
      actual = Optional.of(new ActualPlay(market, scenario.game(), scenario.averageLast()));
      run.start(scenario, seed, actual.get());
    }
  }

  /** Plays a whole run, and examines it. */
  public final RunResult run(Simulator run, long runSeed) {
    start(run, runSeed);
    while (!run.finished()) {
      run.advance();
    }
    return examine(run);
  }

  /** Takes the finished run that it has {@linkplain #start started}. */
  public abstract RunResult examine(Simulator run);

  /** The means of 1,000 greedy periods from where the run stands, even in its middle. */
  public abstract MeanPlay greedyPlay(Simulator run);

  /** By firm and then action, what follows a deviation to that action. */
  public List<List<Deviation>> everyDeviation(Simulator run) {
    return IntStream.range(0, market.firms())
        .mapToObj(firm -> Collections.nCopies(market.actions(firm), Deviation.UNDEFINED))
        .toList();
  }

  public final Optional<ActualPlay> actualPlay() {
    return actual;
  }

  /** The play that makes a run's outcomes. */
  final MeanPlay outcomes(Supplier<MeanPlay> greedy) {
    return scenario.averageLast() > 0 ? actual.orElseThrow().mean() : greedy.get();
  }

  final double delta(int firm) {
    return scenario.algorithm(firm).discount();
  }

  /** For a firm that is never made to deviate. */
  final FirmResult untested(int firm) {
    return FirmResult.untested(market.firstFirms(), !scenario.algorithm(firm).learns());
  }

  /** The result of a run that has none of the tests. */
  final RunResult untested(Simulator run, MeanPlay mean, int cycleLength) {
    return new RunResult(
        cycleLength != RunResult.NO_POLICIES && run.converged(),
        run.periods(),
        cycleLength,
        mean.mean(),
        IntStream.range(0, market.firms()).mapToObj(this::untested).toList(),
        named(new RunEnd(market, Optional.empty(), mean, actual, List.of(), () -> new double[0])));
  }

  static NamedValues named(RunEnd end) {
    Map<String, double[]> named = new HashMap<>();
    for (StoredValue value : Measures.storedValues()) {
      double[] numbers = value.of(end);
      if (value.isNeeded(false) || numbers.length > 0) {
        named.put(value.name(), numbers);
      }
    }
    return new NamedValues(named);
  }
}
