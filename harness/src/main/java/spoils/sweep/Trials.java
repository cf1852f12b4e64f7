package spoils.sweep;

import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;
import spoils.study.Cell;

/**
 * Finds the length of runs that {@link RunLength#mayBeLonger} by playing one of them. All trials
 * share a budget of periods and not of time, so the answer is the same on every machine.
 */
final class Trials {
  /** In the units of {@link PeriodCost}: a few seconds. */
  private static final double BUDGET = 6e8;

  /** What compiling the kernel for a cell may take of that. */
  private static final double A_TRIAL = 1e7;

  private static final double MAX_BYTES = 1e8;

  /**
   * The periods of a run, with any training.
   *
   * @param open whether they are only a lower bound
   */
  record Length(double periods, boolean open) {}

  private final PeriodCost cost = new PeriodCost(KernelChoice.VECTOR);
  private double left = BUDGET;

  Length of(Cell cell) {
    double expected = RunLength.periods(cell);
    if (!RunLength.mayBeLonger(cell)) {
      return new Length(expected, false);
    }
    double perPeriod = cost.of(cell);
    double affordable = (left - A_TRIAL) / perPeriod;
    if (expected > affordable || cell.size().runBytes() + cell.size().tableBytes() > MAX_BYTES) {
      return new Length(expected, true);
    }
    try (Simulator run = Simulator.open(KernelChoice.AUTO)) {
      run.start(cell.scenario(), 1);
      while (!run.finished() && played(run) < affordable) {
        run.advance();
      }
      left -= A_TRIAL + perPeriod * played(run);
      return new Length(played(run), !run.finished());
    }
  }

  private static double played(Simulator run) {
    return (double) (run.trainingPeriods() + run.periods());
  }
}
