package spoils.stats;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.measure.Measure;

/**
 * The outcomes on which runs are set against theory. The last two are the reading of Martin et al.
 * in a Cournot market: the surplus that the mean quantity would give, in place of the mean surplus.
 */
public enum Aggregate {
  TOTAL_QUANTITY("Total quantity"),
  CONSUMER_SURPLUS("Consumer surplus"),
  PRODUCER_SURPLUS("Producer surplus"),
  TOTAL_SURPLUS("Total surplus"),
  CONSUMER_SURPLUS_AT_MEAN("Consumer surplus"),
  TOTAL_SURPLUS_AT_MEAN("Total surplus");

  /** Those that are means over runs. */
  public static final List<Aggregate> MEANS =
      List.of(TOTAL_QUANTITY, CONSUMER_SURPLUS, PRODUCER_SURPLUS, TOTAL_SURPLUS);

  public static final List<Aggregate> AT_MEAN =
      List.of(CONSUMER_SURPLUS_AT_MEAN, TOTAL_SURPLUS_AT_MEAN);

  private final String label;

  Aggregate(String label) {
    this.label = label;
  }

  /** The four means, and the other two if a market has them. */
  public static List<Aggregate> in(Market market) {
    return Double.isNaN(market.surplusAt(0)) ? MEANS : List.of(values());
  }

  public String label() {
    return label;
  }

  /** Its name in CSV files. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The measure whose mean it is, if it is one of the {@link #MEANS}. */
  public Optional<Measure> measure() {
    return switch (this) {
      case TOTAL_QUANTITY -> Optional.of(Measure.TOTAL_QUANTITY);
      case CONSUMER_SURPLUS -> Optional.of(Measure.CONSUMER_SURPLUS);
      case PRODUCER_SURPLUS -> Optional.of(Measure.PRODUCER_SURPLUS);
      case TOTAL_SURPLUS -> Optional.of(Measure.TOTAL_SURPLUS);
      case CONSUMER_SURPLUS_AT_MEAN, TOTAL_SURPLUS_AT_MEAN -> Optional.empty();
    };
  }

  /** The same outcome as Martin et al. read it, where a market has that reading. */
  public Aggregate asPublished(Market market) {
    Aggregate published =
        switch (this) {
          case CONSUMER_SURPLUS -> CONSUMER_SURPLUS_AT_MEAN;
          case TOTAL_SURPLUS -> TOTAL_SURPLUS_AT_MEAN;
          default -> this;
        };
    return in(market).contains(published) ? published : this;
  }

  /** Undefined for the total quantity of a payoff table, which has none. */
  public double of(Market market, Trade trade) {
    return this == TOTAL_QUANTITY && !Measure.TOTAL_QUANTITY.appliesTo(market)
        ? Double.NaN
        : of(market, trade.totalQuantity(), trade.consumerSurplus(), trade.producerSurplus());
  }

  double of(Market market, double quantity, double consumerSurplus, double producerSurplus) {
    return switch (this) {
      case TOTAL_QUANTITY -> quantity;
      case CONSUMER_SURPLUS -> consumerSurplus;
      case PRODUCER_SURPLUS -> producerSurplus;
      case TOTAL_SURPLUS -> consumerSurplus + producerSurplus;
      case CONSUMER_SURPLUS_AT_MEAN -> market.surplusAt(quantity);
      case TOTAL_SURPLUS_AT_MEAN -> market.surplusAt(quantity) + producerSurplus;
    };
  }
}
