package spoils.stats;

import java.util.Arrays;
import spoils.market.Market;
import spoils.measure.Impulse;
import spoils.measure.Measures;
import spoils.measure.RunResult;

/**
 * Each first firm's mean quantity, price or action after a forced deviation, over the runs of a
 * cell.
 */
public final class MeanImpulse {
  private final int firms;

  /** Packed, as {@link Means} are. */
  private final double[] estimates;

  private MeanImpulse(int firms, double[] estimates) {
    this.firms = firms;
    this.estimates = estimates;
  }

  /**
   * The level that {@code firm} plays {@code period} periods after {@code deviator} deviates.
   * Undefined for a firm that the cell lacks.
   */
  public Estimate level(int deviator, int period, int firm) {
    if (deviator >= firms || firm >= firms) {
      return Estimate.UNDEFINED;
    }
    return Estimate.unpacked(estimates, point(firms, deviator, period, firm));
  }

  private static int point(int firms, int deviator, int period, int firm) {
    return (deviator * Impulse.PERIODS + period) * firms + firm;
  }

  /** Adds up runs. */
  static final class Builder {
    private final int firms;
    private final Moments[] moments;
    private final Market market;

    /** Whether each firm's actions are numbers, since words have no mean. */
    private final boolean[] numeric;

    Builder(Market market) {
      firms = market.firstFirms();
      moments = new Moments[firms * firms * Impulse.PERIODS];
      Arrays.setAll(moments, _ -> new Moments());
      this.market = market;
      numeric = new boolean[firms];
      for (int firm = 0; firm < firms; firm++) {
        numeric[firm] = Measures.level(market.choice(), firm).appliesTo(market);
      }
    }

    void add(RunResult run) {
      for (int deviator = 0; deviator < firms; deviator++) {
        for (int period = 0; period < Impulse.PERIODS; period++) {
          for (int firm = 0; firm < firms; firm++) {
            moments[point(firms, deviator, period, firm)].add(
                numeric[firm] ? run.impulse(market, deviator, period, firm) : Double.NaN);
          }
        }
      }
    }

    MeanImpulse build() {
      return new MeanImpulse(
          firms, Estimate.packed(Arrays.stream(moments).map(Moments::mean).toList()));
    }
  }
}
