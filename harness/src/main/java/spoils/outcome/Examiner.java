package spoils.outcome;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.kernel.StageGame;
import spoils.market.Market;

/** Turns the policies at the end of a run into its {@link Outcome}. For one cell and one thread. */
public final class Examiner {

  /** Learned Q-values. */
  @FunctionalInterface
  interface QValues {
    double q(int firm, int state, int action);
  }

  private final Market market;
  private final Scenario scenario;
  private final GreedyPlay play;
  private final List<Tolerances> tolerances;
  private final PolicyValues values;
  private final Equilibrium equilibrium;
  private final Deviations deviations;
  private final OnePhase onePhase;

  /** False if rounding would decide what pays. */
  private final boolean testable;

  /** Reads the scenario's payoff table in place, so threads may share one. */
  public Examiner(Market market, Scenario scenario) {
    this.market = market;
    this.scenario = scenario;
    play = new GreedyPlay(scenario);
    tolerances =
        IntStream.range(0, market.firms()).mapToObj(firm -> tolerances(scenario, firm)).toList();
    values = play.stochastic() ? new ChainValues(scenario, play) : new CycleValues(scenario, play);
    equilibrium = new Equilibrium(scenario, play, values);
    deviations = new Deviations(market, scenario, play, values);
    onePhase = new OnePhase(market, scenario, play);
    testable =
        IntStream.range(0, market.firms())
            .allMatch(
                firm ->
                    tolerances.get(firm).testable()
                        && (!play.stochastic() || delta(firm) <= ChainValues.MAX_DELTA));
  }

  public Outcome examine(Simulator run) {
    return examine(run, run::q, run.state(), run.converged(), run.periods());
  }

  /** The 1,000 greedy periods from where the run stands, even in its middle. */
  public GreedyPeriods greedyPeriods(Simulator run) {
    play.follow(run);
    return new GreedyPeriods(market, scenario.game(), play, run.state());
  }

  /** The states of the limit cycle, in the order of play; none if shocks move the state. */
  public List<Integer> cycle(Simulator run) {
    if (play.stochastic()) {
      return List.of();
    }
    play.follow(run);
    GreedyPlay.Path path = play.path(run.state());
    return IntStream.iterate(path.entry(), play::next).limit(path.length()).boxed().toList();
  }

  /** By firm and then action, what follows a deviation to that action. */
  public List<List<Deviation>> everyDeviation(Simulator run) {
    return everyDeviation(run, run.state());
  }

  List<List<Deviation>> everyDeviation(Policies policies, int last) {
    play.follow(policies);
    Optional<LongRun> path = longRun(last);
    List<List<Deviation>> all = new ArrayList<>();
    for (int firm = 0; firm < market.firms(); firm++) {
      valueGreedyPlay(firm);
      List<Deviation> own = new ArrayList<>();
      for (int action : IntStream.range(0, market.actions(firm)).toArray()) {
        own.add(deviation(firm, _ -> action, path));
      }
      all.add(own);
    }
    return all;
  }

  Outcome examine(Policies policies, QValues qValues, int last, boolean converged, long periods) {
    play.follow(policies);
    Optional<LongRun> path = longRun(last);
    List<Deviation> responses = new ArrayList<>();
    List<FirmOutcome> firms = new ArrayList<>();
    for (int firm = 0; firm < market.firms(); firm++) {
      int own = firm;
      valueGreedyPlay(firm);
      responses.add(deviation(firm, state -> play.staticBestResponse(state, own), path));
      // This comes second, since it improves the policy that the values belong to.
      Equilibrium.Verdict verdict =
          testable && path.isPresent()
              ? equilibrium.check(firm, path.get(), delta(firm), tolerances.get(firm).value())
              : Equilibrium.Verdict.UNDEFINED;
      firms.add(firmOutcome(firm, last, qValues, verdict));
    }
    GreedyPeriods greedy = new GreedyPeriods(market, scenario.game(), play, last);
    return new Outcome(
        converged,
        periods,
        play.stochastic() ? Outcome.NO_CYCLE : path.orElseThrow().size(),
        greedy.mean(),
        firms,
        named(greedy, responses, path));
  }

  private Optional<LongRun> longRun(int last) {
    return play.stochastic()
        ? new MarkovChain(play, market.shocks(), last).longRun()
        : Optional.of(LongRun.of(play, play.path(last)));
  }

  private void valueGreedyPlay(int firm) {
    if (testable) {
      values.followGreedyPlay(firm);
    }
  }

  private Deviation deviation(int firm, IntUnaryOperator action, Optional<LongRun> path) {
    return path.map(states -> deviations.of(firm, action, states, tolerances.get(firm).value()))
        .map(found -> testable ? found : found.responseOnly())
        .orElse(Deviation.UNDEFINED);
  }

  private FirmOutcome firmOutcome(
      int firm, int last, QValues qValues, Equilibrium.Verdict verdict) {
    if (play.stochastic()) {
      return FirmOutcome.withoutCycle(market.firms(), verdict);
    }
    GreedyPlay.Path path = play.path(last);
    int rest =
        path.tail() >= GreedyPeriods.COUNT
            ? play.after(last, GreedyPeriods.COUNT)
            : play.after(path.entry(), (GreedyPeriods.COUNT - path.tail()) % path.length());
    return onePhase.test(firm, rest, path, qValues, tolerances.get(firm).deviation(), verdict);
  }

  private NamedValues named(GreedyPeriods greedy, List<Deviation> firms, Optional<LongRun> path) {
    Map<NamedMeasure, double[]> named = new EnumMap<>(NamedMeasure.class);
    for (NamedMeasure measure : NamedMeasure.values()) {
      named.put(
          measure,
          switch (measure) {
            case MARKET_PRICE -> new double[] {greedy.marketPrice()};
            case DEVIATION_GAIN -> each(firms, Deviation::gain);
            case DEVIATION_LOSS -> each(firms, Deviation::loss);
            case DEVIATION_PAYS -> each(firms, Deviation::pays);
            case RIVAL_RESPONSE -> each(firms, Deviation::rivalResponse);
            case EXPECTED_IMPULSE ->
                play.stochastic() && path.isPresent() ? impulses(path.get()) : new double[0];
            case COMBINATIONS ->
                market.choice() == Market.Choice.ACTION ? greedy.combinations() : new double[0];
          });
    }
    return new NamedValues(named);
  }

  private static double[] each(List<Deviation> firms, ToDoubleFunction<Deviation> number) {
    double[] numbers = new double[firms.size()];
    Arrays.setAll(numbers, firm -> number.applyAsDouble(firms.get(firm)));
    return numbers;
  }

  private double[] impulses(LongRun path) {
    return IntStream.range(0, market.firms())
        .mapToObj(firm -> deviations.expectedImpulse(firm, path))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double delta(int firm) {
    return scenario.agent(firm).learner().delta();
  }

  private static Tolerances tolerances(Scenario scenario, int firm) {
    StageGame game = scenario.game();
    return Tolerances.of(
        IntStream.range(0, game.joints())
            .mapToDouble(joint -> game.expectedProfit(firm, joint))
            .summaryStatistics(),
        scenario.agent(firm).learner().delta(),
        1 + OnePhase.PERIODS_AFTER_DEVIATION);
  }
}
