package spoils.outcome;

import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.table.Views;

/**
 * Greedy play under fixed policies, at expected profits. Each state leads to exactly one other,
 * unless play is {@link #stochastic}: then there are no paths, and the next state needs a shock.
 */
final class GreedyPlay {
  /**
   * A path that ends in a cycle.
   *
   * @param tail the states before the cycle
   * @param entry the first state on the cycle
   */
  record Path(int tail, int length, int entry) {}

  private final Scenario scenario;
  private final StageGame game;
  private final short[][] actions;
  private final int[] joints;
  private final int[] next;

  GreedyPlay(Scenario scenario) {
    this.scenario = scenario;
    game = scenario.game();
    actions = new short[game.firms()][scenario.states()];
    joints = new int[scenario.states()];
    next = new int[scenario.states()];
  }

  boolean stochastic() {
    return Views.of(scenario).states().movedByShocks();
  }

  void follow(Policies policies) {
    for (int state = 0; state < next.length; state++) {
      int joint = 0;
      for (int firm = 0; firm < actions.length; firm++) {
        int action = policies.action(firm, state);
        actions[firm][state] = (short) action;
        joint += action * game.stride(firm);
      }
      joints[state] = joint;
      next[state] = next(state, joint, 0);
    }
  }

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

  /** The next state after any joint action and shock. */
  int next(int state, int joint, int shock) {
    return scenario.next(state, game.signal(shock, joint));
  }

  /** The number of equally likely next states. */
  int branches() {
    return stochastic() ? game.shocks() : 1;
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
    return game.expectedProfit(firm, joints[state]);
  }

  /** What {@code firm} earns with {@code action} while its rivals stay greedy. */
  double profit(int state, int firm, int action) {
    return game.expectedProfit(firm, joint(state, firm, action));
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
