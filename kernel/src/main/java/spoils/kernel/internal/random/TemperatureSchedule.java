package spoils.kernel.internal.random;

import java.util.Arrays;
import spoils.kernel.Agent;

/** A Boltzmann firm's temperature and random draw in each period of a block. */
public final class TemperatureSchedule {
  private final double[] growth = new double[GeneralSchedule.BLOCK];
  private final long[] draws = new long[GeneralSchedule.BLOCK];
  private final double beta;
  private final double logOfFirst;
  private SplitMix64 random = new SplitMix64(0);
  private double atStart;

  TemperatureSchedule(Agent agent) {
    beta = agent.learner().beta();
    logOfFirst = StrictMath.log(agent.temperature());
    // These are square roots, so that neither factor overflows while the temperature is a double.
    Arrays.setAll(growth, at -> StrictMath.exp(beta * at / 2));
  }

  void reset(SplitMix64 random) {
    this.random = random;
  }

  void moveTo(long start) {
    atStart = StrictMath.exp((beta * (double) start - logOfFirst) / 2);
    random.fill(draws, draws.length);
  }

  /**
   * 1 / (T ln 2), which turns a difference of Q-values into a power of 2. Once T underflows it
   * stays the largest double, and the best actions share all of the chance.
   */
  public double scale(int at) {
    double root = atStart * growth[at];
    double scale = root * root * Boltzmann.LOG2_E;
    return scale < Double.MAX_VALUE ? scale : Double.MAX_VALUE;
  }

  public long draw(int at) {
    return draws[at];
  }
}
