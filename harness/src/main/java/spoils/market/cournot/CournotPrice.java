package spoils.market.cournot;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoils.market.PriceSignal;
import spoils.market.Trade;
import spoils.settings.BadSetting;

/**
 * The prices that a Cournot market can have, found on first use. They come from the distinct total
 * quantities, which grow one firm at a time and are far fewer than the joint actions.
 */
final class CournotPrice implements PriceSignal {
  private static final int MAX_CANDIDATES = 4_000_000;

  private final double intercept;
  private final double slope;
  private final double[] shocks;
  private final double[] grid;
  private final int firms;

  /** Empty if there are too many. */
  private volatile @Nullable List<Double> levels;

  CournotPrice(double intercept, double slope, List<Double> shocks, List<Double> grid, int firms) {
    this.intercept = intercept;
    this.slope = slope;
    this.shocks = shocks.stream().mapToDouble(Double::doubleValue).toArray();
    this.grid = grid.stream().mapToDouble(Double::doubleValue).toArray();
    this.firms = firms;
  }

  /** The price at a total quantity, with a shock of this size. */
  double at(double total, double shock) {
    return Math.max(intercept + shock - slope * total, 0);
  }

  @Override
  public List<Double> levels() {
    List<Double> found = levels;
    if (found == null) {
      found = Arrays.stream(find()).boxed().toList();
      levels = found;
    }
    if (found.isEmpty()) {
      throw new BadSetting(
          "observe",
          "these quantities and shocks give too many different prices to observe; use fewer of"
              + " them, or space them evenly");
    }
    return found;
  }

  @Override
  public int index(int shock, int[] actions) {
    double price = at(Trade.sum(Trade.each(firms, firm -> grid[actions[firm]])), shocks[shock]);
    List<Double> all = levels();
    int found = Collections.binarySearch(all, price);
    if (found >= 0) {
      return found;
    }
    int above = Math.min(-found - 1, all.size() - 1);
    int below = Math.max(above - 1, 0);
    return price - all.get(below) <= all.get(above) - price ? below : above;
  }

  private double[] find() {
    // Totals differ by rounding if they are a ten-millionth of a step apart, as 0.1 + 0.2 and 0.3.
    double step =
        IntStream.range(1, grid.length).mapToDouble(i -> grid[i] - grid[i - 1]).min().orElseThrow();
    double tolerance = Math.max(1e-7 * step, 1e-14 * grid[grid.length - 1]);
    double[] totals = grid;
    for (int firm = 1; firm < firms; firm++) {
      totals = distinct(totals, grid, Double::sum, tolerance);
    }
    double highest = intercept + Arrays.stream(shocks).max().orElseThrow();
    return distinct(totals, shocks, this::at, Math.max(slope * tolerance, 1e-15 * highest));
  }

  /** The distinct results for all pairs, rising; none if there are too many pairs. */
  private static double[] distinct(
      double[] firsts, double[] seconds, DoubleBinaryOperator operator, double tolerance) {
    if ((long) firsts.length * seconds.length > MAX_CANDIDATES) {
      return new double[0];
    }
    double[] all = new double[firsts.length * seconds.length];
    Arrays.setAll(
        all, i -> operator.applyAsDouble(firsts[i % firsts.length], seconds[i / firsts.length]));
    Arrays.sort(all);
    int count = 0;
    for (double value : all) {
      if (count == 0 || value - all[count - 1] > tolerance) {
        all[count++] = value;
      }
    }
    return Arrays.copyOf(all, count);
  }
}
