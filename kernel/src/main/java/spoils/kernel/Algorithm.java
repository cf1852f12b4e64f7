package spoils.kernel;

/**
 * How a firm plays and learns: a formula with its parameters. It is immutable, and makes a {@link
 * Player} for each run. Those that ship are in {@code spoils.kernel.algorithm}.
 */
@FunctionalInterface
public interface Algorithm {
  /** A player that has learned nothing yet. */
  Player start(Seat seat, Player.Chance chance);

  /** What {@link Player.Chance#pick} follows. */
  default Exploration exploration() {
    return Exploration.NONE;
  }

  /**
   * The weight of the next period's profit against this one's. The tests of collusion use it too.
   */
  default double discount() {
    return 0;
  }

  /** False if its play never changes. It is then neither trained before a rematch, nor tested. */
  default boolean learns() {
    return true;
  }

  /**
   * Whether what it learns is an action for each view, which it would keep to if it stopped
   * exploring. If not, its runs need a horizon, and only their actual play has a meaning.
   */
  default boolean hasPolicy() {
    return true;
  }

  /** Whether it chooses its next action before it observes a move, as SARSA does. */
  default boolean choosesAhead() {
    return false;
  }

  /** Throws {@link BadOption} if it cannot play in this seat. */
  default void check(Seat seat) {}
}
