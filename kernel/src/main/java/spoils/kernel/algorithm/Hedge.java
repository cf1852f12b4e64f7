package spoils.kernel.algorithm;

import spoils.kernel.Player;
import spoils.kernel.Seat;

/**
 * Hedge (Freund and Schapire, 1997). It plays with the chances softmax(scores), and adds to each
 * action's score η times the reward that it would have brought.
 */
public record Hedge(double eta, Rewards rewards) implements Stateless {
  public Hedge {
    Rates.check("eta", eta, MAX_RATE);
  }

  /** The η with the least bound on regret over a horizon. */
  public static double etaFor(int actions, long horizon) {
    return Math.sqrt(8 * StrictMath.log(actions) / (double) horizon);
  }

  @Override
  public Player start(Seat seat, Player.Chance unused) {
    return new Softmax(seat, rewards) {
      @Override
      void score(Move move) {
        for (int action = 0; action < scores.length; action++) {
          scores[action] += eta * scale.reward(move.profit(action));
        }
      }
    };
  }
}
