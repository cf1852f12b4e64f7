package spoils.market;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import spoils.math.Rounding;

/** What each firm sells and earns in one period, or on average over several. Immutable. */
public final class Trade {
  private final double[] prices;
  private final double[] quantities;
  private final double[] profits;
  private final double consumerSurplus;

  /** That of a {@link #mean}, where it is no product of means; else NaN. */
  private final double meanRevenue;

  /** Takes over the arrays, which have an entry for each firm. NaN marks what has no meaning. */
  public Trade(double[] prices, double[] quantities, double[] profits, double consumerSurplus) {
    this(prices, quantities, profits, consumerSurplus, Double.NaN);
  }

  private Trade(
      double[] prices,
      double[] quantities,
      double[] profits,
      double consumerSurplus,
      double meanRevenue) {
    this.meanRevenue = meanRevenue;
    this.prices = prices;
    this.quantities = quantities;
    this.profits = profits;
    this.consumerSurplus = consumerSurplus;
  }

  /** The trade whose every number is {@code value}: 0 to start a sum, or NaN if undefined. */
  public static Trade filled(int firms, double value) {
    double[] each = new double[firms];
    Arrays.fill(each, value);
    return new Trade(each, each, each, value);
  }

  /** The mean of {@code count} equally likely trades. */
  public static Trade mean(int count, IntFunction<Trade> trades) {
    return mean(count, _ -> 1, trades);
  }

  /** The same with weights, which sum to {@code count}. */
  static Trade mean(int count, IntToDoubleFunction weights, IntFunction<Trade> trades) {
    if (count == 1) {
      return trades.apply(0);
    }
    Trade first = trades.apply(0);
    Trade mean = filled(first.firms(), 0);
    double revenue = 0;
    for (int i = 0; i < count; i++) {
      Trade next = i == 0 ? first : trades.apply(i);
      double weight = weights.applyAsDouble(i);
      mean = mean.plus(weight / count, next);
      revenue += weight * next.revenue();
    }
    return mean.withRevenue(revenue / count);
  }

  /** One of which only these totals are known. */
  public static Trade ofTotals(double quantity, double consumerSurplus, double profit) {
    return new Trade(
        new double[] {Double.NaN}, new double[] {quantity}, new double[] {profit}, consumerSurplus);
  }

  /** This mean over periods, with what buyers paid in them. */
  public Trade withRevenue(double revenue) {
    return new Trade(prices, quantities, profits, consumerSurplus, revenue);
  }

  public int firms() {
    return profits.length;
  }

  public double price(int firm) {
    return prices[firm];
  }

  public double quantity(int firm) {
    return quantities[firm];
  }

  public double profit(int firm) {
    return profits[firm];
  }

  /** Every firm's profit, in a new array. */
  public double[] profits() {
    return profits.clone();
  }

  public double consumerSurplus() {
    return consumerSurplus;
  }

  public double totalQuantity() {
    return sum(quantities);
  }

  /** What buyers pay in all, in one period or in a {@link #mean} over several. */
  public double revenue() {
    return !Double.isNaN(meanRevenue)
        ? meanRevenue
        : sum(each(firms(), firm -> prices[firm] * quantities[firm]));
  }

  /** The firms' prices, weighted by what they sell. */
  public double marketPrice() {
    return revenue() / totalQuantity();
  }

  /** Total profit. It is exactly 0 where gains and losses cancel but for rounding. */
  public double producerSurplus() {
    return Rounding.clean(sum(profits), profitScale());
  }

  /** The sum of the profits' absolute values, which the rounding of their total follows. */
  public double profitScale() {
    double scale = 0;
    for (double profit : profits) {
      scale += Math.abs(profit);
    }
    return scale;
  }

  public double totalSurplus() {
    return consumerSurplus + producerSurplus();
  }

  /** This trade plus {@code weight} times another. */
  public Trade plus(double weight, Trade other) {
    return new Trade(
        plus(prices, weight, other.prices),
        plus(quantities, weight, other.quantities),
        plus(profits, weight, other.profits),
        consumerSurplus + weight * other.consumerSurplus);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trade trade
        && Arrays.equals(prices, trade.prices)
        && Arrays.equals(quantities, trade.quantities)
        && Arrays.equals(profits, trade.profits)
        && Double.compare(consumerSurplus, trade.consumerSurplus) == 0;
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(profits);
  }

  @Override
  public String toString() {
    return "prices %s, quantities %s, profits %s, consumer surplus %s"
        .formatted(
            Arrays.toString(prices),
            Arrays.toString(quantities),
            Arrays.toString(profits),
            consumerSurplus);
  }

  /** Adds from the first firm on. A stream would compensate, and so round otherwise. */
  public static double sum(double[] values) {
    double sum = values[0];
    for (int firm = 1; firm < values.length; firm++) {
      sum += values[firm];
    }
    return sum;
  }

  private static double[] plus(double[] base, double weight, double[] other) {
    double[] sum = new double[base.length];
    for (int firm = 0; firm < sum.length; firm++) {
      sum[firm] = base[firm] + weight * other[firm];
    }
    return sum;
  }

  /** An array with an entry for each firm. */
  public static double[] each(int firms, IntToDoubleFunction entry) {
    double[] entries = new double[firms];
    Arrays.setAll(entries, entry);
    return entries;
  }
}
