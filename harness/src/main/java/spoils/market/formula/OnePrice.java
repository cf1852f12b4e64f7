package spoils.market.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spoils.market.Joints;
import spoils.market.Market;
import spoils.market.PriceSignal;
import spoils.math.Rounding;
import spoils.settings.BadSetting;

/** The prices of a market in which all firms get the same, found on first use from all outcomes. */
final class OnePrice implements PriceSignal {
  private static final int MAX_OUTCOMES = 4_000_000;

  private final Market market;
  private volatile @Nullable List<Double> levels;

  OnePrice(Market market) {
    this.market = market;
  }

  @Override
  public List<Double> levels() {
    List<Double> found = levels;
    if (found == null) {
      found = find();
      levels = found;
    }
    return found;
  }

  /** A level is the lowest of the prices that differ from it by rounding alone. */
  @Override
  public int index(int shock, int[] actions) {
    int found = Collections.binarySearch(levels(), market.realised(shock, actions).price(0));
    return found >= 0 ? found : -found - 2;
  }

  private List<Double> find() {
    Joints joints = new Joints(market.actions());
    int shocks = market.shocks();
    if ((double) joints.count() * shocks > MAX_OUTCOMES) {
      throw new BadSetting(
          "observe",
          "these quantities and shocks give too many outcomes to find their prices; use fewer of"
              + " them");
    }
    double[] all = new double[joints.count() * shocks];
    Arrays.setAll(
        all, place -> market.realised(place % shocks, joints.actions(place / shocks)).price(0));
    Arrays.sort(all);
    double typical = Math.abs(all[all.length / 2]);
    List<Double> distinct = new ArrayList<>(List.of(all[0]));
    for (double price : all) {
      if (Rounding.clean(price - distinct.getLast(), typical + Math.abs(price)) != 0) {
        distinct.add(price);
      }
    }
    return List.copyOf(distinct);
  }
}
