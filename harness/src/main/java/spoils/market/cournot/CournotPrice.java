package spoils.market.cournot;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spoils.market.Grid;
import spoils.market.PriceSignal;
import spoils.market.Totals;
import spoils.market.Trade;
import spoils.settings.BadSetting;

/** The prices that a Cournot market can have, found on first use from its {@link Totals}. */
final class CournotPrice implements PriceSignal {
  private static final int MAX_CANDIDATES = 4_000_000;

  private final double intercept;
  private final double slope;
  private final double[] shocks;
  private final List<Grid> grids;

  /** Empty if there are too many. */
  private volatile double @Nullable [] levels;

  CournotPrice(double intercept, double slope, List<Double> shocks, List<Grid> grids) {
    this.intercept = intercept;
    this.slope = slope;
    this.shocks = shocks.stream().mapToDouble(Double::doubleValue).toArray();
    this.grids = grids;
  }

  double slope() {
    return slope;
  }

  /** The price at a total quantity, under the shock at a place. */
  double under(int shock, double total) {
    return Math.max(intercept + shocks[shock] - slope * total, 0);
  }

  @Override
  public List<Double> levels() {
    return Arrays.stream(prices()).boxed().toList();
  }

  @Override
  public int index(int shock, int[] actions) {
    return index(
        shock,
        Trade.sum(Trade.each(actions.length, firm -> grids.get(firm).levels().get(actions[firm]))));
  }

  int index(int shock, double total) {
    return PriceSignal.nearest(prices(), under(shock, total));
  }

  private double[] prices() {
    double[] found = levels;
    if (found == null) {
      found =
          Totals.of(grids)
              .filter(totals -> (long) totals.size() * shocks.length <= MAX_CANDIDATES)
              .map(this::find)
              .orElse(new double[0]);
      levels = found;
    }
    if (found.length == 0) {
      throw new BadSetting(
          "observe",
          "these quantities and shocks give too many different prices to observe; use fewer of"
              + " them, or space them evenly");
    }
    return found;
  }

  private double[] find(Totals totals) {
    double[] all = new double[totals.size() * shocks.length];
    Arrays.setAll(all, i -> under(i / totals.size(), totals.sum(i % totals.size())));
    double highest = intercept + Arrays.stream(shocks).max().orElseThrow();
    return Totals.distinct(
        all, Math.max(slope * Totals.tolerance(grids.getFirst()), 1e-15 * highest));
  }
}
