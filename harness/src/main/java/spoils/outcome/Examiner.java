package spoils.outcome;

import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.Experiment;
import spoils.kernel.Kernel;
import spoils.kernel.Policies;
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
  private final Experiment experiment;
  private final GreedyPlay play;
  private final List<Tolerances> tolerances;
  private final Equilibrium equilibrium;

  public Examiner(Market market, Experiment experiment) {
    this.market = market;
    this.experiment = experiment;
    play = new GreedyPlay(experiment);
    tolerances =
        IntStream.range(0, market.firms()).mapToObj(firm -> tolerances(experiment, firm)).toList();
    equilibrium = new Equilibrium(experiment, play, tolerances);
  }

  public Outcome examine(Kernel kernel) {
    return examine(kernel, kernel::q, kernel.state(), kernel.converged(), kernel.periods());
  }

  /** The means of greedy play from where the kernel stands, even in the middle of a run. */
  public Trade greedyMean(Kernel kernel) {
    play.follow(kernel);
    return mean(kernel.state(), play.path(kernel.state()));
  }

  /** The states of the limit cycle, in the order of play. */
  public List<Integer> cycle(Kernel kernel) {
    play.follow(kernel);
    GreedyPlay.Path path = play.path(kernel.state());
    return IntStream.iterate(path.entry(), play::next).limit(path.length()).boxed().toList();
  }

  Outcome examine(Policies policies, QValues qValues, int last, boolean converged, long periods) {
    play.follow(policies);
    GreedyPlay.Path path = play.path(last);
    int rest =
        path.tail() >= OUTCOME_PERIODS
            ? play.after(last, OUTCOME_PERIODS)
            : play.after(path.entry(), (OUTCOME_PERIODS - path.tail()) % path.length());
    return new Outcome(
        converged,
        periods,
        path.length(),
        mean(last, path),
        IntStream.range(0, market.firms())
            .mapToObj(firm -> firmOutcome(firm, rest, path, qValues))
            .toList());
  }

  private static Tolerances tolerances(Experiment experiment, int firm) {
    int actions = experiment.game().actions();
    return Tolerances.of(
        IntStream.range(0, actions * actions)
            .mapToDouble(joint -> experiment.game().profit(firm, joint / actions, joint % actions))
            .summaryStatistics(),
        experiment.learner(firm).delta(),
        1 + PERIODS_AFTER_DEVIATION);
  }

  /** Weighs each state by its visits in the 1,000 periods, in place of playing them. */
  private Trade mean(int start, GreedyPlay.Path path) {
    Trade mean = Trade.filled(market.firms(), 0);
    int distinct = Math.min(path.tail() + path.length(), OUTCOME_PERIODS);
    for (int period = 0, state = start; period < distinct; period++, state = play.next(state)) {
      int visits = period < path.tail() ? 1 : Math.ceilDiv(OUTCOME_PERIODS - period, path.length());
      Trade trade = market.trade(play.action(0, state), play.action(1, state));
      mean = mean.plus((double) visits / OUTCOME_PERIODS, trade);
    }
    return mean;
  }

  private FirmOutcome firmOutcome(int firm, int state, GreedyPlay.Path cycle, QValues qValues) {
    double threshold =
        discounted(firm, state, play.action(firm, state)) + tolerances.get(firm).deviation();
    int response = staticBestResponse(firm, state);
    GreedyPlay.Path aftermath = play.path(play.next(state, firm, response));
    Equilibrium.Verdict verdict = equilibrium.check(firm, cycle);
    return new FirmOutcome(
        discounted(firm, state, response) > threshold,
        discounted(firm, state, bestValuedDeviation(firm, state, qValues)) > threshold,
        verdict.onPath(),
        verdict.bestResponse(),
        tolerances.stream().allMatch(Tolerances::testable) ? verdict.valueLeft() : Double.NaN,
        // A state lags play by the memory: the last periods of the tail already play the cycle.
        play.onCycle(cycle, aftermath.entry())
            ? Math.max(0, aftermath.tail() - experiment.memory())
            : FirmOutcome.NO_RETURN,
        impulse(firm, state, response));
  }

  private int staticBestResponse(int firm, int state) {
    int best = 0;
    for (int action = 1; action < market.actions(0); action++) {
      if (play.profit(state, firm, action) > play.profit(state, firm, best)) {
        best = action;
      }
    }
    return best;
  }

  /**
   * The higher quantity, or lower price, with the best Q-value; the greedy one if there is none.
   */
  private int bestValuedDeviation(int firm, int state, QValues qValues) {
    int greedy = play.action(firm, state);
    boolean upward = market.choice() == Market.Choice.QUANTITY;
    int best = greedy;
    double highest = Double.NEGATIVE_INFINITY;
    for (int action = upward ? greedy + 1 : 0;
        action < (upward ? market.actions(0) : greedy);
        action++) {
      double value = qValues.q(firm, state, action);
      if (value > highest) {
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
      discount *= experiment.learner(firm).delta();
      sum += discount * play.profit(state, firm, play.action(firm, state));
    }
    return sum;
  }

  private Impulse impulse(int firm, int start, int deviation) {
    short[] actions = new short[2 * Impulse.PERIODS];
    actions[firm] = (short) deviation;
    actions[1 - firm] = (short) play.action(1 - firm, start);
    int state = play.next(start, firm, deviation);
    for (int period = 1; period < Impulse.PERIODS; period++, state = play.next(state)) {
      actions[2 * period] = (short) play.action(0, state);
      actions[2 * period + 1] = (short) play.action(1, state);
    }
    return new Impulse(actions);
  }
}
