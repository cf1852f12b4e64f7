package spoils.kernel.internal.math;

/**
 * Standard normal draws by Box and Muller's method, which rejects none, and so suits vectors. They
 * are made a batch at a time: one half of its random words give radii, and the other half angles.
 *
 * <p>An angle x lies within an eighth of a turn of 0, where Taylor's series is short. Then cos x ±
 * sin x are √2 times the sine and cosine of an angle in the first quadrant, and two more random
 * bits give them signs.
 */
public final class Normals {
  /** Turns {@link #BATCH} random words into as many draws. */
  @FunctionalInterface
  public interface Transform {
    void apply(long[] words, double[] draws);
  }

  public static final int BATCH = 256;
  public static final int HALF = BATCH / 2;

  public static final double S1 = -1.0 / (2 * 3);
  public static final double S2 = -S1 / (4 * 5);
  public static final double S3 = -S2 / (6 * 7);
  public static final double S4 = -S3 / (8 * 9);
  public static final double S5 = -S4 / (10 * 11);
  public static final double S6 = -S5 / (12 * 13);
  public static final double S7 = -S6 / (14 * 15);

  private final Transform transform;
  private final long[] words = new long[BATCH];
  private final double[] draws = new double[BATCH];
  private SplitMix64 random = new SplitMix64(0);
  private int next = BATCH;

  public Normals(Transform transform) {
    this.transform = transform;
  }

  public void drawFrom(SplitMix64 source) {
    random = source;
    next = BATCH;
  }

  public double next() {
    if (next == BATCH) {
      refill();
    }
    return draws[next++];
  }

  private void refill() {
    random.fill(words, BATCH);
    transform.apply(words, draws);
    next = 0;
  }

  /** The {@link Transform}, one pair at a time. */
  public static void transform(long[] words, double[] draws) {
    for (int at = 0; at < HALF; at++) {
      pair(words[at], words[HALF + at], draws, at);
    }
  }

  /** Writes the two draws of a radius and an angle, at a place and half a batch on. */
  public static void pair(long radial, long angular, double[] draws, int at) {
    double radius = Math.sqrt(-Logarithm.of(2 - fromOneToTwo(radial)));
    double x = (fromOneToTwo(angular) - 1.5) * (Math.PI / 2);
    double z = x * x;
    double z2 = z * z;
    double low = (z * S1 + 1) + z2 * (z * S3 + S2);
    double high = (z * S5 + S4) + z2 * (z * S7 + S6);
    double sine = x * (low + (z2 * z2) * high);
    double cosine = Math.sqrt(1 - sine * sine);
    draws[at] = signed(radius * (cosine + sine), angular << 63);
    draws[HALF + at] = signed(radius * (cosine - sine), angular >>> 1 << 63);
  }

  /** Uniform on [1, 2), from a word's upper 52 bits. */
  private static double fromOneToTwo(long word) {
    return Double.longBitsToDouble((word >>> 12) | Boltzmann.BITS_OF_ONE);
  }

  private static double signed(double size, long sign) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(size) ^ sign);
  }
}
