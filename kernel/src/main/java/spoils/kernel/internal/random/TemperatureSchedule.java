package spoils.kernel.internal.random;

import java.util.Arrays;
import spoils.kernel.Exploration;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.math.SplitMix64;

/** A Boltzmann firm's temperature and random draw in each period of a block. */
public final class TemperatureSchedule {
  private final double[] growth = new double[GeneralSchedule.BLOCK];
  private final double[] scales = new double[GeneralSchedule.BLOCK];
  private final long[] draws = new long[GeneralSchedule.BLOCK];
  private final double beta;
  private final double logOfFirst;
  private final int lead;
  private SplitMix64 random = new SplitMix64(0);
  private long openingDraw;

  TemperatureSchedule(Exploration exploration, int lead) {
    beta = exploration.beta();
    logOfFirst = StrictMath.log(exploration.temperature());
    this.lead = lead;
    // These are square roots, so that neither factor overflows while the temperature is a double.
    Arrays.setAll(growth, at -> StrictMath.exp(beta * at / 2));
  }

  void reset(SplitMix64 random) {
    this.random = random;
    openingDraw = lead > 0 ? random.nextLong() : 0;
  }

  void moveTo(long start) {
    double atStart = root(start + lead);
    for (int at = 0; at < scales.length; at++) {
      scales[at] = scaleOf(atStart * growth[at]);
    }
    random.fill(draws, draws.length);
  }

  /**
   * 1 / (T ln 2), which turns a difference of Q-values into a power of 2. Once T underflows it
   * stays the largest double, and the best actions share all of the chance.
   */
  public double scale(int at) {
    return scales[at];
  }

  public long draw(int at) {
    return draws[at];
  }

  /** The block's scales. */
  public double[] scales() {
    return scales;
  }

  public long[] draws() {
    return draws;
  }

  /** The scale of a SARSA firm's {@linkplain Schedule#opening opening}. */
  public double openingScale() {
    return scaleOf(root(0));
  }

  public long openingDraw() {
    return openingDraw;
  }

  /** The square root of 1 / T in a period. */
  private double root(long period) {
    return StrictMath.exp((beta * (double) period - logOfFirst) / 2);
  }

  private static double scaleOf(double root) {
    return Math.min(root * root * Boltzmann.LOG2_E, Double.MAX_VALUE);
  }
}
