package spoils.kernel.algorithm;

import spoils.kernel.Player;
import spoils.kernel.Seat;

/**
 * UCB1 (Auer, Cesa-Bianchi and Fischer, 2002). After trying each action once, it plays the one with
 * the highest mean + {@code bonus} √(2 ln t / n), where n of the t periods so far had that action.
 */
public record Ucb(double bonus, Rewards rewards) implements Stateless {
  public Ucb {
    Rates.check("bonus", bonus, MAX_RATE);
  }

  @Override
  public Player start(Seat seat, Player.Chance chance) {
    return new Optimist(seat, rewards, chance) {
      @Override
      double bound(int action, double width) {
        return means[action] + bonus * width;
      }
    };
  }
}
