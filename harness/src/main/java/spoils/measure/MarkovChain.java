package spoils.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/** Greedy play in which shocks move the state, over the states that it can reach from a start. */
final class MarkovChain {
  private static final int MAX_STEPS = 2_000_000;

  /** A distribution that moves less than this in a step has only rounding left to move. */
  private static final double SETTLED = 1e-15;

  private final int branches;
  private final IntArrayList states = new IntArrayList();

  /**
   * By place in {@link #states}: the number of its afterstate, in the order in which they are met.
   */
  private final int[] afterstates;

  // By afterstate, then branch: the place of the next state, and the branch's weight.
  private final int[] successors;
  private final double[] weights;

  /** Room for the mass of each afterstate. */
  private final double[] between;

  MarkovChain(GreedyPlay play, int start) {
    branches = play.branches();
    // A state's place and an afterstate's number, each plus 1: so 0 is one that is not yet met.
    int[] marks = play.marks();
    IntArrayList firsts = new IntArrayList();
    states.addInt(start);
    marks[start] = 1;
    for (int place = 0; place < states.size(); place++) {
      int state = states.getInt(place);
      if (marks[afterstate(play, state)] == 0) {
        firsts.addInt(state);
        marks[afterstate(play, state)] = firsts.size();
        meetSuccessors(play, state, marks);
      }
    }
    afterstates = new int[states.size()];
    Arrays.setAll(afterstates, place -> marks[afterstate(play, states.getInt(place))] - 1);
    successors = new int[firsts.size() * branches];
    Arrays.setAll(
        successors, at -> marks[next(play, firsts.getInt(at / branches), at % branches)] - 1);
    weights = new double[successors.length];
    Arrays.setAll(weights, at -> play.weight(firsts.getInt(at / branches), at % branches));
    between = new double[firsts.size()];
    states.forEachInt(state -> marks[state] = 0);
    firsts.forEachInt(state -> marks[afterstate(play, state)] = 0);
  }

  private void meetSuccessors(GreedyPlay play, int state, int[] places) {
    for (int branch = 0; branch < branches; branch++) {
      int next = next(play, state, branch);
      if (places[next] == 0) {
        states.addInt(next);
        places[next] = states.size();
      }
    }
  }

  /** Where the mark of a state's afterstate is. */
  private static int afterstate(GreedyPlay play, int state) {
    return play.states().size() + play.afterstate(state, play.joint(state));
  }

  /** A branch that has no chance must reach no new state, so it follows one that has. */
  private int next(GreedyPlay play, int state, int branch) {
    int taken = branch;
    while (play.weight(state, taken) == 0) {
      taken = (taken + 1) % branches;
    }
    return play.next(state, play.joint(state), taken);
  }

  /** Each state that is visited in the first {@code periods} periods, with its expected share. */
  List<Visit> visits(int periods) {
    double[] expected = new double[states.size()];
    double[] now = new double[expected.length];
    double[] then = new double[expected.length];
    now[0] = 1;
    for (int period = 0; period < periods; period++) {
      step(now, then);
      for (int place = 0; place < now.length; place++) {
        expected[place] += now[place];
        now[place] = then[place];
      }
    }
    return IntStream.range(0, expected.length)
        .filter(place -> expected[place] > 0)
        .mapToObj(place -> new Visit(states.getInt(place), expected[place] / periods))
        .toList();
  }

  /**
   * The limiting distribution from the start, or nothing in the rare chain that mixes too slowly to
   * find it. Half of the mass stays put in each step, which has the same limit as the shares of
   * periods, and reaches it even where play is periodic.
   */
  Optional<LongRun> longRun() {
    int[] ofStates = new int[afterstates.length * branches];
    Arrays.setAll(
        ofStates, at -> successors[afterstates[at / branches] * branches + at % branches]);
    int[] recurrent = RecurrentStates.of(ofStates, branches).stream().toArray();
    double[] now = new double[states.size()];
    double[] then = new double[now.length];
    now[0] = 1;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      step(now, then);
      double moved = 0;
      for (int place = 0; place < now.length; place++) {
        double change = (then[place] - now[place]) / 2;
        moved += Math.abs(change);
        now[place] += change;
      }
      if (moved < SETTLED) {
        return limit(recurrent, now);
      }
    }
    return Optional.empty();
  }

  /** Mass that has stopped outside the closed classes is only leaking too slowly to show. */
  private Optional<LongRun> limit(int[] recurrent, double[] shares) {
    double[] kept = Arrays.stream(recurrent).mapToDouble(place -> shares[place]).toArray();
    return Arrays.stream(kept).sum() < 1 - 1e-9
        ? Optional.empty()
        : Optional.of(new LongRun(Arrays.stream(recurrent).map(states::getInt).toArray(), kept));
  }

  private void step(double[] now, double[] then) {
    Arrays.fill(between, 0);
    for (int place = 0; place < now.length; place++) {
      between[afterstates[place]] += now[place];
    }
    Arrays.fill(then, 0);
    for (int afterstate = 0, at = 0; afterstate < between.length; afterstate++) {
      double each = between[afterstate] / branches;
      for (int end = at + branches; at < end; at++) {
        then[successors[at]] += each * weights[at];
      }
    }
  }
}
