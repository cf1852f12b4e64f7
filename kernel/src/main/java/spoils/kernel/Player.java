package spoils.kernel;

/**
 * One firm in one run. It knows the market's state only as its <em>view</em>, a number from 0 to
 * below {@link Seat#viewCount}.
 */
public interface Player {
  /** A player's only source of randomness, so that a seed decides a run. */
  interface Chance {
    /** A draw from [0, 1). */
    double uniform();

    /** A standard normal draw. */
    double normal();

    /**
     * The action with the best value, unless the algorithm's {@link Exploration} picks another. It
     * is for one call in each choice.
     */
    int pick(double[] values);
  }

  /** A move that the player has made, and what came of it. */
  interface Move {
    int view();

    int action();

    /**
     * What an action earns against the rivals' actual ones. A firm that moves in turn knows it of
     * its own action alone, as the discounted sum over both periods.
     */
    double profit(int action);

    /** The view of the player's next move, after an action. */
    int nextView(int action);

    /**
     * What it will play there, if its algorithm {@linkplain Algorithm#choosesAhead chooses ahead}.
     */
    int nextAction();
  }

  /** The action to play. */
  int choose(int view, Chance chance);

  /** Learns from a move. Only the greedy action in that move's view may change. */
  void observe(Move move);

  /** What it would play if it stopped exploring. A run has converged when these stand still. */
  int greedy(int view);

  /** What it believes an action to be worth, or NaN if it has no such belief. */
  default double value(int view, int action) {
    return Double.NaN;
  }

  /** The action with the highest value; the lowest of ties. */
  static int best(double[] values) {
    int best = 0;
    double highest = values[0];
    for (int action = 1; action < values.length; action++) {
      if (values[action] > highest) {
        highest = values[action];
        best = action;
      }
    }
    return best;
  }
}
