package spoils.outcome;

import java.util.Arrays;

/** The exact infinite-horizon value of every state to one firm, under a policy that can improve. */
final class PolicyValues {
  private static final byte UNSEEN = 0;
  private static final byte ON_TRAIL = 1;
  private static final byte DONE = 2;

  private final int[] next;
  private final double[] profit;
  private final double[] value;
  private final int[] trail;
  private final byte[] marks;

  PolicyValues(int states) {
    next = new int[states];
    profit = new double[states];
    value = new double[states];
    trail = new int[states];
    marks = new byte[states];
  }

  /** Sets what the policy earns in a state and where it leads. */
  void choose(int state, double earns, int leadsTo) {
    profit[state] = earns;
    next[state] = leadsTo;
  }

  double of(int state) {
    return value[state];
  }

  /** Values every state. The order decides where a cycle is entered, and so the last digits. */
  void solve(double delta) {
    Arrays.fill(marks, UNSEEN);
    for (int start = 0; start < next.length; start++) {
      // Far fewer states are led to than there are, so most need no walk.
      if (marks[next[start]] != DONE) {
        walk(start, delta);
      } else if (marks[start] != DONE) {
        finish(start, delta);
      }
    }
  }

  /** Walks to a state that has its value, or round a new cycle, then values the way back. */
  private void walk(int start, double delta) {
    int steps = 0;
    int state = start;
    for (; marks[state] == UNSEEN; state = next[state]) {
      marks[state] = ON_TRAIL;
      trail[steps++] = state;
    }
    if (marks[state] == ON_TRAIL) {
      value[state] = valueOfCycle(state, delta);
    }
    while (steps > 0) {
      finish(trail[--steps], delta);
    }
  }

  private void finish(int state, double delta) {
    value[state] = profit[state] + delta * value[next[state]];
    marks[state] = DONE;
  }

  /** Divides by (1 − δ)(1 + δ + …) and not by 1 − δⁿ, which loses digits when δ is near 1. */
  private double valueOfCycle(int start, double delta) {
    double lap = 0;
    double weights = 0;
    double discount = 1;
    int state = start;
    do {
      lap += discount * profit[state];
      weights += discount;
      discount *= delta;
      state = next[state];
    } while (state != start);
    return lap / (weights * (1 - delta));
  }
}
