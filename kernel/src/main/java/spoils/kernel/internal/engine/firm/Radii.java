package spoils.kernel.internal.engine.firm;

import java.util.stream.IntStream;
import spoils.kernel.internal.math.Logarithm;
import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.vectorization.VectorMath;

/** UCB's √(2 ln t) for each period of a block, worked out once for all firms. */
final class Radii {
  private static final int BLOCK = GeneralSchedule.BLOCK;
  private static final double[] INDICES = IntStream.range(0, BLOCK).asDoubleStream().toArray();

  /** By index. Those of periods 0 and 1 are never read. */
  final double[] radii = new double[BLOCK];

  private final boolean vectors;
  private long start = -1;

  Radii(boolean vectors) {
    this.vectors = vectors;
  }

  /** Makes them those of the block that starts in a period. */
  void moveTo(long period) {
    if (period == start) {
      return;
    }
    start = period;
    double first = (double) period;
    for (int at = 0; at < BLOCK; at++) {
      radii[at] = first + INDICES[at];
    }
    if (vectors) {
      VectorMath.rootsOfLogarithms(radii, BLOCK, 2);
    } else {
      for (int at = 0; at < BLOCK; at++) {
        radii[at] = Math.sqrt(2 * Logarithm.of(radii[at]));
      }
    }
  }
}
