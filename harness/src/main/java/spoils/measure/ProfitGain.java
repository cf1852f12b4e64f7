package spoils.measure;

import spoils.market.Market;
import spoils.market.Trade;
import spoils.math.Rounding;

/**
 * The ratios of a market's profits: the gain Δ, which is 0 at Nash profits and 1 at those of the
 * joint maximum, and each firm's share. A ratio is NaN where it would divide by a rounding error.
 *
 * @param scale the market's {@link Market#profitScale}
 */
public record ProfitGain(Market market, Trade nash, Trade monopoly, double scale) {
  public static ProfitGain in(Market market) {
    return new ProfitGain(market, market.nash(), market.monopoly(), market.profitScale());
  }

  public double atNash(Measure measure) {
    return measure.of(nash, this);
  }

  public double atMonopoly(Measure measure) {
    return measure.of(monopoly, this);
  }

  public double pooled(Trade trade) {
    return (trade.producerSurplus() - nash.producerSurplus()) / room();
  }

  /**
   * Undefined unless the joint maximum pays the firm more than Nash, as a gain would else read as a
   * loss. Undefined with the pooled Δ too: where colluding gains nothing, that maximum is
   * arbitrary.
   */
  public double own(int firm, Trade trade) {
    double room = Rounding.difference(monopoly.profit(firm), nash.profit(firm));
    return Double.isNaN(room()) || Rounding.clean(room, scale) <= 0
        ? Double.NaN
        : (trade.profit(firm) - nash.profit(firm)) / room;
  }

  /** A firm's profit over its Nash profit; NaN unless that is positive. */
  public double overNash(int firm, Trade trade) {
    return Rounding.clean(nash.profit(firm), scale) > 0
        ? trade.profit(firm) / nash.profit(firm)
        : Double.NaN;
  }

  /** The mean of the firms' own Δ. */
  public double firmMean(Trade trade) {
    double sum = 0;
    for (int firm = 0; firm < trade.firms(); firm++) {
      sum += own(firm, trade);
    }
    return sum / trade.firms();
  }

  /**
   * A firm's share of total profit; NaN unless that is positive, as it never is in a zero-sum game.
   */
  public double share(int firm, Trade trade) {
    return earns(monopoly) && earns(trade)
        ? trade.profit(firm) / trade.producerSurplus()
        : Double.NaN;
  }

  private boolean earns(Trade trade) {
    return Rounding.clean(trade.producerSurplus(), scale) > 0;
  }

  /** What the joint maximum pays beyond Nash, or NaN if that is nothing. */
  private double room() {
    double room =
        Rounding.clean(
            monopoly.producerSurplus() - nash.producerSurplus(),
            Math.max(scale, Math.max(monopoly.profitScale(), nash.profitScale())));
    return room == 0 ? Double.NaN : room;
  }
}
