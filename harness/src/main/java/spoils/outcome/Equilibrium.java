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
  private final List<Tolerances> tolerances;

  Equilibrium(Experiment experiment, GreedyPlay play, List<Tolerances> tolerances) {
    this.experiment = experiment;
    this.play = play;
    values = new PolicyValues(experiment.states());
    this.tolerances = tolerances;
  }

  Verdict check(int firm, GreedyPlay.Path cycle) {
    double delta = experiment.learner(firm).delta();
    int states = experiment.states();
    for (int state = 0; state < states; state++) {
      values.choose(state, play.profit(state, firm, play.action(firm, state)), play.next(state));
    }
    values.solve(delta);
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
      values.solve(delta);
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
    int actions = experiment.game().actions();
    // The next state is linear in the firm's action, which spares a division for each.
    int first = play.next(state, firm, 0);
    int stride = play.next(state, firm, 1) - first;
    double highest = values.of(state) + tolerances.get(firm).value();
    int best = -1;
    for (int action = 0; action < actions; action++) {
      double value = play.profit(state, firm, action) + delta * values.of(first + action * stride);
      if (value > highest) {
        highest = value;
        best = action;
      }
    }
    if (best >= 0) {
      values.choose(state, play.profit(state, firm, best), first + best * stride);
    }
    return best >= 0;
  }
}
