package spoils.measure;

import java.util.function.IntUnaryOperator;
import spoils.kernel.Scenario;
import spoils.market.Market;

/**
 * Works out what a deviation brings in every phase of play in which the firm moves, at exact
 * values.
 */
final class Deviations {
  /**
   * What a firm expects from the next period on, if it plays an action and its rivals stay greedy.
   */
  @FunctionalInterface
  interface Future {
    double of(int state, int firm, int action);
  }

  private final Market market;
  private final Scenario scenario;
  private final Play play;
  private final Future future;

  Deviations(Market market, Scenario scenario, Play play, Future future) {
    this.market = market;
    this.scenario = scenario;
    this.play = play;
    this.future = future;
  }

  /**
   * The future must be that of greedy play to this firm.
   *
   * @param action what the firm deviates to in a state
   * @param tolerance the least difference of values that is more than rounding
   */
  Deviation of(int firm, IntUnaryOperator action, LongRun whole, double tolerance) {
    LongRun path = whole.movesOf(firm, play);
    double delta = scenario.algorithm(firm).discount();
    double[] gains = new double[path.size()];
    double[] losses = new double[path.size()];
    double[] responses = new double[path.size()];
    for (int place = 0; place < path.size(); place++) {
      int state = path.state(place);
      int chosen = action.applyAsInt(state);
      int greedy = play.action(firm, state);

      double loss = delta * (future.of(state, firm, greedy) - future.of(state, firm, chosen));
      gains[place] = play.profit(state, firm, chosen) - play.profit(state, firm);
      losses[place] = Math.abs(loss) > tolerance ? loss : 0;
      responses[place] = rivalsAfter(state, firm, chosen) - rivalsAfter(state, firm, greedy);
    }
    return new Deviation(
        path.mean(place -> gains[place]),
        path.mean(place -> losses[place]),
        path.mean(place -> gains[place] - losses[place] > tolerance ? 1 : 0),
        path.mean(place -> responses[place]));
  }

  /**
   * Every firm's expected level from a forced static best response on, laid out as an {@link
   * Impulse}. The expectation is over the state that it starts in, and over all later shocks.
   */
  double[] expectedImpulse(int deviator, LongRun whole) {
    LongRun path = whole.movesOf(deviator, play);
    int firms = market.firms();
    double[] levels = new double[Impulse.PERIODS * firms];
    double[] now = new double[scenario.states()];
    for (int place = 0; place < path.size(); place++) {
      now[path.state(place)] = path.share(place);
    }
    int branches = play.branches();
    for (int period = 0; period < Impulse.PERIODS; period++) {
      double[] then = new double[now.length];
      for (int state = 0; state < now.length; state++) {
        if (now[state] > 0) {
          int own =
              period == 0 ? play.staticBestResponse(state, deviator) : play.action(deviator, state);
          for (int firm = 0; firm < firms; firm++) {
            levels[period * firms + firm] += now[state] * level(firm, state, deviator, own);
          }
          for (int branch = 0; branch < branches; branch++) {
            then[play.next(state, deviator, own, branch)] +=
                now[state] / branches * play.weight(state, branch);
          }
        }
      }
      now = then;
    }
    return levels;
  }

  /** The expected level that a firm plays, if {@code deviator} chooses an action. */
  private double level(int firm, int state, int deviator, int action) {
    return play.ruled && play.branches() > 1
        ? play.game.expected(
            drawn -> market.level(firm, play.played(firm, state, deviator, action, drawn)))
        : market.level(firm, play.played(firm, state, deviator, action, 0));
  }

  /** The expected mean level of a firm's rivals in the period after it chooses an action. */
  private double rivalsAfter(int state, int firm, int action) {
    int branches = play.branches();
    double sum = 0;
    for (int branch = 0; branch < branches; branch++) {
      int next = play.next(state, firm, action, branch);
      for (int rival = 0; rival < market.firms(); rival++) {
        sum +=
            rival == firm
                ? 0
                : play.weight(state, branch) * level(rival, next, rival, play.action(rival, next));
      }
    }
    return sum / (branches * (market.firms() - 1));
  }
}
