package spoils.market;

import java.util.List;
import spoils.kernel.Game;

/** Two firms, their grids of actions, and what they earn. Immutable. Firms are 0 and 1. */
public interface Market {
  /** What a firm sets. */
  enum Choice {
    QUANTITY,
    PRICE
  }

  Choice choice();

  /** The number of actions of each firm. */
  int actions();

  /** The quantity or price that an action stands for. It rises with the action. */
  double level(int firm, int action);

  /** One period in which firm 0 plays {@code first} and firm 1 {@code second}. */
  Trade trade(int first, int second);

  /** The static Nash equilibrium, off the grid if need be. */
  Trade nash();

  /** The outcome with the highest joint profit, off the grid if need be. */
  Trade joint();

  /** The predictions that runs are set against: the same concepts for every market of a type. */
  default List<Prediction> predictions() {
    return List.of(Prediction.of(Concept.NASH, nash()), Prediction.of(Concept.MONOPOLY, joint()));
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
