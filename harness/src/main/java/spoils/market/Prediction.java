package spoils.market;

import static java.lang.Double.NaN;

/**
 * What a concept predicts for a market.
 *
 * @param trade all NaN if the concept is undefined there
 * @param note "undefined" and why; or how it was found, if not in closed form; or empty
 */
public record Prediction(Concept concept, Trade trade, String note) {
  private static final String UNDEFINED = "undefined: ";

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
    return new Prediction(concept, Trade.filled(firms, NaN), UNDEFINED + why);
  }

  public boolean defined() {
    return !note.startsWith(UNDEFINED);
  }

  public Prediction noting(String how) {
    return new Prediction(concept, trade, how);
  }
}
