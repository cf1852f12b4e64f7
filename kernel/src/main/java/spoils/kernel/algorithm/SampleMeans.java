package spoils.kernel.algorithm;

import spoils.kernel.Exploration;
import spoils.kernel.Player;
import spoils.kernel.Seat;

/**
 * Plays the action with the highest mean reward so far, unless it explores. An action that it has
 * not played has the mean 0.
 */
public record SampleMeans(Exploration exploration, Rewards rewards) implements Stateless {
  @Override
  public Player start(Seat seat, Player.Chance unused) {
    return new Samples(seat, rewards) {
      @Override
      public int choose(int view, Chance chance) {
        return chance.pick(means);
      }
    };
  }
}
