package spoils.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A Boltzmann firm's temperature and random draw in each period of a block. */
final class TemperatureSchedule {
  private final double[] growth = new double[GeneralSchedule.BLOCK];
  private final long[] draws = new long[GeneralSchedule.BLOCK];
  private SplittableRandom random = new SplittableRandom(0);
  private double beta;
  private double logOfFirst;
  private double atStart;

  void reset(Agent agent, SplittableRandom random) {
    this.random = random;
    logOfFirst = StrictMath.log(agent.temperature());
    if (beta != agent.learner().beta()) {
      beta = agent.learner().beta();
      // Halves, so that neither factor overflows while the temperature is still a double.
      Arrays.setAll(growth, at -> StrictMath.exp(beta * at / 2));
    }
  }

  void moveTo(long start) {
    atStart = StrictMath.exp((beta * (double) start - logOfFirst) / 2);
    for (int at = 0; at < draws.length; at++) {
      draws[at] = random.nextLong();
    }
  }

  /**
   * 1 / (T ln 2), which turns a difference of Q-values into a power of 2. Once T underflows it
   * stays the largest double, and the best actions share all of the chance.
   */
  double scale(int at) {
    double root = atStart * growth[at];
    double scale = root * root * Boltzmann.LOG2_E;
    return scale < Double.MAX_VALUE ? scale : Double.MAX_VALUE;
  }

  long draw(int at) {
    return draws[at];
  }
}
