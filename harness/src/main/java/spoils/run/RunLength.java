package spoils.run;

import spoils.kernel.Rematch;
import spoils.kernel.algorithm.QLearning;
import spoils.learning.Learning;
import spoils.study.Cell;
import spoils.study.Explorer;

/** How many periods a cell's runs take, from its settings alone. */
final class RunLength {
  /** Exploration that lasts this many periods for each Q-value also wears a high start down. */
  private static final double ENOUGH_PERIODS = 216;

  /** A start below this share of a firm's profit is lifted by almost any update. */
  private static final double LOW_START = 0.01;

  private RunLength() {}

  /** The periods of a run, with the training before a rematch. */
  static double periods(Cell cell) {
    return training(cell)
            * (cell.learning().rematch() == Rematch.NONE ? 1 : cell.learning().learners().size())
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
    return exploring(cell) < wearingDown(cell)
        && Explorer.of(cell).stream().anyMatch(RunLength::startsHigh);
  }

  /** The periods of a run, or what it takes to wear a high start down if that may be longer. */
  static double generous(Cell cell) {
    double most = (double) cell.learning().maxPeriods();
    return Math.max(periods(cell), mayBeLonger(cell) ? Math.min(wearingDown(cell), most) : 0);
  }

  /** The period by which every firm has stopped exploring. */
  static double exploring(Cell cell) {
    return Explorer.of(cell).stream().mapToDouble(Explorer::end).max().orElseThrow();
  }

  private static double wearingDown(Cell cell) {
    return ENOUGH_PERIODS * cell.size().views() * cell.size().actions();
  }

  private static double phase(Cell cell, double exploring) {
    Learning learning = cell.learning();
    double most = (double) learning.maxPeriods();
    return learning.fixedHorizon()
        ? most
        : Math.min(exploring + (double) learning.stablePeriods(), most);
  }

  private static boolean startsHigh(Explorer firm) {
    return firm.algorithm() instanceof QLearning q
        && !(q.start() instanceof QLearning.Start.Random range
            && range.high() <= LOW_START * firm.profit());
  }
}
