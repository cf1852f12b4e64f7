package spoils.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import spoils.kernel.Environment;
import spoils.kernel.Environment.Position;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.kernel.Situation;

/**
 * Greedy play where states are too many to number, and no shock moves them. A state gets its number
 * when a path first meets it, and the run's last state is 0.
 */
final class PathPlay extends Play {
  /** The paths are too many or too long to follow. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLong() {
      super(null, null, false, false);
    }
  }

  /** The limit on states × firms. */
  static final int MOST_ENTRIES = 1 << 21;

  private static final int MOST_STEPS = 50_000_000;
  private static final int UNKNOWN = -1;

  private static final class State {
    final Position position;
    final int[] actions;
    int[] played = {};
    double[] profits = {};
    int next = UNKNOWN;

    State(Position position, int[] actions) {
      this.position = position;
      this.actions = actions;
    }
  }

  private final Environment environment;
  private final Simulator run;
  private final List<State> states = new ArrayList<>();
  private final Map<Position, Integer> numbers = new HashMap<>();
  private int steps;

  // The alternatives that were last asked for, and whose they are.
  private double[] alternatives = {};
  private long alternativesOf = UNKNOWN;

  PathPlay(Scenario scenario, Environment environment, Simulator run) {
    super(scenario);
    this.environment = environment;
    this.run = run;
    number(run.position());
  }

  /** What all firms choose there. */
  static int[] greedy(Simulator run, Position position) {
    return IntStream.range(0, run.scenario().game().firms())
        .map(firm -> run.greedy(firm, position.view(firm)))
        .toArray();
  }

  private int number(Position position) {
    return numbers.computeIfAbsent(
        position,
        _ -> {
          if (states.size() * game.firms() > MOST_ENTRIES) {
            throw new TooLong();
          }
          states.add(new State(position, greedy(run, position)));
          return states.size() - 1;
        });
  }

  private void step(int state, int[] actions, int shock) {
    count(actions.length);
    environment.moveTo(states.get(state).position);
    environment.step(actions, shock);
  }

  private void count(int work) {
    steps += work;
    if (steps > MOST_STEPS) {
      throw new TooLong();
    }
  }

  int[] actions(int state) {
    return states.get(state).actions;
  }

  Situation situation(int state) {
    return states.get(state).position.situation();
  }

  double q(int firm, int state, int action) {
    return run.value(firm, states.get(state).position.view(firm), action);
  }

  /** The discounted sum of a firm's profits from a state on. */
  double value(int start, int firm, double delta) {
    Path path = path(start);
    double sum = 0;
    double discount = 1;
    int state = start;
    for (int period = 0; period < path.tail(); period++, state = next(state)) {
      sum += discount * profit(state, firm);
      discount *= delta;
    }
    double lap = 0;
    double weights = 0;
    double weight = 1;
    for (int period = 0; period < path.length(); period++, state = next(state)) {
      lap += weight * profit(state, firm);
      weights += weight;
      weight *= delta;
    }
    return sum + discount * lap / (weights * (1 - delta));
  }

  @Override
  boolean moves(int firm, int state) {
    return true;
  }

  @Override
  int action(int firm, int state) {
    return actions(state)[firm];
  }

  @Override
  boolean playAlike(int state, int other) {
    return Arrays.equals(played(state), played(other));
  }

  @Override
  int played(int firm, int state, int deviator, int action, int drawn) {
    if (action == action(deviator, state)) {
      return played(state)[firm];
    }
    if (!ruled) {
      return firm == deviator ? action : action(firm, state);
    }
    return playedAfter(state, with(state, deviator, action))[firm];
  }

  private int[] played(int state) {
    State at = states.get(state);
    if (at.played.length == 0) {
      at.played = ruled ? playedAfter(state, at.actions).clone() : at.actions;
    }
    return at.played;
  }

  private int[] playedAfter(int state, int[] chosen) {
    step(state, chosen, 0);
    return environment.played(chosen);
  }

  /** The greedy choices, with another for one firm. */
  private int[] with(int state, int firm, int action) {
    int[] actions = actions(state).clone();
    actions[firm] = action;
    return actions;
  }

  @Override
  int next(int state) {
    count(1);
    State from = states.get(state);
    if (from.next == UNKNOWN) {
      step(state, from.actions, 0);
      from.next = number(environment.position());
    }
    return from.next;
  }

  @Override
  int next(int state, int firm, int action, int branch) {
    if (action == action(firm, state)) {
      return next(state);
    }
    step(state, with(state, firm, action), 0);
    return number(environment.position());
  }

  @Override
  int branches() {
    return 1;
  }

  @Override
  double weight(int state, int branch) {
    return 1;
  }

  @Override
  double profit(int state, int firm) {
    State at = states.get(state);
    if (at.profits.length == 0) {
      at.profits = expected(state, game.firms(), environment::profits);
    }
    return at.profits[firm];
  }

  @Override
  double profit(int state, int firm, int action) {
    long whose = (long) state * game.firms() + firm;
    if (whose != alternativesOf) {
      alternatives = expected(state, game.actions(firm), () -> environment.alternatives(firm));
      alternativesOf = whose;
    }
    return alternatives[action];
  }

  /** The expectation of some numbers of a greedy period. */
  private double[] expected(int state, int count, Supplier<double[]> read) {
    double[] expected = new double[count];
    for (int shock = 0; shock < game.shocks(); shock++) {
      step(state, actions(state), shock);
      double[] under = read.get();
      for (int each = 0; each < count; each++) {
        expected[each] += game.chance(shock) * under[each];
      }
    }
    return expected;
  }
}
