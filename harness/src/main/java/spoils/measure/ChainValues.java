package spoils.measure;

import java.util.Arrays;
import spoils.kernel.Scenario;

/**
 * Values where shocks move the state, by Gauss-Seidel sweeps until only rounding is left. They
 * start below the true values and only rise, so rounding cannot keep them going round.
 *
 * <p>States with the same profit and the same afterstate have the same value, so the sweeps take
 * one <em>representative</em> of them: some 100 of the 1,352 states in the study {@code
 * ballestero}.
 */
final class ChainValues implements PolicyValues {
  /** Beyond this δ, the rounding that the sweeps pile up passes the tolerance of the tests. */
  static final double MAX_DELTA = 0.9999;

  private static final double ROUGH = 0.05;
  private static final int NONE = -1;

  private final Scenario scenario;
  private final GreedyPlay play;
  private final int branches;

  // By state: what the policy brings about and earns, its value, and its representative.
  private final int[] joints;
  private final double[] profit;
  private final double[] value;
  private final int[] representatives;

  /** By afterstate, the first state that has it. */
  private final int[] firsts;

  /** For each representative in turn: itself, and then that of the next state on each branch. */
  private final int[] swept;

  private int sweptLength;
  private double delta;

  ChainValues(Scenario scenario, GreedyPlay play) {
    this.scenario = scenario;
    this.play = play;
    branches = play.branches();
    joints = new int[scenario.states()];
    profit = new double[joints.length];
    value = new double[joints.length];
    representatives = new int[joints.length];
    firsts = new int[joints.length];
    swept = new int[joints.length * (1 + branches)];
  }

  @Override
  public void followGreedyPlay(int firm) {
    delta = scenario.algorithm(firm).discount();
    for (int state = 0; state < value.length; state++) {
      choose(state, play.profit(state, firm), play.joint(state));
    }
    Arrays.fill(value, Arrays.stream(profit).min().orElseThrow() / (1 - delta));
    findRepresentatives();
    sweepUntil(rounding());
  }

  @Override
  public void choose(int state, double earns, int joint) {
    profit[state] = earns;
    joints[state] = joint;
  }

  /** The policy is likely to change again, so a few digits will do: modified policy iteration. */
  @Override
  public boolean update() {
    findRepresentatives();
    double rounding = rounding();
    return sweepUntil(Math.max(rounding, ROUGH * sweep())) <= rounding;
  }

  @Override
  public double of(int state) {
    return value[state];
  }

  @Override
  public double after(int state, int joint) {
    double sum = 0;
    for (int branch = 0; branch < branches; branch++) {
      sum += play.weight(state, branch) * of(play.next(state, joint, branch));
    }
    return sum / branches;
  }

  /**
   * A representative starts from the highest value among its states, so that none of them falls.
   */
  private void findRepresentatives() {
    Arrays.fill(firsts, NONE);
    int count = 0;
    for (int state = 0; state < value.length; state++) {
      int afterstate = play.afterstate(state, joints[state]);
      if (firsts[afterstate] == NONE) {
        firsts[afterstate] = state;
      }
      int representative = profit[firsts[afterstate]] == profit[state] ? firsts[afterstate] : state;
      representatives[state] = representative;
      value[representative] = Math.max(value[representative], value[state]);
      count += representative == state ? 1 : 0;
    }
    sweptLength = count * (1 + branches);
    for (int state = 0, at = 0; state < value.length; state++) {
      if (representatives[state] == state) {
        swept[at++] = state;
        for (int branch = 0; branch < branches; branch++) {
          swept[at++] = representatives[play.next(state, joints[state], branch)];
        }
      }
    }
  }

  private double rounding() {
    double largest = 0;
    for (double each : profit) {
      largest = Math.max(largest, Math.abs(each));
    }
    return Math.ulp(largest / (1 - delta));
  }

  /** Returns the largest rise in the last sweep, which is at most {@code enough}. */
  private double sweepUntil(double enough) {
    double rise;
    do {
      rise = sweep();
    } while (rise > enough);
    Arrays.setAll(value, state -> value[representatives[state]]);
    return rise;
  }

  /** Returns the largest rise of a value. */
  private double sweep() {
    boolean weighed = scenario.game().persistent() || !scenario.game().equallyLikely();
    double discount = delta / branches;
    double largest = 0;
    for (int at = 0; at < sweptLength; ) {
      int state = swept[at++];
      double sum = 0;
      for (int branch = 0; branch < branches; branch++) {
        double next = value[swept[at++]];
        sum += weighed ? play.weight(state, branch) * next : next;
      }
      double updated = profit[state] + discount * sum;
      if (updated > value[state]) {
        largest = Math.max(largest, updated - value[state]);
        value[state] = updated;
      }
    }
    return largest;
  }
}
