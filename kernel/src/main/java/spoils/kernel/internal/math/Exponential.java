package spoils.kernel.internal.math;

import java.util.stream.IntStream;

/**
 * The weight 2⁵² exp(gap) of a score in a softmax, as a whole number: those add up alike in any
 * order. The gap is cut into <em>steps</em> of ln 2 / 1024. A table gives the weight of the nearest
 * whole number of steps, the <em>anchor</em>, and a cubic the rest, to a relative error near 1e-15.
 */
public final class Exponential {
  private static final int BITS = 10;

  /** The steps in a gap of 1. */
  public static final double STEPS = (1 << BITS) / Boltzmann.LN_2;

  public static final double C1 = 1 / STEPS;
  public static final double C2 = C1 * C1 / 2;
  public static final double C3 = C2 * C1 / 3;

  /** Adding this rounds a weight to a whole number, and leaves that in the lowest bits. */
  public static final double WHOLE = 0x1p52;

  private static final double LOWEST = Boltzmann.LOWEST_POWER * (1 << BITS);

  private static final long[] BITS_OF_WEIGHTS =
      IntStream.range(0, 1 << BITS)
          .mapToLong(step -> Double.doubleToRawLongBits(WHOLE * StrictMath.exp(step * C1)))
          .toArray();

  private Exponential() {}

  /** For a gap that is at most 0. */
  public static long weight(double gap) {
    double steps = gap * STEPS;
    double anchor = anchor(steps);
    return weight(base(anchor), steps - anchor);
  }

  public static double anchor(double steps) {
    return Math.rint(steps);
  }

  /** The weight of an anchor. */
  public static double base(double anchor) {
    if (!(anchor > LOWEST)) {
      return 0;
    }
    long steps = Double.doubleToRawLongBits(anchor + Boltzmann.ROUNDER);
    return Double.longBitsToDouble(
        BITS_OF_WEIGHTS[(int) steps & ((1 << BITS) - 1)] + (steps >>> BITS << 52));
  }

  /** The weight that lies {@code rest} steps from an anchor's. */
  public static long weight(double base, double rest) {
    double weight = ((rest * C1 + 1) + rest * rest * (rest * C3 + C2)) * base;
    return Double.doubleToRawLongBits(weight + WHOLE) - Double.doubleToRawLongBits(WHOLE);
  }
}
