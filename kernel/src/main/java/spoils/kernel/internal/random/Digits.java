package spoils.kernel.internal.random;

import java.util.Arrays;
import spoils.kernel.internal.math.SplitMix64;

/**
 * A block's uniform draws below a small bound, several from each 64 bits: multiplying by the bound
 * again and again yields one digit after another. The rejection that makes them exact is for the
 * bound's whole power (Brackett-Rozinsky and Lemire, 2024).
 */
final class Digits {
  private final int bound;
  private final int inAWord;

  /** The powers of the bound, up to that of a whole word. */
  private final long[] powers;

  private final long rejected;
  private final long[] words;

  Digits(int bound, int count) {
    this.bound = bound;
    inAWord = 48 / (Integer.SIZE - Integer.numberOfLeadingZeros(bound));
    powers = new long[inAWord + 1];
    Arrays.setAll(powers, digits -> Math.powExact((long) bound, digits));
    rejected = Long.remainderUnsigned(-powers[inAWord], powers[inAWord]);
    words = new long[Math.ceilDiv(count, inAWord)];
  }

  /** Draws the next block. */
  void draw(SplitMix64 random) {
    for (int word = 0; word < words.length; ) {
      long bits = random.nextLong();
      if (Long.compareUnsigned(bits * powers[inAWord], rejected) >= 0) {
        words[word++] = bits;
      }
    }
  }

  /** One of the block's draws, for a caller that needs few of them. */
  int at(int index) {
    return (int) Math.unsignedMultiplyHigh(words[index / inAWord] * powers[index % inAWord], bound);
  }

  /** All of them. */
  void fill(int[] into) {
    int from = 0;
    for (long word : words) {
      long bits = word;
      for (int to = Math.min(from + inAWord, into.length); from < to; from++) {
        into[from] = (int) Math.unsignedMultiplyHigh(bits, bound);
        bits *= bound;
      }
    }
  }
}
