package spoils.measure;

import java.util.Arrays;
import spoils.kernel.Oracle;
import spoils.kernel.Player;
import spoils.kernel.Recorder;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.Trade;

/**
 * Some periods as they were played, with their explorations and their shocks, and what each firm
 * could have earned in them by keeping to one choice, in the situations that there were.
 */
public final class ActualPlay implements Recorder {
  private final double periods;
  private final MeanPlay mean;
  private final Oracle oracle;
  private final double[] profits;

  // By firm and action: the share of the periods in which it was chosen, and what it would have
  // added to the mean profit.
  private final double[][] shares;
  private final double[][] gains;

  ActualPlay(Market market, StageGame game, long periods) {
    this.periods = (double) periods;
    mean = new MeanPlay(market, game);
    oracle = game.oracle();
    profits = new double[game.firms()];
    shares = new double[game.firms()][];
    gains = new double[game.firms()][];
    Arrays.setAll(shares, firm -> new double[game.actions(firm)]);
    Arrays.setAll(gains, firm -> new double[game.actions(firm)]);
  }

  @Override
  public void played(Situation at, int shock, int[] actions, long times) {
    double share = (double) times / periods;
    mean.add(at, shock, actions, share);
    oracle.from(at);
    oracle.play(shock, actions, profits);
    for (int firm = 0; firm < actions.length; firm++) {
      shares[firm][actions[firm]] += share;
      double[] alternatives = oracle.alternatives(firm);
      double[] own = gains[firm];
      for (int action = 0; action < own.length; action++) {
        own[action] += share * (alternatives[action] - profits[firm]);
      }
    }
  }

  MeanPlay mean() {
    return mean;
  }

  public double share(int firm, int action) {
    return shares[firm][action];
  }

  /** The action that would have earned a firm most, against its rivals' actual play. */
  public int bestFixedAction(int firm) {
    return Player.best(gains[firm]);
  }

  /** By firm, how much more that would have earned in a period. */
  double[] regrets() {
    return Trade.each(gains.length, firm -> gains[firm][bestFixedAction(firm)]);
  }
}
