package spoils.measure;

import java.util.stream.IntStream;
import spoils.kernel.Dynamics;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;

/** Greedy play from state to state, at expected profits: all that a test needs to follow a path. */
abstract class Play {
  /**
   * A path that ends in a cycle.
   *
   * @param tail the states before the cycle
   * @param entry the first state on the cycle
   */
  record Path(int tail, int length, int entry) {}

  final StageGame game;

  /** 2 if firms move in turn, and else 1. */
  final int turns;

  /** Whether what is played can differ from what is chosen. */
  final boolean ruled;

  Play(Scenario scenario) {
    game = scenario.game();
    ruled = game.dynamics().has(Dynamics.Trait.RULED);
    turns = scenario.views().states().turns();
  }

  abstract boolean moves(int firm, int state);

  /** What a firm chooses in a state: its greedy action, or its standing one. */
  abstract int action(int firm, int state);

  /**
   * What takes effect for {@code firm} if {@code deviator} chooses an action and the rest stay
   * greedy.
   *
   * @param drawn the period's shock, unless the state holds it
   */
  abstract int played(int firm, int state, int deviator, int action, int drawn);

  /** The same in greedy play that no shock steers. */
  int played(int firm, int state) {
    return played(firm, state, firm, action(firm, state), 0);
  }

  /** Whether all firms play the same in two states. */
  abstract boolean playAlike(int state, int other);

  abstract int next(int state);

  /** The next state if {@code firm} plays {@code action} and its rivals stay greedy. */
  abstract int next(int state, int firm, int action, int branch);

  /** The states that one can lead to, by the shock that is drawn. */
  abstract int branches();

  /** The chance of a branch times their number, which is exactly 1 where all are equally likely. */
  abstract double weight(int state, int branch);

  abstract double profit(int state, int firm);

  /** What {@code firm} earns with {@code action} while its rivals stay greedy. */
  abstract double profit(int state, int firm, int action);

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

  int after(int state, int periods) {
    int reached = state;
    for (int period = 0; period < periods; period++) {
      reached = next(reached);
    }
    return reached;
  }

  /** Finds the cycle by Brent's method, which needs no marks on states. */
  Path path(int start) {
    int length = 1;
    int anchor = start;
    for (int state = next(start), lap = 1; state != anchor; state = next(state), length++) {
      if (length == lap) {
        anchor = state;
        lap *= 2;
        length = 0;
      }
    }
    int tail = 0;
    int entry = start;
    for (int ahead = after(start, length); ahead != entry; ahead = next(ahead), tail++) {
      entry = next(entry);
    }
    return new Path(tail, length, entry);
  }

  /**
   * The periods after which a cycle's actions repeat. Two turns in which none changes count as one.
   */
  int period(Path path) {
    if (!game.dynamic()) {
      return path.length() == turns ? 1 : path.length();
    }
    // A variable such as the day of the week goes round, whether or not the actions follow it.
    return IntStream.rangeClosed(1, path.length())
        .filter(periods -> path.length() % periods == 0 && repeatsAfter(path, periods))
        .findFirst()
        .orElseThrow();
  }

  private boolean repeatsAfter(Path path, int periods) {
    int state = path.entry();
    int later = after(state, periods);
    for (int left = path.length() - periods; left > 0; left--) {
      if (!playAlike(state, later)) {
        return false;
      }
      state = next(state);
      later = next(later);
    }
    return true;
  }

  boolean onCycle(Path path, int state) {
    int member = path.entry();
    for (int i = 1; i < path.length() && member != state; i++) {
      member = next(member);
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
    for (int period = 0, state = start; period < path.tail(); period++, state = next(state)) {
      if (!playAlike(state, inStep)) {
        periods = period + 1;
      }
      inStep = next(inStep);
    }
    return periods;
  }
}
