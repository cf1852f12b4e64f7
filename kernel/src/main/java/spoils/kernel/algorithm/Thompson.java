package spoils.kernel.algorithm;

import java.util.Arrays;
import spoils.kernel.Player;
import spoils.kernel.Seat;

/**
 * Thompson sampling with normal priors (Agrawal and Goyal, 2013). It plays the action with the
 * highest draw of sum / (n + 1) + {@code bonus} z / √(n + 1), where the sum is of its n rewards and
 * z is standard normal.
 */
public record Thompson(double bonus, Rewards rewards) implements Stateless {
  public Thompson {
    Rates.check("bonus", bonus, MAX_RATE);
  }

  @Override
  public Player start(Seat seat, Player.Chance unused) {
    Rewards.Scale scale = rewards.of(seat);
    double[] counts = new double[seat.actions()];
    double[] sums = new double[seat.actions()];
    double[] draws = new double[seat.actions()];
    return new Player() {
      @Override
      public int choose(int view, Chance chance) {
        Arrays.setAll(draws, a -> centre(a) + bonus * Math.sqrt(weight(a)) * chance.normal());
        return Player.best(draws);
      }

      @Override
      public void observe(Move move) {
        sums[move.action()] += scale.reward(move.profit(move.action()));
        counts[move.action()]++;
      }

      @Override
      public int greedy(int view) {
        Arrays.setAll(draws, this::centre);
        return Player.best(draws);
      }

      /** The profit that it expects of the action. */
      @Override
      public double value(int view, int action) {
        return scale.profit(centre(action));
      }

      private double centre(int action) {
        return sums[action] * weight(action);
      }

      private double weight(int action) {
        return 1 / (counts[action] + 1);
      }
    };
  }
}
