package spoils.market;

import java.util.List;

/** The price of a market with one good, as the only thing that firms observe. */
public interface PriceSignal {
  /** Every price that can occur, rising. Finding them must not take a whole payoff table. */
  List<Double> levels();

  /** The place in {@link #levels} of the price that these actions bring with this shock. */
  int index(int shock, int[] actions);
}
