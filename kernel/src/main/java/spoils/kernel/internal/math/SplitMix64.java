package spoils.kernel.internal.math;

import java.util.Arrays;

/**
 * The stream of {@link java.util.SplittableRandom}, by Steele, Lea and Flood (2014). Each number is
 * a hash of a counter, so many can be drawn at once, which the JDK's class does not offer.
 */
public final class SplitMix64 {
  /** The most numbers that one call fills in: a block of periods, or a row of actions. */
  private static final int MOST = 2048;

  private static final long GAMMA = 0x9E37_79B9_7F4A_7C15L;
  private static final long[] STEPS = new long[MOST];

  static {
    Arrays.setAll(STEPS, i -> (i + 1) * GAMMA);
  }

  private long counter;

  public SplitMix64(long seed) {
    counter = seed;
  }

  public long nextLong() {
    counter += GAMMA;
    return mix(counter);
  }

  /** Another generator for each index. This one stays where it is. */
  public SplitMix64 branch(int index) {
    return new SplitMix64(mix(mix(~counter) + index));
  }

  /** The next {@code count} numbers. No turn needs another, so C2 makes vector code of the loop. */
  public void fill(long[] into, int count) {
    long from = counter;
    for (int i = 0; i < count; i++) {
      into[i] = mix(from + STEPS[i]);
    }
    counter = from + count * GAMMA;
  }

  /** The same, but only the highest 30 bits of each and the lowest 2. */
  public void fillEnds(int[] into, int count) {
    long from = counter;
    for (int i = 0; i < count; i++) {
      long bits = mix(from + STEPS[i]);
      into[i] = (int) ((bits >>> 32 & ~3L) | (bits & 3));
    }
    counter = from + count * GAMMA;
  }

  /** The number that it gave so many draws ago, where 1 is the last. */
  public long recall(int ago) {
    return mix(counter - (ago - 1) * GAMMA);
  }

  private static long mix(long counter) {
    long bits = (counter ^ (counter >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D0_49BB_1331_11EBL;
    return bits ^ (bits >>> 31);
  }
}
