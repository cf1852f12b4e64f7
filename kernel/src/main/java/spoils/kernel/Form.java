package spoils.kernel;

import java.util.Optional;

/**
 * What is known of a game's form, such as that profits depend on the rivals only through a sum. It
 * makes a period cost time in proportion to the firms.
 */
@FunctionalInterface
public interface Form {
  Oracle oracle();

  /**
   * Whether, in a game that {@linkplain StageGame#fitsTable fits a table}, its oracles give the
   * very bits of the game's {@link StageGame.Profits}.
   */
  default boolean roundsAlike() {
    return true;
  }

  /**
   * What each of a firm's actions earns on average over the shocks and all actions of its rivals,
   * if the form gives that exactly. In a game that fits a table it must have the bits of the sum
   * over all joint actions in their order, divided by their number.
   */
  default Optional<double[]> againstUniformRivals(int firm) {
    return Optional.empty();
  }
}
