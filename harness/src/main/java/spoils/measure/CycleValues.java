package spoils.measure;

import java.util.Arrays;
import spoils.kernel.Scenario;

/**
 * Values where each state leads to one other: in closed form on a cycle, and backward from there.
 */
final class CycleValues implements PolicyValues {
  private static final byte UNSEEN = 0;
  private static final byte ON_TRAIL = 1;
  private static final byte DONE = 2;

  private final Scenario scenario;
  private final GreedyPlay play;

  private final int[] next;
  private final double[] profit;
  private final double[] value;
  private final int[] trail;
  private final byte[] marks;
  private double delta;

  CycleValues(Scenario scenario, GreedyPlay play) {
    this.scenario = scenario;
    this.play = play;

    int states = scenario.states();
    next = new int[states];
    profit = new double[states];
    value = new double[states];
    trail = new int[states];
    marks = new byte[states];
  }

  @Override
  public void followGreedyPlay(int firm) {
    delta = scenario.algorithm(firm).discount();
    for (int state = 0; state < next.length; state++) {
      profit[state] = play.profit(state, firm);
      next[state] = play.next(state);
    }
    update();
  }

  @Override
  public void choose(int state, double earns, int joint) {
    profit[state] = earns;
    next[state] = play.next(state, joint, 0);
  }

  @Override
  public double of(int state) {
    return value[state];
  }

  @Override
  public double after(int state, int joint) {
    return value[play.next(state, joint, 0)];
  }

  /** The order decides where a cycle is entered, and so the last digits. */
  @Override
  public boolean update() {
    Arrays.fill(marks, UNSEEN);
    for (int start = 0; start < next.length; start++) {
      // Far fewer states are led to than there are, so most need no walk.
      if (marks[next[start]] != DONE) {
        walk(start);
      } else if (marks[start] != DONE) {
        finish(start);
      }
    }
    return true;
  }

  /** Walks to a state that has its value, or round a new cycle, then values the way back. */
  private void walk(int start) {
    int steps = 0;
    int state = start;
    for (; marks[state] == UNSEEN; state = next[state]) {
      marks[state] = ON_TRAIL;
      trail[steps++] = state;
    }
    if (marks[state] == ON_TRAIL) {
      value[state] = valueOfCycle(state);
    }
    while (steps > 0) {
      finish(trail[--steps]);
    }
  }

  private void finish(int state) {
    value[state] = profit[state] + delta * value[next[state]];
    marks[state] = DONE;
  }

  /** Divides by (1 − δ)(1 + δ + …) and not by 1 − δⁿ, which loses digits when δ is near 1. */
  private double valueOfCycle(int start) {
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
