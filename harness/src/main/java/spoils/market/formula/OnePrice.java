package spoils.market.formula;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import spoils.market.Joints;
import spoils.market.Market;
import spoils.market.Outcomes;
import spoils.market.PriceSignal;
import spoils.market.Totals;
import spoils.math.Rounding;
import spoils.settings.BadSetting;

/**
 * The prices of a market in which all firms get the same, found on first use. They come from all
 * outcomes or, if those are too many, from one for each total quantity.
 */
final class OnePrice implements PriceSignal {
  private static final int MAX_OUTCOMES = 4_000_000;

  private final Market market;
  private volatile double @Nullable [] levels;

  OnePrice(Market market) {
    this.market = market;
  }

  @Override
  public List<Double> levels() {
    return Arrays.stream(prices()).boxed().toList();
  }

  @Override
  public int index(int shock, int[] actions) {
    return index(market.realised(shock, actions).price(0));
  }

  int index(double price) {
    return PriceSignal.nearest(prices(), price);
  }

  private double[] prices() {
    double[] found = levels;
    if (found == null) {
      found = find();
      levels = found;
    }
    return found;
  }

  private double[] find() {
    if (new Outcomes(market).count() <= MAX_OUTCOMES) {
      Joints joints = new Joints(market.actions());
      return at(joints.count(), joints::actions);
    }
    Totals totals =
        Totals.of(market.grids())
            .filter(all -> (double) all.size() * market.shocks() * market.firms() <= MAX_OUTCOMES)
            .orElseThrow(
                () ->
                    tooMany(
                        "give too many different totals; give all firms the same evenly spaced"
                            + " quantities, or fewer"));
    double[] found = at(totals.size(), totals::actions);
    double scale = Math.max(-found[0], found[found.length - 1]);
    new Outcomes(market)
        .check(
            () ->
                (_, shock, actions) -> {
                  double price = market.realised(shock, actions).price(0);
                  if (Math.abs(found[PriceSignal.nearest(found, price)] - price) > 1e-7 * scale) {
                    throw tooMany(
                        "give too many outcomes, as the price does not follow from the total"
                            + " quantity; use fewer of them");
                  }
                });
    return found;
  }

  private static BadSetting tooMany(String why) {
    return new BadSetting("observe", "to find their prices, these quantities and shocks " + why);
  }

  /**
   * Of some joint actions. A level is the lowest of those that differ from it by rounding alone.
   */
  private double[] at(int count, IntFunction<int[]> actions) {
    int shocks = market.shocks();
    double[] all = new double[count * shocks];
    Arrays.setAll(
        all, place -> market.realised(place % shocks, actions.apply(place / shocks)).price(0));
    Arrays.sort(all);
    double typical = Math.abs(all[all.length / 2]);
    int distinct = 1;
    for (double price : all) {
      if (Rounding.clean(price - all[distinct - 1], typical + Math.abs(price)) != 0) {
        all[distinct++] = price;
      }
    }
    return Arrays.copyOf(all, distinct);
  }
}
