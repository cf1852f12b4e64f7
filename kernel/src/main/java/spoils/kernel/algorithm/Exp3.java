package spoils.kernel.algorithm;

import spoils.kernel.Player;
import spoils.kernel.Seat;

/**
 * Exp3 (Auer, Cesa-Bianchi, Freund and Schapire, 2002). It plays each of its m actions with the
 * chance π = (1 − η) softmax(scores) + η / m, and adds η r / (m π) to the score of the one that
 * brought the reward r.
 */
public record Exp3(double eta, Rewards rewards) implements Stateless {
  public Exp3 {
    Rates.check("eta", eta, 1);
  }

  /** The η of their bound on regret over a horizon. */
  public static double etaFor(int actions, long horizon) {
    return Math.min(
        1, Math.sqrt(actions * StrictMath.log(actions) / ((Math.E - 1) * (double) horizon)));
  }

  @Override
  public Player start(Seat seat, Player.Chance unused) {
    int actions = seat.actions();
    double least = eta / actions;
    return new Softmax(seat, rewards) {
      @Override
      public int choose(int view, Chance chance) {
        return chance.uniform() < eta
            ? (int) (chance.uniform() * actions)
            : super.choose(view, chance);
      }

      @Override
      void score(Move move) {
        int action = move.action();
        // Both sides of the fraction are times the total weight, which spares a division.
        double floor = least * (double) total;
        scores[action] +=
            scale.reward(move.profit(action))
                * floor
                / ((1 - eta) * (double) weights[action] + floor);
      }

      @Override
      public double value(int view, int action) {
        return (1 - eta) * super.value(view, action) + least;
      }
    };
  }
}
