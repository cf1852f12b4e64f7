package spoils.outcome;

import java.util.Arrays;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.table.Views;

/**
 * Values where shocks move the state, by Gauss-Seidel sweeps until only rounding is left. They
 * start below the true values and only rise, so rounding cannot keep them going round.
 */
final class ChainValues implements PolicyValues {
  /** Beyond this δ, the rounding that the sweeps pile up passes the tolerance of the tests. */
  static final double MAX_DELTA = 0.9999;

  private static final double ROUGH = 0.05;

  private final Scenario scenario;
  private final GreedyPlay play;
  private final StageGame game;
  private final int step;
  private final int shocks;

  /** By state, then shock. */
  private final int[] next;

  private final double[] profit;
  private final double[] value;
  private double delta;

  ChainValues(Scenario scenario, GreedyPlay play) {
    this.scenario = scenario;
    this.play = play;
    game = scenario.game();
    step = Views.of(scenario).states().history().placeValue(1);
    shocks = game.shocks();
    next = new int[Math.multiplyExact(scenario.states(), shocks)];
    profit = new double[scenario.states()];
    value = new double[scenario.states()];
  }

  @Override
  public void followGreedyPlay(int firm) {
    delta = scenario.agent(firm).learner().delta();
    for (int state = 0; state < value.length; state++) {
      choose(state, play.profit(state, firm), play.joint(state));
    }
    Arrays.fill(value, Arrays.stream(profit).min().orElseThrow() / (1 - delta));
    sweepUntil(rounding());
  }

  @Override
  public void choose(int state, double earns, int joint) {
    profit[state] = earns;
    for (int shock = 0; shock < shocks; shock++) {
      next[state * shocks + shock] = play.next(state, joint, shock);
    }
  }

  /** The policy is likely to change again, so a few digits will do: modified policy iteration. */
  @Override
  public boolean update() {
    double rounding = rounding();
    return sweepUntil(Math.max(rounding, ROUGH * sweep())) <= rounding;
  }

  @Override
  public double of(int state) {
    return value[state];
  }

  @Override
  public double after(int first, int joint) {
    double sum = 0;
    for (int shock = 0; shock < shocks; shock++) {
      sum += value[first + step * game.signal(shock, joint)];
    }
    return sum / shocks;
  }

  private double rounding() {
    return Math.ulp(Arrays.stream(profit).map(Math::abs).max().orElseThrow() / (1 - delta));
  }

  /** Returns the largest rise in the last sweep, which is at most {@code enough}. */
  private double sweepUntil(double enough) {
    double rise;
    do {
      rise = sweep();
    } while (rise > enough);
    return rise;
  }

  /** Returns the largest rise of a value. */
  private double sweep() {
    double weight = delta / shocks;
    double largest = 0;
    for (int state = 0, at = 0; state < value.length; state++) {
      double sum = 0;
      for (int end = at + shocks; at < end; at++) {
        sum += value[next[at]];
      }
      double updated = profit[state] + weight * sum;
      if (updated > value[state]) {
        largest = Math.max(largest, updated - value[state]);
        value[state] = updated;
      }
    }
    return largest;
  }
}
