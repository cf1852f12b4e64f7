package spoils.measure;

import spoils.kernel.Scenario;
import spoils.market.Market;

/**
 * The paper's tests: one deviation, in the phase of the cycle where the 1,000 periods end, or at
 * the firm's next move after that.
 */
final class OneShotDeviation {
  /** Learned Q-values. */
  @FunctionalInterface
  interface QValues {
    double q(int firm, int state, int action);
  }

  static final int PERIODS_AFTER_DEVIATION = 40;

  private final Market market;
  private final Scenario scenario;
  private final Play play;

  OneShotDeviation(Market market, Scenario scenario, Play play) {
    this.market = market;
    this.scenario = scenario;
    this.play = play;
  }

  /** The tests of a firm, from a run's last state and its path, beside its equilibrium checks. */
  FirmResult test(
      int firm,
      int last,
      Play.Path cycle,
      QValues qValues,
      double tolerance,
      Equilibrium.Verdict verdict) {
    int rest =
        cycle.tail() >= GreedyPeriods.COUNT
            ? play.after(last, GreedyPeriods.COUNT)
            : play.after(cycle.entry(), (GreedyPeriods.COUNT - cycle.tail()) % cycle.length());
    int state = play.moves(firm, rest) ? rest : play.next(rest);
    double threshold = discounted(firm, state, play.action(firm, state)) + tolerance;
    int response = play.staticBestResponse(state, firm);
    int deviated = after(state, firm, response);
    Play.Path aftermath = play.path(deviated);
    return new FirmResult(
        discounted(firm, state, response) > threshold,
        discounted(firm, state, bestValuedDeviation(firm, state, qValues)) > threshold,
        verdict.onPath(),
        verdict.bestResponse(),
        verdict.valueLeft(),
        play.onCycle(cycle, aftermath.entry())
            ? play.periodsOffCycle(deviated, aftermath)
            : FirmResult.NO_RETURN,
        impulse(firm, state, response),
        verdict.onPathOnly(),
        false);
  }

  /**
   * The quantity above the played one, or the price below it, with the best Q-value; the greedy one
   * if there is none. A table's actions have no direction, so there every other action counts.
   */
  private int bestValuedDeviation(int firm, int state, QValues qValues) {
    int greedy = play.action(firm, state);
    int played = play.played(firm, state);
    int from = market.choice() == Market.Choice.QUANTITY ? played + 1 : 0;
    int to = market.choice() == Market.Choice.PRICE ? played : market.actions(firm);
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
    int state = after(start, firm, firstAction);
    for (int period = 0; period < PERIODS_AFTER_DEVIATION; period++, state = play.next(state)) {
      discount *= scenario.algorithm(firm).discount();
      sum += discount * play.profit(state, firm);
    }
    return sum;
  }

  private Impulse impulse(int firm, int start, int deviation) {
    int firms = market.firstFirms();
    if (firm >= firms) {
      return Impulse.none(firms);
    }
    short[] actions = new short[firms * Impulse.PERIODS];
    for (int period = 0, state = start; period < Impulse.PERIODS; period++) {
      for (int each = 0; each < firms; each++) {
        actions[firms * period + each] =
            (short)
                (period == 0
                    ? play.played(each, state, firm, deviation, 0)
                    : play.played(each, state));
      }
      state = period == 0 ? after(start, firm, deviation) : play.next(state);
    }
    return new Impulse(actions);
  }

  private int after(int state, int firm, int action) {
    return play.next(state, firm, action, 0);
  }
}
