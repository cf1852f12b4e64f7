package spoils.kernel.algorithm;

import java.util.Arrays;
import spoils.kernel.Player;
import spoils.kernel.Seat;
import spoils.kernel.internal.math.Moments;

/** A player that keeps the moments of each action's rewards. */
abstract class Samples implements Player {
  private final Rewards.Scale scale;
  final Moments[] samples;
  final double[] means;
  long periods;

  Samples(Seat seat, Rewards rewards) {
    scale = rewards.of(seat);
    samples = new Moments[seat.actions()];
    Arrays.setAll(samples, _ -> new Moments());
    means = new double[seat.actions()];
  }

  @Override
  public final void observe(Move move) {
    int action = move.action();
    samples[action].add(scale.reward(move.profit(action)));
    means[action] = samples[action].mean();
    periods++;
  }

  @Override
  public final int greedy(int view) {
    return Player.best(means);
  }

  /** The action's mean profit, or NaN if it has not been played. */
  @Override
  public final double value(int view, int action) {
    return samples[action].count() == 0 ? Double.NaN : scale.profit(means[action]);
  }
}
