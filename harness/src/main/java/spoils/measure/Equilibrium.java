package spoils.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import spoils.kernel.History;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;

/** Asks whether a firm's policy is a best reply on the path of play, at true values. */
final class Equilibrium {

  /**
   * What the two checks find for one firm.
   *
   * @param onPath no single deviation, followed by the learned policies, pays on the path
   * @param bestResponse no other policy pays on the path
   * @param valueLeft the long-run mean of the share of the best value that is forgone
   * @param onPathOnly whether the first check alone was made
   */
  record Verdict(boolean onPath, boolean bestResponse, double valueLeft, boolean onPathOnly) {
    static final Verdict UNDEFINED = new Verdict(false, false, Double.NaN, false);

    static Verdict ofPath(boolean onPath) {
      return new Verdict(onPath, false, Double.NaN, true);
    }
  }

  private static final int NONE = -1;

  private final StageGame game;
  private final History history;
  private final GreedyPlay play;
  private final PolicyValues values;

  /**
   * What a firm can earn and reach depends only on its rivals' actions, the situation, the shock,
   * and the part of the history that is still remembered next period. States that agree in those
   * form an equivalence <em>class</em>, whose best action is found once: 15 times in place of 225
   * for two firms with 15 actions. Where there could be more classes than states, each state is its
   * own class. A state in which the firm does not move has NONE.
   */
  private final int[] classes;

  /** For each class, any one of its states, or NONE. */
  private final int[] members;

  private final double[] bestValue;
  private final double[] bestProfit;
  private final int[] bestJoint;

  Equilibrium(Scenario scenario, GreedyPlay play, PolicyValues values) {
    game = scenario.game();
    history = play.states().history();
    this.play = play;
    this.values = values;
    classes = new int[scenario.states()];

    long most = IntStream.range(0, game.firms()).mapToLong(this::classCount).max().orElseThrow();
    members = new int[(int) Math.min(most, scenario.states())];
    bestValue = new double[members.length];
    bestProfit = new double[members.length];
    bestJoint = new int[members.length];
  }

  /** The values must be those of greedy play to this firm. They end as its best response's. */
  Verdict check(int firm, LongRun path, double delta, double tolerance) {
    classify(firm);
    findBest(firm, delta);
    double[] learned = new double[path.size()];
    boolean onPath = true;
    for (int place = 0; place < learned.length; place++) {
      learned[place] = values.of(path.state(place));
      onPath &= !canImprove(path.state(place), tolerance);
    }
    // Policy iteration: values only rise, and it ends at the exact best response.
    for (boolean exact = true; improve(tolerance) || !exact; ) {
      exact = values.update();
      findBest(firm, delta);
    }
    double[] left = new double[learned.length];
    boolean optimal = true;
    for (int place = 0; place < learned.length; place++) {
      double best = values.of(path.state(place));
      if (best - learned[place] > tolerance) {
        left[place] = (best - learned[place]) / Math.max(Math.abs(best), Math.abs(learned[place]));
        optimal = false;
      }
    }
    return new Verdict(onPath, optimal, path.mean(place -> left[place]), false);
  }

  private void classify(int firm) {
    boolean shared = classCount(firm) <= classes.length;
    Arrays.fill(members, NONE);
    for (int state = 0; state < classes.length; state++) {
      classes[state] = !play.moves(firm, state) ? NONE : shared ? classOf(firm, state) : state;
      if (classes[state] != NONE) {
        members[classes[state]] = state;
      }
    }
  }

  private long classCount(int firm) {
    return (long) play.states().situations()
        * heldShocks()
        * history.carriedSize()
        * (game.joints() / game.actions(firm));
  }

  private int heldShocks() {
    return play.states().shocksHeld() > 0 ? game.shocks() : 1;
  }

  private int classOf(int firm, int state) {
    int faced = play.situation(state) * heldShocks() + play.states().heldShock(state, 0);
    int stateClass = faced * history.carriedSize() + play.states().carried(state);
    for (int rival = 0; rival < game.firms(); rival++) {
      if (rival != firm) {
        stateClass = stateClass * game.actions(rival) + play.action(rival, state);
      }
    }
    return stateClass;
  }

  private boolean canImprove(int state, double tolerance) {
    return classes[state] != NONE && bestValue[classes[state]] > values.of(state) + tolerance;
  }

  /** Switches to the best action wherever that beats the present value, and says if any does. */
  private boolean improve(double tolerance) {
    boolean improved = false;
    for (int state = 0; state < classes.length; state++) {
      if (canImprove(state, tolerance)) {
        values.choose(state, bestProfit[classes[state]], bestJoint[classes[state]]);
        improved = true;
      }
    }
    return improved;
  }

  /** Finds each class's best action at the present values. */
  private void findBest(int firm, double delta) {
    for (int stateClass = 0; stateClass < members.length; stateClass++) {
      if (members[stateClass] != NONE) {
        findBest(firm, members[stateClass], delta, stateClass);
      }
    }
  }

  private void findBest(int firm, int state, double delta, int stateClass) {
    bestValue[stateClass] = Double.NEGATIVE_INFINITY;

    int joint = play.joint(state, firm, 0);
    for (int action = 0; action < game.actions(firm); action++, joint += game.stride(firm)) {
      double profit = play.profitOf(state, firm, joint);
      double value = profit + delta * values.after(state, joint);
      if (value > bestValue[stateClass]) {
        bestValue[stateClass] = value;
        bestProfit[stateClass] = profit;
        bestJoint[stateClass] = joint;
      }
    }
  }
}
