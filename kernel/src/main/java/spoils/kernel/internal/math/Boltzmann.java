package spoils.kernel.internal.math;

/**
 * The weight of an action under Boltzmann (softmax) exploration, as a whole number: 2⁵² for the
 * best action, and less in proportion to exp(Q / T). Whole numbers add up alike in any order, so
 * the choice is the same at every vector width; they resolve a chance as finely as a double does.
 *
 * <p>The power of 2 is our own arithmetic, since the JDK's vector one differs between processors: a
 * whole part that goes into the exponent, and Taylor's series to the last bit for the rest.
 */
public final class Boltzmann {
  public static final double LN_2 = 0.6931471805599453;
  public static final double LOG2_E = 1 / LN_2;

  /** The best action's weight is 2 to this power. */
  public static final int BITS = 52;

  /** Every lower power has the weight 0. */
  public static final double LOWEST_POWER = -60;

  /** Adding this leaves the nearest whole number in the lowest bits. */
  public static final double ROUNDER = 0x1.8p52;

  public static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);

  public static final double C1 = LN_2;
  public static final double C2 = C1 * LN_2 / 2;
  public static final double C3 = C2 * LN_2 / 3;
  public static final double C4 = C3 * LN_2 / 4;
  public static final double C5 = C4 * LN_2 / 5;
  public static final double C6 = C5 * LN_2 / 6;
  public static final double C7 = C6 * LN_2 / 7;
  public static final double C8 = C7 * LN_2 / 8;
  public static final double C9 = C8 * LN_2 / 9;
  public static final double C10 = C9 * LN_2 / 10;
  public static final double C11 = C10 * LN_2 / 11;
  public static final double C12 = C11 * LN_2 / 12;

  private Boltzmann() {}

  /**
   * The weight of an action that lies {@code gap} ≤ 0 from the best, where the {@code scale} turns
   * that into a power of 2.
   */
  public static long weight(double gap, double scale) {
    double power = gap * scale;
    if (!(power > LOWEST_POWER)) {
      return 0;
    }
    double rounded = power + ROUNDER;
    double r = power - (rounded - ROUNDER);
    // Estrin's order keeps the chain of dependent operations short.
    double r2 = r * r;
    double r4 = r2 * r2;
    double low = (r * C1 + 1) + r2 * (r * C3 + C2);
    double middle = (r * C5 + C4) + r2 * (r * C7 + C6);
    double high = (r * C9 + C8) + r2 * (r * C11 + C10) + r4 * C12;
    double series = low + r4 * middle + (r4 * r4) * high;
    long bits = Double.doubleToRawLongBits(series) + (Double.doubleToRawLongBits(rounded) << 52);
    return Double.doubleToRawLongBits(Double.longBitsToDouble(bits) + 1) - BITS_OF_ONE;
  }

  /** The point, from 0 to below the {@code total} of the weights, that a random draw picks. */
  public static long target(long draw, long total) {
    return Math.unsignedMultiplyHigh(draw, total);
  }
}
