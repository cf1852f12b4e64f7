package spoils.market;

/** What is sold and earned in one period, or on average over several. */
public record Trade(
    double price1,
    double price2,
    double quantity1,
    double quantity2,
    double profit1,
    double profit2,
    double consumerSurplus) {
  public static final Trade NONE = new Trade(0, 0, 0, 0, 0, 0, 0);

  public double profit(int firm) {
    return firm == 0 ? profit1 : profit2;
  }

  public double totalQuantity() {
    return quantity1 + quantity2;
  }

  public double producerSurplus() {
    return profit1 + profit2;
  }

  public double totalSurplus() {
    return consumerSurplus + producerSurplus();
  }

  /** This trade plus {@code weight} times another. */
  public Trade plus(double weight, Trade other) {
    return new Trade(
        price1 + weight * other.price1,
        price2 + weight * other.price2,
        quantity1 + weight * other.quantity1,
        quantity2 + weight * other.quantity2,
        profit1 + weight * other.profit1,
        profit2 + weight * other.profit2,
        consumerSurplus + weight * other.consumerSurplus);
  }
}
