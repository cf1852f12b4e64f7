package spoils.outcome;

import spoils.market.Market;
import spoils.market.Trade;

/** The profit gain Δ: 0 at Nash profits and 1 at those of the joint maximum. */
public record ProfitGain(Trade nash, Trade joint) {
  public static ProfitGain in(Market market) {
    return new ProfitGain(market.nash(), market.joint());
  }

  public double pooled(Trade trade) {
    return gain(trade.producerSurplus(), nash.producerSurplus(), joint.producerSurplus());
  }

  public double own(int firm, Trade trade) {
    return gain(trade.profit(firm), nash.profit(firm), joint.profit(firm));
  }

  /** The mean of the firms' own Δ. */
  public double firmMean(Trade trade) {
    double sum = 0;
    for (int firm = 0; firm < trade.firms(); firm++) {
      sum += own(firm, trade);
    }
    return sum / trade.firms();
  }

  private static double gain(double profit, double nash, double joint) {
    return Math.abs(joint - nash) <= 1e-12 * Math.abs(joint)
        ? Double.NaN
        : (profit - nash) / (joint - nash);
  }
}
