package spoils.kernel.algorithm;

import spoils.kernel.Player;
import spoils.kernel.Seat;

/**
 * The gradient bandit (Sutton and Barto, 2018, section 2.8). It plays with the chances π =
 * softmax(scores). After the reward r it adds η (r − mean) (1 − π) to the played action's score,
 * and η (r − mean) (0 − π) to each other's, where the mean is of all its rewards, this one too.
 */
public record GradientBandit(double eta, Rewards rewards) implements Stateless {
  public GradientBandit {
    Rates.check("eta", eta, MAX_RATE);
  }

  @Override
  public Player start(Seat seat, Player.Chance unused) {
    return new Softmax(seat, rewards) {
      private double periods;
      private double mean;

      @Override
      void score(Move move) {
        double reward = scale.reward(move.profit(move.action()));
        mean += (reward - mean) * (1 / ++periods);
        double step = eta * (reward - mean);
        scores[move.action()] += step;
        for (int action = 0; action < scores.length; action++) {
          scores[action] -= step / (double) total * (double) weights[action];
        }
      }
    };
  }
}
