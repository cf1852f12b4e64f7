package spoils.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.StateSpace;
import spoils.kernel.Views;

/**
 * Greedy play under fixed policies, at expected profits. Each state leads to exactly one other,
 * unless play is {@link #stochastic}: then the next state needs a drawn shock, which is a
 * <em>branch</em>.
 */
final class GreedyPlay {
  /**
   * A path that ends in a cycle.
   *
   * @param tail the states before the cycle
   * @param entry the first state on the cycle
   */
  record Path(int tail, int length, int entry) {}

  private final StageGame game;
  private final StateSpace states;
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
  private final int shockStep;

  /** By branch, its {@link #weight} after the same shock, and after another. */
  private final double[] staying;

  private final double[] moving;

  private int[] marks = {};

  GreedyPlay(Scenario scenario) {
    game = scenario.game();
    Views views = scenario.views();
    states = views.states();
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
    int standing = states.standing(game, state);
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

  boolean moves(int firm, int state) {
    return states.moves(firm, state);
  }

  /** The shock of a state's period, or {@link MeanPlay#ANY_SHOCK} if it is yet to be drawn. */
  int shock(int state) {
    return shocks.length == 0 ? MeanPlay.ANY_SHOCK : shocks[state];
  }

  /** What a firm plays in a state: its greedy action, or its standing one. */
  int action(int firm, int state) {
    return actions[firm][state];
  }

  int joint(int state) {
    return joints[state];
  }

  /** The joint action if {@code firm} plays {@code action} and its rivals stay greedy. */
  int joint(int state, int firm, int action) {
    return joints[state] + (action - actions[firm][state]) * game.stride(firm);
  }

  int next(int state) {
    return next[state];
  }

  /** The next state after any joint action and branch. */
  int next(int state, int joint, int branch) {
    int shock = shocks.length == 0 ? branch : shocks[state];
    return carries[state] + states.entryOf(game, shock, joint) + branch * shockStep;
  }

  int branches() {
    return stochastic() ? game.shocks() : 1;
  }

  /** The chance of a branch times their number, which is exactly 1 where all are equally likely. */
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

  /** What earns {@code firm} most in this period against its greedy rivals; the lowest of ties. */
  int staticBestResponse(int state, int firm) {
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int action = 0; action < game.actions(firm); action++) {
      double profit = profit(state, firm, action);
      if (profit > highest) {
        highest = profit;
        best = action;
      }
    }
    return best;
  }

  double profit(int state, int firm) {
    return profitOf(state, firm, joints[state]);
  }

  /** What {@code firm} earns with {@code action} while its rivals stay greedy. */
  double profit(int state, int firm, int action) {
    return profitOf(state, firm, joint(state, firm, action));
  }

  /** What {@code firm} expects of a joint action in a state. */
  double profitOf(int state, int firm, int joint) {
    return shocks.length == 0
        ? game.expectedProfit(firm, joint)
        : game.profit(firm, shocks[state], joint);
  }

  int after(int state, int periods) {
    int reached = state;
    for (int period = 0; period < periods; period++) {
      reached = next[reached];
    }
    return reached;
  }

  /** Finds the cycle by Brent's method, which needs no marks on states. */
  Path path(int start) {
    int length = 1;
    int anchor = start;
    for (int state = next[start], lap = 1; state != anchor; state = next[state], length++) {
      if (length == lap) {
        anchor = state;
        lap *= 2;
        length = 0;
      }
    }
    int tail = 0;
    int entry = start;
    for (int ahead = after(start, length); ahead != entry; ahead = next[ahead], tail++) {
      entry = next[entry];
    }
    return new Path(tail, length, entry);
  }

  /**
   * The periods after which a cycle's actions repeat. Two turns in which none changes count as one.
   */
  int period(Path path) {
    return path.length() == states.turns() ? 1 : path.length();
  }

  boolean onCycle(Path path, int state) {
    int member = path.entry();
    for (int i = 1; i < path.length() && member != state; i++) {
      member = next[member];
    }
    return member == state;
  }

  /**
   * The periods from {@code start} until the firms play their cycle for good. The state reaches the
   * cycle later than their actions do, since it remembers earlier periods.
   */
  int periodsOffCycle(int start, Path path) {
    int inStep = after(path.entry(), Math.floorMod(-path.tail(), path.length()));
    int periods = 0;
    for (int period = 0, state = start; period < path.tail(); period++, state = next[state]) {
      if (joints[state] != joints[inStep]) {
        periods = period + 1;
      }
      inStep = next[inStep];
    }
    return periods;
  }
}
