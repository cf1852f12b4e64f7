package spoils.outcome;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.Trade;

/** Turns the policies at the end of a run into its {@link Outcome}. For one cell and one thread. */
public final class Examiner {
  private static final int OUTCOME_PERIODS = 1000;
  private static final int PERIODS_AFTER_DEVIATION = 40;

  /** Learned Q-values. */
  @FunctionalInterface
  interface QValues {
    double q(int firm, int state, int action);
  }

  private final Market market;
  private final Scenario scenario;
  private final GreedyPlay play;
  private final List<Tolerances> tolerances;
  private final Equilibrium equilibrium;

  /** Reads the scenario's payoff table in place, so threads may share one. */
  public Examiner(Market market, Scenario scenario) {
    this.market = market;
    this.scenario = scenario;
    play = new GreedyPlay(scenario);
    tolerances =
        IntStream.range(0, market.firms()).mapToObj(firm -> tolerances(scenario, firm)).toList();
    equilibrium = new Equilibrium(scenario, play, tolerances);
  }

  public Outcome examine(Simulator run) {
    return examine(run, run::q, run.state(), run.converged(), run.periods());
  }

  /** The means of greedy play from where the run stands, even in its middle. */
  public Trade greedyMean(Simulator run) {
    return mean(visits(run));
  }

  /** The states of the 1,000 greedy periods from where the run stands. */
  public List<Visit> visits(Simulator run) {
    play.follow(run);
    return visits(run.state());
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

  Outcome examine(Policies policies, QValues qValues, int last, boolean converged, long periods) {
    play.follow(policies);
    Trade mean = mean(visits(last));
    if (play.stochastic()) {
      List<FirmOutcome> firms =
          Collections.nCopies(market.firms(), FirmOutcome.untested(market.firms()));
      return new Outcome(converged, periods, Outcome.NO_CYCLE, mean, firms);
    }
    GreedyPlay.Path path = play.path(last);
    int rest =
        path.tail() >= OUTCOME_PERIODS
            ? play.after(last, OUTCOME_PERIODS)
            : play.after(path.entry(), (OUTCOME_PERIODS - path.tail()) % path.length());
    return new Outcome(
        converged,
        periods,
        path.length(),
        mean,
        IntStream.range(0, market.firms())
            .mapToObj(firm -> firmOutcome(firm, rest, path, qValues))
            .toList());
  }

  private static Tolerances tolerances(Scenario scenario, int firm) {
    StageGame game = scenario.game();
    return Tolerances.of(
        IntStream.range(0, game.joints())
            .mapToDouble(joint -> game.expectedProfit(firm, joint))
            .summaryStatistics(),
        scenario.agent(firm).learner().delta(),
        1 + PERIODS_AFTER_DEVIATION);
  }

  /** Weighs each state by its visits in the 1,000 periods, in place of playing them. */
  private List<Visit> visits(int start) {
    if (play.stochastic()) {
      return new MarkovChain(play, market.shocks(), start).visits(OUTCOME_PERIODS);
    }
    GreedyPlay.Path path = play.path(start);
    List<Visit> visits = new ArrayList<>();
    int distinct = Math.min(path.tail() + path.length(), OUTCOME_PERIODS);
    for (int period = 0, state = start; period < distinct; period++, state = play.next(state)) {
      int count = period < path.tail() ? 1 : Math.ceilDiv(OUTCOME_PERIODS - period, path.length());
      visits.add(new Visit(state, (double) count / OUTCOME_PERIODS));
    }
    return visits;
  }

  private Trade mean(List<Visit> visits) {
    Trade mean = Trade.filled(market.firms(), 0);
    for (Visit visit : visits) {
      int[] actions = scenario.game().actionsOf(play.joint(visit.state()));
      mean = mean.plus(visit.share(), market.trade(actions));
    }
    return mean;
  }

  private FirmOutcome firmOutcome(int firm, int state, GreedyPlay.Path cycle, QValues qValues) {
    double threshold =
        discounted(firm, state, play.action(firm, state)) + tolerances.get(firm).deviation();
    int response = staticBestResponse(firm, state);
    int deviated = play.next(state, firm, response);
    GreedyPlay.Path aftermath = play.path(deviated);
    Equilibrium.Verdict verdict = equilibrium.check(firm, cycle);
    return new FirmOutcome(
        discounted(firm, state, response) > threshold,
        discounted(firm, state, bestValuedDeviation(firm, state, qValues)) > threshold,
        verdict.onPath(),
        verdict.bestResponse(),
        tolerances.stream().allMatch(Tolerances::testable) ? verdict.valueLeft() : Double.NaN,
        play.onCycle(cycle, aftermath.entry())
            ? play.periodsOffCycle(deviated, aftermath)
            : FirmOutcome.NO_RETURN,
        impulse(firm, state, response));
  }

  private int staticBestResponse(int firm, int state) {
    int best = 0;
    for (int action = 1; action < market.actions(firm); action++) {
      if (play.profit(state, firm, action) > play.profit(state, firm, best)) {
        best = action;
      }
    }
    return best;
  }

  /**
   * The higher quantity, or lower price, with the best Q-value; the greedy one if there is none. A
   * table's actions have no direction, so there every other action counts.
   */
  private int bestValuedDeviation(int firm, int state, QValues qValues) {
    int greedy = play.action(firm, state);
    int from = market.choice() == Market.Choice.QUANTITY ? greedy + 1 : 0;
    int to = market.choice() == Market.Choice.PRICE ? greedy : market.actions(firm);
    int best = greedy;
    double highest = Double.NEGATIVE_INFINITY;
    for (int action = from; action < to; action++) {
      double value = qValues.q(firm, state, action);
      if (action != greedy && value > highest) {
        highest = value;
        best = action;
      }
    }
    return best;
  }

  private double discounted(int firm, int start, int firstAction) {
    double sum = play.profit(start, firm, firstAction);
    double discount = 1;
    int state = play.next(start, firm, firstAction);
    for (int period = 0; period < PERIODS_AFTER_DEVIATION; period++, state = play.next(state)) {
      discount *= scenario.agent(firm).learner().delta();
      sum += discount * play.profit(state, firm);
    }
    return sum;
  }

  private Impulse impulse(int firm, int start, int deviation) {
    int firms = market.firms();
    short[] actions = new short[firms * Impulse.PERIODS];
    for (int period = 0, state = start; period < Impulse.PERIODS; period++) {
      for (int each = 0; each < firms; each++) {
        actions[firms * period + each] = (short) play.action(each, state);
      }
      state = period == 0 ? play.next(start, firm, deviation) : play.next(state);
    }
    actions[firm] = (short) deviation;
    return new Impulse(actions);
  }
}
