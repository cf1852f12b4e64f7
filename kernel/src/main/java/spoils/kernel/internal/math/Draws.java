package spoils.kernel.internal.math;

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

  /** The numbers from 0 to below {@code count} in a random order, by Fisher and Yates's method. */
  public static int[] permutation(SplitMix64 random, int count) {
    int[] order = new int[count];
    for (int next = 0; next < count; next++) {
      int place = below(random, next + 1);
      order[next] = order[place];
      order[place] = next;
    }
    return order;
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
}
