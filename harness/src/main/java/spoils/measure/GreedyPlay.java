package spoils.measure;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Oracle;
import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.kernel.StateSpace;
import spoils.kernel.Transitions;
import spoils.kernel.Views;

/**
 * Greedy play under fixed policies, at expected profits. Each state leads to exactly one other,
 * unless play is {@link #stochastic}: then the next state needs a drawn shock, which is a
 * <em>branch</em>.
 */
final class GreedyPlay extends Play {
  private final StateSpace states;
  private final Transitions transitions;
  private final boolean stochastic;
  private final boolean steered;
  private final short[][] actions;
  private final int[] joints;
  private final int[] next;

  /**
   * Each state's {@link StateSpace#carry}, and its shock if states hold one. Both spare divisions.
   */
  private final int[] carries;

  private final int[] shocks;

  /** The number of each state's situation, if there are several. */
  private final int[] situations;

  private final int shockStep;

  /** By branch, its {@link #weight} after the same shock, and after another. */
  private final double[] staying;

  private final double[] moving;

  private int[] marks = {};

  /** Where there is no table, these work profits out. */
  private final @Nullable Oracle oracle;

  private final double[] profits;

  GreedyPlay(Scenario scenario) {
    super(scenario);
    Views views = scenario.views();
    states = views.states();
    transitions = views.transitions();
    oracle = scenario.tabulated() ? null : game.exactOracle();
    profits = new double[game.firms()];
    stochastic = states.movedByShocks();
    steered = views.steeredByShocks();
    actions = new short[game.firms()][states.size()];
    joints = new int[states.size()];
    next = new int[states.size()];
    carries = IntStream.range(0, states.size()).map(states::carry).toArray();
    shocks =
        IntStream.range(0, states.shocksHeld() > 0 ? states.size() : 0)
            .map(state -> states.heldShock(state, 0))
            .toArray();
    situations =
        IntStream.range(0, states.situations() > 1 ? states.size() : 0)
            .map(transitions::situation)
            .toArray();
    shockStep = states.shockStep(0);
    int count = game.shocks();
    moving = new double[count];
    Arrays.setAll(moving, shock -> game.equallyLikely() ? 1 : count * game.chance(shock));
    staying = moving.clone();
    if (game.persistent()) {
      Arrays.fill(staying, count * game.persistence());
      Arrays.fill(moving, count * (1 - game.persistence()) / (count - 1));
    }
  }

  StateSpace states() {
    return states;
  }

  boolean stochastic() {
    return stochastic;
  }

  /** Whether the actions end in a cycle. They do so too where a shock persists that nobody sees. */
  boolean cyclic() {
    return !steered;
  }

  void follow(Policies policies) {
    for (int state = 0; state < next.length; state++) {
      follow(policies, state);
    }
  }

  /** The same for the states that play can reach from {@code start}. The others are then stale. */
  void followFrom(Policies policies, int start) {
    int[] met = marks();
    IntArrayList reached = new IntArrayList();
    reached.addInt(start);
    met[start] = 1;
    for (int place = 0; place < reached.size(); place++) {
      int state = reached.getInt(place);
      follow(policies, state);
      for (int branch = 0; branch < branches(); branch++) {
        int successor = next(state, joints[state], branch);
        if (met[successor] == 0) {
          met[successor] = 1;
          reached.addInt(successor);
        }
      }
    }
    reached.forEachInt(state -> met[state] = 0);
  }

  private void follow(Policies policies, int state) {
    int standing = transitions.standing(state);
    int joint = 0;
    for (int firm = 0; firm < actions.length; firm++) {
      int action = moves(firm, state) ? policies.action(firm, state) : standing / game.stride(firm);
      actions[firm][state] = (short) action;
      joint += action * game.stride(firm);
    }
    joints[state] = joint;
    next[state] = next(state, joint, 0);
  }

  /**
   * A number for each state, and where play is {@link #stochastic} one for each afterstate after
   * those. A search must leave them at 0, so that it takes time only for the states that it meets.
   */
  int[] marks() {
    if (marks.length == 0) {
      marks = new int[stochastic() ? 2 * next.length : next.length];
    }
    return marks;
  }

  @Override
  boolean moves(int firm, int state) {
    return states.moves(firm, state);
  }

  /** The shock of a state's period, or {@link Realisations#ANY_SHOCK} if it is yet to be drawn. */
  int shock(int state) {
    return shocks.length == 0 ? Realisations.ANY_SHOCK : shocks[state];
  }

  @Override
  int action(int firm, int state) {
    return actions[firm][state];
  }

  @Override
  int played(int firm, int state, int deviator, int action, int drawn) {
    if (!ruled) {
      return firm == deviator ? action : actions[firm][state];
    }
    return played(state, joint(state, deviator, action), drawn)
        / game.stride(firm)
        % game.actions(firm);
  }

  private int played(int state, int joint, int drawn) {
    return game.played(situation(state), shocks.length == 0 ? drawn : shocks[state], joint);
  }

  int situation(int state) {
    return situations.length == 0 ? 0 : situations[state];
  }

  int joint(int state) {
    return joints[state];
  }

  /** The joint action if {@code firm} plays {@code action} and its rivals stay greedy. */
  int joint(int state, int firm, int action) {
    return joints[state] + (action - actions[firm][state]) * game.stride(firm);
  }

  @Override
  int next(int state) {
    return next[state];
  }

  /** The next state after any joint action and branch. */
  int next(int state, int joint, int branch) {
    int shock = shocks.length == 0 ? branch : shocks[state];
    return carries[state]
        + transitions.increment(situation(state), shock, joint)
        + branch * shockStep;
  }

  @Override
  int branches() {
    return stochastic() ? game.shocks() : 1;
  }

  @Override
  double weight(int state, int branch) {
    return !stochastic() ? 1 : shock(state) == branch ? staying[branch] : moving[branch];
  }

  /**
   * A number below that of the states, which two of them share only if the same states follow with
   * the same chances: an <em>afterstate</em>. Where states hold shocks, many share one.
   */
  int afterstate(int state, int joint) {
    return shocks.length == 0 ? state : next(state, joint, shocks[state]);
  }

  @Override
  double profit(int state, int firm) {
    return profitOf(state, firm, joints[state]);
  }

  @Override
  double profit(int state, int firm, int action) {
    return profitOf(state, firm, joint(state, firm, action));
  }

  /** What {@code firm} expects of a joint action in a state. */
  double profitOf(int state, int firm, int joint) {
    if (oracle != null) {
      int[] played = game.actionsOf(joint);
      IntToDoubleFunction under =
          shock -> {
            oracle.play(shock, played, profits);
            return profits[firm];
          };
      return shocks.length == 0 ? game.expected(under) : under.applyAsDouble(shocks[state]);
    }
    return shocks.length == 0
        ? game.expectedProfit(firm, situation(state), joint)
        : game.profit(firm, situation(state), shocks[state], joint);
  }

  @Override
  int next(int state, int firm, int action, int branch) {
    return next(state, joint(state, firm, action), branch);
  }

  @Override
  boolean playAlike(int state, int other) {
    return played(state, joints[state], 0) == played(other, joints[other], 0);
  }
}
