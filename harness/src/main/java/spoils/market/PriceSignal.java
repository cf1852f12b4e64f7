package spoils.market;

import java.util.Arrays;
import java.util.List;

/** The price of a market with one good, as the only thing that firms observe. */
public interface PriceSignal {
  /** Every price that can occur, rising. Finding them must not take a whole payoff table. */
  List<Double> levels();

  /** The place in {@link #levels} of the price that these actions bring with this shock. */
  int index(int shock, int[] actions);

  /**
   * The place of the level that is nearest to a price, and so differs from it by rounding alone.
   */
  static int nearest(double[] levels, double price) {
    int found = Arrays.binarySearch(levels, price);
    if (found >= 0) {
      return found;
    }
    int above = Math.min(-found - 1, levels.length - 1);
    int below = Math.max(above - 1, 0);
    return price - levels[below] <= levels[above] - price ? below : above;
  }
}
