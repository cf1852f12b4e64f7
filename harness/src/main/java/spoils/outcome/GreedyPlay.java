package spoils.outcome;

import spoils.kernel.Experiment;
import spoils.kernel.Policies;

/** Greedy play under two fixed policies: each state leads to exactly one other. */
final class GreedyPlay {
  /**
   * A path that ends in a cycle.
   *
   * @param tail the states before the cycle
   * @param entry the first state on the cycle
   */
  record Path(int tail, int length, int entry) {}

  private final Experiment experiment;
  private final int[][] actions;
  private final int[] next;

  GreedyPlay(Experiment experiment) {
    this.experiment = experiment;
    actions = new int[2][experiment.states()];
    next = new int[experiment.states()];
  }

  void follow(Policies policies) {
    for (int state = 0; state < next.length; state++) {
      actions[0][state] = policies.action(0, state);
      actions[1][state] = policies.action(1, state);
      next[state] = experiment.next(state, actions[0][state], actions[1][state]);
    }
  }

  int action(int firm, int state) {
    return actions[firm][state];
  }

  int next(int state) {
    return next[state];
  }

  /** The next state if {@code firm} plays {@code action} and its rival stays greedy. */
  int next(int state, int firm, int action) {
    return firm == 0
        ? experiment.next(state, action, actions[1][state])
        : experiment.next(state, actions[0][state], action);
  }

  /** What {@code firm} earns with {@code action} while its rival stays greedy. */
  double profit(int state, int firm, int action) {
    return experiment.game().profitAgainst(firm, action, actions[1 - firm][state]);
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
}
