package spoils.kernel.algorithm;

import spoils.kernel.Player;
import spoils.kernel.Seat;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.math.Exponential;

/**
 * A player that has a score for each action, at first 0, and draws actions in proportion to
 * exp(score). Those weights are whole numbers, so that they add up alike in any order.
 */
abstract class Softmax implements Player {
  final Rewards.Scale scale;
  final double[] scores;
  final long[] weights;
  long total;

  Softmax(Seat seat, Rewards rewards) {
    scale = rewards.of(seat);
    scores = new double[seat.actions()];
    weights = new long[seat.actions()];
    weigh();
  }

  /** Changes the scores after a move. The weights are still those that it was drawn with. */
  abstract void score(Move move);

  @Override
  public int choose(int view, Chance chance) {
    long target = Boltzmann.target((long) (chance.uniform() * 0x1p53) << 11, total);
    int action = 0;
    for (long sum = weights[0]; sum <= target; sum += weights[action]) {
      action++;
    }
    return action;
  }

  @Override
  public final void observe(Move move) {
    score(move);
    weigh();
  }

  @Override
  public final int greedy(int view) {
    return Player.best(scores);
  }

  /** The chance that it plays the action next. */
  @Override
  public double value(int view, int action) {
    return (double) weights[action] / (double) total;
  }

  /** Scores count from the whole number at or above the best, which seldom moves. */
  private void weigh() {
    double top = Math.ceil(scores[Player.best(scores)]);
    total = 0;
    for (int action = 0; action < weights.length; action++) {
      weights[action] = Exponential.weight(scores[action] - top);
      total += weights[action];
    }
  }
}
