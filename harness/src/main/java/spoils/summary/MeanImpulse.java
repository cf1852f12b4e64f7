package spoils.summary;

import java.util.Arrays;
import spoils.market.Market;
import spoils.outcome.Impulse;
import spoils.outcome.Outcome;

/** Both firms' mean quantity or price after a forced deviation, over the runs of a cell. */
public final class MeanImpulse {
  private static final int POINTS = 2 * 2 * Impulse.PERIODS;

  /** Each estimate's four numbers in a row: 20,000 cells of objects would crowd the heap. */
  private final double[] estimates;

  private MeanImpulse(double[] estimates) {
    this.estimates = estimates;
  }

  /** The level that {@code firm} plays {@code period} periods after {@code deviator} deviates. */
  public Estimate level(int deviator, int period, int firm) {
    int at = 4 * point(deviator, period, firm);
    return new Estimate(estimates[at], estimates[at + 1], estimates[at + 2], estimates[at + 3]);
  }

  private static int point(int deviator, int period, int firm) {
    return (deviator * Impulse.PERIODS + period) * 2 + firm;
  }

  /** Adds up runs. */
  static final class Builder {
    private final Moments[] moments = new Moments[POINTS];
    private final double[][] levels;

    Builder(Market market) {
      Arrays.setAll(moments, _ -> new Moments());
      levels = new double[2][market.actions(0)];
      Arrays.setAll(levels[0], action -> market.level(0, action));
      Arrays.setAll(levels[1], action -> market.level(1, action));
    }

    void add(Outcome run) {
      for (int deviator = 0; deviator < 2; deviator++) {
        Impulse impulse = run.firm(deviator).impulse();
        for (int period = 0; period < Impulse.PERIODS; period++) {
          moments[point(deviator, period, 0)].add(levels[0][impulse.action(period, 0)]);
          moments[point(deviator, period, 1)].add(levels[1][impulse.action(period, 1)]);
        }
      }
    }

    MeanImpulse build() {
      return new MeanImpulse(
          Arrays.stream(moments)
              .map(Moments::mean)
              .flatMapToDouble(
                  e -> Arrays.stream(new double[] {e.value(), e.se(), e.low(), e.high()}))
              .toArray());
    }
  }
}
