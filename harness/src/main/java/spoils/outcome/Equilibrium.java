package spoils.outcome;

import java.util.List;
import spoils.kernel.Experiment;

/** Asks whether a firm's policy is a best reply on the limit cycle, at true values. */
final class Equilibrium {

  /**
   * What the two checks find for one firm.
   *
   * @param onPath no single deviation, followed by the learned policies, pays in a cycle state
   * @param bestResponse no other policy pays in a cycle state
   * @param valueLeft the mean, over cycle states, of the share of the best value that is forgone
   */
  record Verdict(boolean onPath, boolean bestResponse, double valueLeft) {}

  private final Experiment experiment;
  private final GreedyPlay play;
  private final PolicyValues values;

  /**
   * What a firm can earn and reach depends only on its rival's action and on the part of the state
   * that is still remembered next period. States that agree in those have one <em>prospect</em>,
   * and its best action is found once: 15 times in place of 225 for 15 actions.
   */
  private final int[] prospects;

  private final int remembered;
  private final long[] evaluatedIn;
  private final double[] bestValue;
  private final double[] bestProfit;
  private final int[] bestNext;
  private long round;
  private final List<Tolerances> tolerances;

  Equilibrium(Experiment experiment, GreedyPlay play, List<Tolerances> tolerances) {
    this.experiment = experiment;
    this.play = play;
    values = new PolicyValues(experiment.states());
    this.tolerances = tolerances;
    int actions = experiment.game().actions();
    prospects = new int[experiment.states()];
    remembered = experiment.memory() == 2 ? actions * actions : 1;
    evaluatedIn = new long[remembered * actions];
    bestValue = new double[evaluatedIn.length];
    bestProfit = new double[evaluatedIn.length];
    bestNext = new int[evaluatedIn.length];
  }

  Verdict check(int firm, GreedyPlay.Path cycle) {
    double delta = experiment.learner(firm).delta();
    int states = experiment.states();
    int actions = experiment.game().actions();
    for (int state = 0; state < states; state++) {
      values.choose(state, play.profit(state, firm, play.action(firm, state)), play.next(state));
      prospects[state] = state % remembered * actions + play.action(1 - firm, state);
    }
    solve(delta);
    double[] learned = new double[cycle.length()];
    boolean onPath = true;
    for (int i = 0, state = cycle.entry(); i < learned.length; i++, state = play.next(state)) {
      learned[i] = values.of(state);
      onPath &= !improve(firm, state, delta);
    }
    // Policy iteration: values only rise, and it ends at the exact best response.
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int state = 0; state < states; state++) {
        improved |= improve(firm, state, delta);
      }
      solve(delta);
    }
    double left = 0;
    for (int i = 0, state = cycle.entry(); i < learned.length; i++, state = play.next(state)) {
      double best = values.of(state);
      if (best - learned[i] > tolerances.get(firm).value()) {
        left += (best - learned[i]) / Math.max(Math.abs(best), Math.abs(learned[i]));
      }
    }
    return new Verdict(onPath, left == 0, left / learned.length);
  }

  /** Switches to the best action in {@code state}, if that beats its present value. */
  private boolean improve(int firm, int state, double delta) {
    int prospect = prospects[state];
    if (evaluatedIn[prospect] != round) {
      evaluate(firm, state, delta, prospect);
    }
    boolean better = bestValue[prospect] > values.of(state) + tolerances.get(firm).value();
    if (better) {
      values.choose(state, bestProfit[prospect], bestNext[prospect]);
    }
    return better;
  }

  private void evaluate(int firm, int state, double delta, int prospect) {
    evaluatedIn[prospect] = round;
    bestValue[prospect] = Double.NEGATIVE_INFINITY;
    // The next state is linear in the firm's action, which spares a division for each.
    int first = play.next(state, firm, 0);
    int stride = play.next(state, firm, 1) - first;
    for (int action = 0; action < experiment.game().actions(); action++) {
      double profit = play.profit(state, firm, action);
      double value = profit + delta * values.of(first + action * stride);
      if (value > bestValue[prospect]) {
        bestValue[prospect] = value;
        bestProfit[prospect] = profit;
        bestNext[prospect] = first + action * stride;
      }
    }
  }

  /** New values make every prospect's best action out of date. */
  private void solve(double delta) {
    values.solve(delta);
    round++;
  }
}
