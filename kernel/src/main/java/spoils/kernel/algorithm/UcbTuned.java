package spoils.kernel.algorithm;

import spoils.kernel.Player;
import spoils.kernel.Seat;

/**
 * UCB1-tuned (Auer, Cesa-Bianchi and Fischer, 2002): {@link Ucb} with the bound mean + {@code
 * bonus} √(ln t / n × min(¼, variance + √(2 ln t / n))), which trusts a steady reward sooner.
 */
public record UcbTuned(double bonus, Rewards rewards) implements Stateless {
  public UcbTuned {
    Rates.check("bonus", bonus, MAX_RATE);
  }

  @Override
  public Player start(Seat seat, Player.Chance chance) {
    // √(ln t / n) is √½ of the width.
    double factor = bonus * Math.sqrt(0.5);
    return new Optimist(seat, rewards, chance) {
      @Override
      double bound(int action, double width) {
        double variance = Math.max(samples[action].meanSquare() - means[action] * means[action], 0);
        return means[action] + factor * width * Math.sqrt(Math.min(variance + width, 0.25));
      }
    };
  }
}
