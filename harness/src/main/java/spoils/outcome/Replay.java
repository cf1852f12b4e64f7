package spoils.outcome;

import java.util.ArrayList;
import java.util.List;
import spoils.kernel.Experiment;
import spoils.kernel.Kernel;
import spoils.kernel.KernelChoice;
import spoils.market.Trade;
import spoils.study.Cell;

/**
 * One run played again from its seed, with a look at its greedy policies along the way.
 *
 * @param kernel as the run left it, for its Q-values and policies
 * @param cycle the states of the limit cycle
 */
public record Replay(
    Cell cell, Kernel kernel, Outcome outcome, List<Integer> cycle, List<Point> curve) {
  private static final int MAX_POINTS = 400;

  /** What greedy play would bring if learning stopped after {@code period} periods. */
  public record Point(long period, Trade greedy) {}

  public static Replay of(Cell cell, long seed, Kernel kernel) {
    Experiment experiment = cell.experiment();
    Examiner examiner = new Examiner(cell.market(), experiment);
    kernel.run(experiment, seed);
    long spacing = Math.ceilDiv(kernel.periods(), MAX_POINTS);
    kernel.start(experiment, seed);
    List<Point> curve = new ArrayList<>(List.of(new Point(0, examiner.greedyMean(kernel))));
    while (!kernel.finished()) {
      kernel.advance();
      if (kernel.finished() || kernel.periods() - curve.getLast().period() >= spacing) {
        curve.add(new Point(kernel.periods(), examiner.greedyMean(kernel)));
      }
    }
    return new Replay(cell, kernel, examiner.examine(kernel), examiner.cycle(kernel), curve);
  }

  /**
   * Whether rounding alone decides a tie in this run: it ends in one, or the plain learner, which
   * rounds otherwise, plays it otherwise.
   */
  public boolean turnsOnRounding(long seed) {
    if (endsInATie()) {
      return true;
    }
    try (Kernel plain = KernelChoice.PLAIN.open()) {
      plain.run(kernel.experiment(), seed);
      return !new Examiner(cell.market(), kernel.experiment()).examine(plain).samePlay(outcome);
    }
  }

  private boolean endsInATie() {
    int actions = cell.market().actions(0);
    for (int row = 0; row < 2 * kernel.experiment().states(); row++) {
      int firm = row % 2;
      int state = row / 2;
      int greedy = kernel.action(firm, state);
      double best = kernel.q(firm, state, greedy);
      for (int action = 0; action < actions; action++) {
        if (action != greedy
            && best - kernel.q(firm, state, action) <= 1e-12 * Math.abs(best) + Double.MIN_NORMAL) {
          return true;
        }
      }
    }
    return false;
  }

  /** The level that {@code firm} chose {@code lag} periods before {@code state}, from 1. */
  public double remembered(int state, int lag, int firm) {
    int actions = cell.market().actions(0);
    return cell.market().level(firm, state / Math.powExact(actions, 2 * lag - 1 - firm) % actions);
  }

  /** The level that {@code firm} chooses in {@code state}. */
  public double greedy(int firm, int state) {
    return cell.market().level(firm, kernel.action(firm, state));
  }
}
