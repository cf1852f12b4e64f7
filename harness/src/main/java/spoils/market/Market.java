package spoils.market;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spoils.kernel.Game;

/** Firms, their grids of actions, and what they earn. Immutable. Firms count from 0. */
public interface Market {
  /** What a firm sets. */
  enum Choice {
    QUANTITY,
    PRICE;

    /** Its name in CSV files. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** What {@code firm} has set in a trade. */
    public double level(Trade trade, int firm) {
      return this == QUANTITY ? trade.quantity(firm) : trade.price(firm);
    }
  }

  Choice choice();

  int firms();

  /** The number of actions of each firm. */
  int actions();

  /** The quantity or price that an action stands for. It rises with the action. */
  double level(int firm, int action);

  /** One period in which each firm plays its entry of {@code actions}. */
  Trade trade(int... actions);

  /** The static Nash equilibrium, off the grid if need be. */
  Trade nash();

  /** The outcome with the highest joint profit, off the grid if need be. */
  Trade joint();

  /** The predictions that runs are set against: the same concepts for every market of a type. */
  default List<Prediction> predictions() {
    return List.of(Prediction.of(Concept.NASH, nash()), Prediction.of(Concept.MONOPOLY, joint()));
  }

  /** The Pareto frontier, if theory gives one for this kind of market. */
  default Optional<Frontier> frontier() {
    return Optional.empty();
  }

  /** The consumer surplus that stands for a cell, given its means over periods and runs. */
  default double surplusOfCell(double totalQuantity, double consumerSurplus) {
    return consumerSurplus;
  }

  /** The payoff table, which is all that the kernel sees. */
  default Game game() {
    return new Game(actions(), (firm, first, second) -> trade(first, second).profit(firm));
  }
}
