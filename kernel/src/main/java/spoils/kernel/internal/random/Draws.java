package spoils.kernel.internal.random;

/** Uniform draws of our own, so that results cannot change with the JDK's. */
public final class Draws {
  private Draws() {}

  /** Uniform on [0, 1), with 53 bits. */
  public static double unit(SplitMix64 random) {
    return unit(random.nextLong());
  }

  /** The same from a number of the stream. */
  public static double unit(long bits) {
    return (bits >>> 11) * 0x1p-53;
  }

  /** Exactly uniform on 0 to {@code bound} − 1, by Lemire's multiply-and-reject method. */
  public static int below(SplitMix64 random, int bound) {
    while (true) {
      long product = (random.nextLong() >>> 32) * bound;
      long fraction = product & 0xFFFF_FFFFL;
      if (fraction >= bound || fraction >= (1L << 32) % bound) {
        return (int) (product >>> 32);
      }
    }
  }

  /**
   * Fills an array with such draws, several from each 64 bits: multiplying by the bound again and
   * again yields one digit after another. The rejection that makes them exact is for the bound's
   * whole power (Brackett-Rozinsky and Lemire, 2024).
   */
  static void fill(SplitMix64 random, int bound, int[] into) {
    int digits = 48 / (Integer.SIZE - Integer.numberOfLeadingZeros(bound));
    long power = Math.powExact((long) bound, digits);
    long rejected = Long.remainderUnsigned(-power, power);
    for (int from = 0; from < into.length; ) {
      long bits = random.nextLong();
      if (Long.compareUnsigned(bits * power, rejected) >= 0) {
        for (int to = Math.min(from + digits, into.length); from < to; from++) {
          into[from] = (int) Math.unsignedMultiplyHigh(bits, bound);
          bits *= bound;
        }
      }
    }
  }
}
