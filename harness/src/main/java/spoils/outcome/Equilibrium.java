package spoils.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.table.StateSpace;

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

  private static final int NONE = -1;

  private final Scenario scenario;
  private final StageGame game;
  private final StateSpace stateSpace;
  private final GreedyPlay play;
  private final PolicyValues values;

  /**
   * What a firm can earn and reach depends only on its rivals' actions and on the part of the state
   * that is still remembered next period. States that agree in those form an equivalence
   * <em>class</em>, whose best action is found once: 15 times in place of 225 for two firms with 15
   * actions. Where there could be more classes than states, each state is its own class.
   */
  private final int[] classes;

  /** For each class, any one of its states, or NONE. */
  private final int[] members;

  private final double[] bestValue;
  private final double[] bestProfit;
  private final int[] bestNext;
  private final List<Tolerances> tolerances;

  Equilibrium(Scenario scenario, GreedyPlay play, List<Tolerances> tolerances) {
    this.scenario = scenario;
    game = scenario.game();
    stateSpace = StateSpace.of(scenario);
    this.play = play;
    values = new PolicyValues(scenario.states());
    this.tolerances = tolerances;
    classes = new int[scenario.states()];

    long most = IntStream.range(0, game.firms()).mapToLong(this::classCount).max().orElseThrow();
    members = new int[(int) Math.min(most, scenario.states())];
    bestValue = new double[members.length];
    bestProfit = new double[members.length];
    bestNext = new int[members.length];
  }

  Verdict check(int firm, GreedyPlay.Path cycle) {
    double delta = scenario.agent(firm).learner().delta();
    double tolerance = tolerances.get(firm).value();
    startFromGreedyPlay(firm);
    evaluate(firm, delta);
    double[] learned = new double[cycle.length()];
    boolean onPath = true;
    for (int i = 0, state = cycle.entry(); i < learned.length; i++, state = play.next(state)) {
      learned[i] = values.of(state);
      onPath &= !canImprove(state, tolerance);
    }
    // Policy iteration: values only rise, and it ends at the exact best response.
    while (improve(tolerance)) {
      evaluate(firm, delta);
    }
    double left = 0;
    for (int i = 0, state = cycle.entry(); i < learned.length; i++, state = play.next(state)) {
      double best = values.of(state);
      if (best - learned[i] > tolerance) {
        left += (best - learned[i]) / Math.max(Math.abs(best), Math.abs(learned[i]));
      }
    }
    return new Verdict(onPath, left == 0, left / learned.length);
  }

  private void startFromGreedyPlay(int firm) {
    boolean shared = classCount(firm) <= classes.length;
    Arrays.fill(members, NONE);
    for (int state = 0; state < classes.length; state++) {
      values.choose(state, play.profit(state, firm), play.next(state));
      classes[state] = shared ? classOf(firm, state) : state;
      members[classes[state]] = state;
    }
  }

  private long classCount(int firm) {
    return (long) stateSpace.carriedSize() * (game.joints() / game.actions(firm));
  }

  private int classOf(int firm, int state) {
    int stateClass = stateSpace.carried(state);
    for (int rival = 0; rival < game.firms(); rival++) {
      if (rival != firm) {
        stateClass = stateClass * game.actions(rival) + play.action(rival, state);
      }
    }
    return stateClass;
  }

  private boolean canImprove(int state, double tolerance) {
    return bestValue[classes[state]] > values.of(state) + tolerance;
  }

  /** Switches to the best action wherever that beats the present value, and says if any does. */
  private boolean improve(double tolerance) {
    boolean improved = false;
    for (int state = 0; state < classes.length; state++) {
      if (canImprove(state, tolerance)) {
        values.choose(state, bestProfit[classes[state]], bestNext[classes[state]]);
        improved = true;
      }
    }
    return improved;
  }

  /** Values the present policy, and finds each class's best action at those values. */
  private void evaluate(int firm, double delta) {
    values.solve(delta);
    for (int stateClass = 0; stateClass < members.length; stateClass++) {
      if (members[stateClass] != NONE) {
        findBest(firm, members[stateClass], delta, stateClass);
      }
    }
  }

  private void findBest(int firm, int state, double delta, int stateClass) {
    bestValue[stateClass] = Double.NEGATIVE_INFINITY;
    // Successors lie at even steps, which spares a division for each action.
    int first = stateSpace.next(state, 0);
    int step = stateSpace.placeValue(1);
    int joint = play.joint(state, firm, 0);
    for (int action = 0; action < game.actions(firm); action++, joint += game.stride(firm)) {
      double profit = game.expectedProfit(firm, joint);
      int next = first + step * game.signal(0, joint);
      double value = profit + delta * values.of(next);
      if (value > bestValue[stateClass]) {
        bestValue[stateClass] = value;
        bestProfit[stateClass] = profit;
        bestNext[stateClass] = next;
      }
    }
  }
}
