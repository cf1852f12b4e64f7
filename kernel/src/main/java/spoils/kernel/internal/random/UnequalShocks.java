package spoils.kernel.internal.random;

import spoils.kernel.StageGame;
import spoils.kernel.internal.math.SplitMix64;

/**
 * Draws shocks with unequal chances, by inverting their distribution. A guide table says where the
 * search starts (Chen and Asau, 1974), so nearly every draw ends at its first comparison, which the
 * processor then predicts.
 */
final class UnequalShocks {
  private static final int BITS = 53;
  private static final int GUIDE_BITS = 10;

  /** A draw of 53 bits gives the first shock whose bound is above it. */
  private final long[] bounds;

  /** By a draw's highest bits, the lowest shock that it can give. */
  private final int[] guide = new int[1 << GUIDE_BITS];

  private final long[] draws = new long[GeneralSchedule.BLOCK];

  UnequalShocks(StageGame game) {
    bounds = new long[game.shocks()];
    double sum = 0;
    for (int shock = 0; shock < bounds.length; shock++) {
      sum += game.chance(shock);
      bounds[shock] = (long) Math.scalb(shock + 1 < bounds.length ? sum : 1, BITS);
    }
    for (int part = 1; part < guide.length; part++) {
      guide[part] = search((long) part << (BITS - GUIDE_BITS), guide[part - 1]);
    }
  }

  int draw(SplitMix64 random) {
    return shockOf(random.nextLong());
  }

  void fill(SplitMix64 random, int[] shocks) {
    random.fill(draws, shocks.length);
    for (int at = 0; at < shocks.length; at++) {
      shocks[at] = shockOf(draws[at]);
    }
  }

  private int shockOf(long bits) {
    return search(bits >>> (Long.SIZE - BITS), guide[(int) (bits >>> (Long.SIZE - GUIDE_BITS))]);
  }

  private int search(long draw, int from) {
    int shock = from;
    while (draw >= bounds[shock]) {
      shock++;
    }
    return shock;
  }
}
