package spoils.market;

import static java.lang.Double.NaN;

/**
 * What a concept predicts for a market.
 *
 * @param trade all NaN if the concept is undefined there
 * @param note empty, or "undefined" and why
 */
public record Prediction(Concept concept, Trade trade, String note) {
  public static Prediction of(Concept concept, Trade trade) {
    return new Prediction(concept, trade, "");
  }

  /** The Nash prediction, whose {@code trade} is NaN if the market has no pure equilibrium. */
  public static Prediction ofNash(Trade trade) {
    return Double.isNaN(trade.producerSurplus())
        ? undefined(Concept.NASH, trade.firms(), "there is no equilibrium in pure strategies")
        : of(Concept.NASH, trade);
  }

  public static Prediction undefined(Concept concept, int firms, String why) {
    return new Prediction(concept, Trade.filled(firms, NaN), "undefined: " + why);
  }

  public boolean defined() {
    return note.isEmpty();
  }
}
