package spoils.run;

import java.util.ArrayList;
import java.util.List;
import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;
import spoils.study.Cell;

/**
 * Finds the length of runs that {@link RunLength#mayBeLonger} by playing some of them. All trials
 * share a budget of periods and not of time, so the answer is the same on every machine.
 */
final class Trials {
  /** In the units of {@link PeriodCost}: a few seconds. */
  private static final double BUDGET = 1.2e9;

  /** What compiling the kernel for a cell may take of that. */
  private static final double A_TRIAL = 1e7;

  /** One run may be half or twice as long as its cell's mean, so a cell gets up to this many. */
  private static final int ROUNDS = 3;

  private static final double MAX_BYTES = 1e8;

  /**
   * The periods of a run, with any training.
   *
   * @param open whether they are only a lower bound
   */
  record Length(double periods, boolean open) {}

  private final PeriodCost cost = new PeriodCost(KernelChoice.VECTOR);
  private double left = BUDGET;

  private Trials() {}

  /** The mean length in each cell. Every cell has its first trial before any has a second. */
  static List<Length> of(List<Cell> cells) {
    Trials trials = new Trials();
    List<Length> lengths = new ArrayList<>(cells.stream().map(trials::first).toList());
    for (int seed = 2; seed <= ROUNDS; seed++) {
      for (int index = 0; index < cells.size(); index++) {
        Cell cell = cells.get(index);
        Length mean = lengths.get(index);
        // With less room a long run would be cut short, and the mean would come out too low.
        if (RunLength.mayBeLonger(cell)
            && !mean.open()
            && trials.affordable(cell) > 3 * mean.periods()) {
          double periods = trials.play(cell, seed).periods();
          lengths.set(index, new Length(mean.periods() + (periods - mean.periods()) / seed, false));
        }
      }
    }
    return lengths;
  }

  private Length first(Cell cell) {
    double expected = RunLength.periods(cell);
    if (!RunLength.mayBeLonger(cell)) {
      return new Length(expected, false);
    }
    if (expected > affordable(cell)
        || cell.size().runBytes() + cell.size().tableBytes() > MAX_BYTES) {
      return new Length(expected, true);
    }
    return play(cell, 1);
  }

  private Length play(Cell cell, int seed) {
    double affordable = affordable(cell);
    try (Simulator run = Simulator.open(KernelChoice.AUTO)) {
      run.start(cell.scenario(), seed);
      while (!run.finished() && played(run) < affordable) {
        run.advance();
      }
      left -= A_TRIAL + cost.of(cell) * played(run);
      return new Length(played(run), !run.finished());
    }
  }

  /** The periods of this cell that the rest of the budget pays for. */
  private double affordable(Cell cell) {
    return (left - A_TRIAL) / cost.of(cell);
  }

  private static double played(Simulator run) {
    return (double) (run.trainingPeriods() + run.periods());
  }
}
