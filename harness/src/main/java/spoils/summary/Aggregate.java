package spoils.summary;

import java.util.Locale;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.outcome.Measure;

/** The four outcomes on which runs are set against theory. */
public enum Aggregate {
  TOTAL_QUANTITY("Total quantity"),
  CONSUMER_SURPLUS("Consumer surplus"),
  PRODUCER_SURPLUS("Producer surplus"),
  TOTAL_SURPLUS("Total surplus");

  private final String label;

  Aggregate(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Its name in CSV files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public double of(Trade trade) {
    return of(trade.totalQuantity(), trade.consumerSurplus(), trade.producerSurplus());
  }

  /** The same, but undefined for the total quantity of a payoff table, which has none. */
  public double of(Market market, Trade trade) {
    return this == TOTAL_QUANTITY && !Measure.TOTAL_QUANTITY.appliesTo(market)
        ? Double.NaN
        : of(trade);
  }

  double of(double quantity, double consumerSurplus, double producerSurplus) {
    return switch (this) {
      case TOTAL_QUANTITY -> quantity;
      case CONSUMER_SURPLUS -> consumerSurplus;
      case PRODUCER_SURPLUS -> producerSurplus;
      case TOTAL_SURPLUS -> consumerSurplus + producerSurplus;
    };
  }
}
