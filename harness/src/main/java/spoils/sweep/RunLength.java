package spoils.sweep;

import spoils.kernel.Agent;
import spoils.kernel.InitialQ;
import spoils.kernel.Rematch;
import spoils.market.Market;
import spoils.study.Cell;
import spoils.study.Learning;

/** How many periods a cell's runs take, from its settings alone. */
final class RunLength {
  /** Policies settle once ε has fallen by about e to this power. */
  private static final double DECAYS = 7.2;

  /** Boltzmann play settles once the temperature has fallen to this share of a firm's profit. */
  private static final double SETTLED_TEMPERATURE = 1e-4;

  /** Exploration that tries each Q-value this often also wears an optimistic start down. */
  private static final double ENOUGH_TRIES = 30;

  /** A start below this share of a firm's profit is lifted by almost any update. */
  private static final double LOW_START = 0.01;

  private RunLength() {}

  /** The periods of a run, with the training before a rematch. */
  static double periods(Cell cell) {
    return training(cell) * (cell.learning().rematch() == Rematch.NONE ? 1 : cell.market().firms())
        + meeting(cell);
  }

  /** Those of the whole run, or of one firm's training before a rematch. */
  static double training(Cell cell) {
    return phase(cell, exploring(cell));
  }

  /** Those after the firms of a rematch have met. */
  static double meeting(Cell cell) {
    return switch (cell.learning().rematch()) {
      case NONE, FROZEN -> 0;
      case GREEDY -> phase(cell, 0);
      case EXPLORING -> training(cell);
    };
  }

  /**
   * Whether runs may take far longer than exploration does. A firm that starts with high Q-values
   * tries each until it has fallen, and how long that takes depends on the whole game.
   */
  static boolean mayBeLonger(Cell cell) {
    if (cell.learning().fixedHorizon()) {
      return false;
    }
    double entries = cell.size().states() * cell.size().actions();
    double profit = profit(cell.market());
    return exploring(cell) / DECAYS < ENOUGH_TRIES * entries
        && cell.learning().agents().stream()
            .anyMatch(
                agent ->
                    agent.initialQ() == InitialQ.UNIFORM_RIVAL
                        || agent.initialHigh() > LOW_START * profit);
  }

  /** The periods in which some firm explores. */
  static double exploring(Cell cell) {
    return cell.learning().agents().stream()
        .mapToDouble(agent -> exploring(agent, cell.market()))
        .max()
        .orElseThrow();
  }

  private static double phase(Cell cell, double exploring) {
    Learning learning = cell.learning();
    double most = (double) learning.maxPeriods();
    return learning.fixedHorizon()
        ? most
        : Math.min(exploring + (double) learning.stablePeriods(), most);
  }

  private static double exploring(Agent agent, Market market) {
    double decays =
        agent.boltzmann()
            ? StrictMath.log(agent.temperature() / (SETTLED_TEMPERATURE * profit(market)))
            : DECAYS + StrictMath.log(agent.epsilon());
    return Math.max(0, decays) / agent.learner().beta();
  }

  /** A firm's share of the monopoly profit, as the market's scale. */
  private static double profit(Market market) {
    double profit = market.joint().profitScale() / market.firms();
    return profit > 0 ? profit : 1;
  }
}
