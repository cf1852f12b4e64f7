package spoils.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import spoils.kernel.Environment;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.market.Market;

/**
 * Makes the tests that follow the path of play, where states are too many for the others. If shocks
 * move the state, or the paths are too long, it makes none, and only plays the greedy periods.
 */
final class PathExaminer extends Examiner {
  private final Environment environment;
  private final List<Tolerances> tolerances;

  /** False if rounding would decide what pays. */
  private final boolean testable;

  PathExaminer(Market market, Scenario scenario) {
    super(market, scenario);
    environment = new Environment(scenario);
    tolerances =
        IntStream.range(0, market.firms())
            .mapToObj(firm -> Tolerances.of(scenario.game().range(firm), delta(firm)))
            .toList();
    testable =
        IntStream.range(0, market.firms())
            .filter(this::learns)
            .allMatch(firm -> tolerances.get(firm).testable());
  }

  @Override
  public RunResult examine(Simulator run) {
    MeanPlay mean = outcomes(() -> greedyPlay(run));
    return following(run, paths -> paths.result(mean))
        .orElseGet(() -> untested(run, mean, RunResult.NO_CYCLE));
  }

  @Override
  public MeanPlay greedyPlay(Simulator run) {
    return following(run, Paths::mean).orElseGet(() -> drawn(run));
  }

  @Override
  public List<List<Deviation>> everyDeviation(Simulator run) {
    return following(run, Paths::everyDeviation).orElseGet(() -> super.everyDeviation(run));
  }

  private <T> Optional<T> following(Simulator run, Function<Paths, T> test) {
    try {
      return scenario.views().states().movedByShocks()
          ? Optional.empty()
          : Optional.of(test.apply(new Paths(run)));
    } catch (PathPlay.TooLong tooLong) {
      return Optional.empty();
    }
  }

  /** The greedy periods one by one, under shocks that are drawn from the run's seed. */
  private MeanPlay drawn(Simulator run) {
    MeanPlay mean = new MeanPlay(market, scenario.game());
    SplittableRandom random = new SplittableRandom(~seed);
    boolean held = scenario.views().states().shocksHeld() > 0;
    environment.moveTo(run.position());
    for (int period = 0; period < GreedyPeriods.COUNT; period++) {
      Environment.Position position = environment.position();
      int[] actions = PathPlay.greedy(run, position);
      mean.add(
          position.situation(),
          held ? position.shock() : Realisations.ANY_SHOCK,
          actions,
          1.0 / GreedyPeriods.COUNT);
      environment.step(actions, ShockDraws.next(scenario.game(), position.shock(), random));
    }
    return mean;
  }

  private boolean learns(int firm) {
    return scenario.algorithm(firm).learns();
  }

  /** The paths from the end of one run. */
  private final class Paths {
    private final Simulator run;
    private final PathPlay play;
    private final Play.Path path;
    private final LongRun cycle;
    private final Deviations deviations;

    Paths(Simulator run) {
      this.run = run;
      play = new PathPlay(scenario, environment, run);
      path = play.path(0);
      cycle = LongRun.of(play, path);
      deviations = new Deviations(market, scenario, play, this::future);
    }

    private double future(int state, int firm, int action) {
      return delta(firm) == 0
          ? 0
          : play.value(play.next(state, firm, action, 0), firm, delta(firm));
    }

    MeanPlay mean() {
      MeanPlay mean = new MeanPlay(market, scenario.game());
      for (Visit visit : GreedyPeriods.onPath(0, play)) {
        mean.add(
            play.situation(visit.state()),
            Realisations.ANY_SHOCK,
            play.actions(visit.state()),
            visit.share());
      }
      return mean;
    }

    RunResult result(MeanPlay mean) {
      OneShotDeviation oneShot = new OneShotDeviation(market, scenario, play);
      List<Deviation> responses = new ArrayList<>();
      List<FirmResult> firms = new ArrayList<>();
      for (int firm : IntStream.range(0, market.firms()).toArray()) {
        responses.add(deviation(firm, state -> play.staticBestResponse(state, firm)));
        firms.add(
            learns(firm)
                ? oneShot.test(
                    firm, 0, path, play::q, tolerances.get(firm).deviation(), verdict(firm))
                : untested(firm));
      }
      return new RunResult(
          run.converged(),
          run.periods(),
          play.period(path),
          mean.mean(),
          firms,
          named(
              new RunEnd(market, Optional.empty(), mean, actual, responses, () -> new double[0])));
    }

    private Equilibrium.Verdict verdict(int firm) {
      return testable
          ? Equilibrium.Verdict.ofPath(
              IntStream.range(0, cycle.size())
                  .map(cycle::state)
                  .noneMatch(state -> canGain(firm, state)))
          : Equilibrium.Verdict.UNDEFINED;
    }

    private boolean canGain(int firm, int state) {
      IntToDoubleFunction worth =
          action -> play.profit(state, firm, action) + delta(firm) * future(state, firm, action);
      double enough = worth.applyAsDouble(play.action(firm, state)) + tolerances.get(firm).value();
      return IntStream.range(0, market.actions(firm))
          .anyMatch(action -> worth.applyAsDouble(action) > enough);
    }

    List<List<Deviation>> everyDeviation() {
      return IntStream.range(0, market.firms())
          .mapToObj(
              firm ->
                  IntStream.range(0, market.actions(firm))
                      .mapToObj(action -> deviation(firm, _ -> action))
                      .toList())
          .toList();
    }

    private Deviation deviation(int firm, IntUnaryOperator action) {
      if (!learns(firm)) {
        return Deviation.UNDEFINED;
      }
      Deviation found = deviations.of(firm, action, cycle, tolerances.get(firm).value());
      return testable ? found : found.responseOnly();
    }
  }
}
