package spoils.kernel.algorithm;

import java.util.Arrays;
import spoils.kernel.Player;
import spoils.kernel.Seat;
import spoils.kernel.internal.math.Logarithm;

/**
 * A player that tries each action once, in a random order, and from then on plays the one with the
 * highest upper confidence bound.
 */
abstract class Optimist extends Samples {
  private final int[] order;
  private final double[] bounds;

  Optimist(Seat seat, Rewards rewards, Chance chance) {
    super(seat, rewards);
    bounds = new double[seat.actions()];
    order = new int[seat.actions()];
    for (int action = 0; action < order.length; action++) {
      int place = (int) (chance.uniform() * (action + 1));
      order[action] = order[place];
      order[place] = action;
    }
  }

  /**
   * An action's bound.
   *
   * @param width √(2 ln t / n), after t periods in n of which it was played
   */
  abstract double bound(int action, double width);

  @Override
  public final int choose(int view, Chance unused) {
    if (periods < order.length) {
      return order[(int) periods];
    }
    double radius = Math.sqrt(2 * Logarithm.of((double) periods));
    Arrays.setAll(bounds, action -> bound(action, radius * Math.sqrt(samples[action].weight())));
    return Player.best(bounds);
  }
}
