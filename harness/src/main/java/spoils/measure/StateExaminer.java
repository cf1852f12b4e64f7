package spoils.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.kernel.StageGame;
import spoils.market.Market;

/** Tests the policies at the end of a run in every state. */
public final class StateExaminer extends Examiner {
  private final GreedyPlay play;
  private final List<Tolerances> tolerances;
  private final PolicyValues values;
  private final Equilibrium equilibrium;
  private final Deviations deviations;
  private final OneShotDeviation oneShot;

  /**
   * The firms that are made to deviate: those that learn, unless a shock persists that they do not
   * see. The tests would credit such a firm with knowing it.
   */
  private final List<Integer> deviators;

  /** False if rounding would decide what pays. */
  private final boolean testable;

  StateExaminer(Market market, Scenario scenario) {
    super(market, scenario);
    if (scenario.tabulated()) {
      scenario.game().tabulate();
    }
    play = new GreedyPlay(scenario);
    tolerances = IntStream.range(0, market.firms()).mapToObj(this::tolerances).toList();
    values = play.stochastic() ? new ChainValues(scenario, play) : new CycleValues(scenario, play);
    equilibrium = new Equilibrium(scenario, play, values);
    deviations =
        new Deviations(
            market,
            scenario,
            play,
            (state, firm, action) -> values.after(state, play.joint(state, firm, action)));
    oneShot = new OneShotDeviation(market, scenario, play);
    deviators =
        IntStream.range(0, market.firms())
            .filter(firm -> scenario.algorithm(firm).learns())
            .filter(
                firm -> !scenario.game().persistent() || scenario.agent(firm).shocksObserved() > 0)
            .boxed()
            .toList();
    testable =
        deviators.stream()
            .allMatch(
                firm ->
                    tolerances.get(firm).testable()
                        && (!play.stochastic() || delta(firm) <= ChainValues.MAX_DELTA));
  }

  @Override
  public RunResult examine(Simulator run) {
    play.follow(run);
    MeanPlay mean = outcomes(() -> greedyPlay(run.state()));
    return result(mean, run::q, run.state(), run.converged(), run.periods());
  }

  RunResult examine(
      Policies policies,
      OneShotDeviation.QValues qValues,
      int last,
      boolean converged,
      long periods) {
    play.follow(policies);
    return result(greedyPlay(last), qValues, last, converged, periods);
  }

  @Override
  public MeanPlay greedyPlay(Simulator run) {
    play.followFrom(run, run.state());
    return greedyPlay(run.state());
  }

  /** The states of the 1,000 greedy periods from where the run stands. */
  public List<Visit> visits(Simulator run) {
    play.followFrom(run, run.state());
    return GreedyPeriods.from(run.state(), play);
  }

  /** The states of the limit cycle, in the order of play; none if shocks move the state. */
  public List<Integer> cycle(Simulator run) {
    if (play.stochastic()) {
      return List.of();
    }
    play.followFrom(run, run.state());
    Play.Path path = play.path(run.state());
    return IntStream.iterate(path.entry(), play::next).limit(path.length()).boxed().toList();
  }

  @Override
  public List<List<Deviation>> everyDeviation(Simulator run) {
    return everyDeviation(run, run.state());
  }

  List<List<Deviation>> everyDeviation(Policies policies, int last) {
    play.follow(policies);
    Optional<LongRun> whole = longRun(last);
    List<List<Deviation>> all = new ArrayList<>();
    for (int firm = 0; firm < market.firms(); firm++) {
      Optional<LongRun> path = prepare(firm, whole);
      List<Deviation> own = new ArrayList<>();
      for (int action : IntStream.range(0, market.actions(firm)).toArray()) {
        own.add(deviation(firm, _ -> action, path));
      }
      all.add(own);
    }
    return all;
  }

  private MeanPlay greedyPlay(int start) {
    return MeanPlay.greedy(market, scenario.game(), play, GreedyPeriods.from(start, play));
  }

  private RunResult result(
      MeanPlay mean, OneShotDeviation.QValues qValues, int last, boolean converged, long periods) {
    Optional<LongRun> whole = longRun(last);
    List<Deviation> responses = new ArrayList<>();
    List<FirmResult> firms = new ArrayList<>();
    for (int firm = 0; firm < market.firms(); firm++) {
      int own = firm;
      Optional<LongRun> path = prepare(firm, whole);
      responses.add(deviation(firm, state -> play.staticBestResponse(state, own), path));
      // This comes second, since it improves the policy that the values belong to.
      Equilibrium.Verdict verdict =
          testable && path.isPresent()
              ? equilibrium.check(firm, path.get(), delta(firm), tolerances.get(firm).value())
              : Equilibrium.Verdict.UNDEFINED;
      firms.add(firmResult(firm, last, qValues, verdict));
    }
    return new RunResult(
        converged,
        periods,
        play.cyclic() ? play.period(play.path(last)) : RunResult.NO_CYCLE,
        mean.mean(),
        firms,
        named(mean, responses, whole));
  }

  private Optional<LongRun> longRun(int last) {
    if (deviators.isEmpty()) {
      return Optional.empty();
    }
    return play.stochastic()
        ? new MarkovChain(play, last).longRun()
        : Optional.of(LongRun.of(play, play.path(last)));
  }

  /** Values greedy play to a firm, and returns the path from which it deviates, if it does. */
  private Optional<LongRun> prepare(int firm, Optional<LongRun> path) {
    if (!deviators.contains(firm)) {
      return Optional.empty();
    }
    if (testable) {
      values.followGreedyPlay(firm);
    }
    return path;
  }

  private Deviation deviation(int firm, IntUnaryOperator action, Optional<LongRun> path) {
    return path.map(states -> deviations.of(firm, action, states, tolerances.get(firm).value()))
        .map(found -> testable ? found : found.responseOnly())
        .orElse(Deviation.UNDEFINED);
  }

  private FirmResult firmResult(
      int firm, int last, OneShotDeviation.QValues qValues, Equilibrium.Verdict verdict) {
    if (!deviators.contains(firm)) {
      return untested(firm);
    }
    if (play.stochastic()) {
      return FirmResult.withoutCycle(market.firms(), verdict);
    }
    return oneShot.test(
        firm, last, play.path(last), qValues, tolerances.get(firm).deviation(), verdict);
  }

  private NamedValues named(MeanPlay mean, List<Deviation> firms, Optional<LongRun> path) {
    return named(
        new RunEnd(
            market,
            Optional.of(play),
            mean,
            actual,
            firms,
            () -> play.stochastic() && path.isPresent() ? impulses(path.get()) : new double[0]));
  }

  private double[] impulses(LongRun path) {
    return IntStream.range(0, market.firms())
        .mapToObj(firm -> deviations.expectedImpulse(firm, path))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** They follow the profits that the tests add up: those of each shock, if states hold it. */
  private Tolerances tolerances(int firm) {
    StageGame game = scenario.game();
    if (!scenario.tabulated()) {
      return Tolerances.of(game.range(firm), delta(firm));
    }
    boolean held = play.states().shocksHeld() > 0;
    int shocks = held ? game.shocks() : 1;
    return Tolerances.of(
        IntStream.range(0, play.states().situations() * shocks * game.joints())
            .mapToDouble(
                at -> {
                  int faced = at / game.joints();
                  return held
                      ? game.profit(firm, faced / shocks, faced % shocks, at % game.joints())
                      : game.expectedProfit(firm, faced, at % game.joints());
                })
            .summaryStatistics(),
        delta(firm));
  }
}
