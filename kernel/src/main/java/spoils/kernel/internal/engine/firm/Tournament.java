package spoils.kernel.internal.engine.firm;

import java.util.Arrays;

/**
 * The highest of some numbers, kept in a binary tree: changing one takes a step for each level, and
 * no branch. They are held as {@link #key}s, whose maxima are single instructions.
 */
final class Tournament {
  static final long ABSENT = Long.MIN_VALUE;

  /** The lowest bits of a {@link #ceiling}, which have room for any action. */
  private static final int INDEX = 0x3FF;

  /** Node 1 is the root, and the children of node i are 2i and 2i + 1. */
  private final long[] nodes;

  private final int leaves;

  Tournament(int count) {
    leaves = Integer.highestOneBit(count - 1) * 2;
    nodes = new long[2 * leaves];
    Arrays.fill(nodes, ABSENT);
  }

  /** Turns doubles into longs of the same order, where −0 comes before 0. */
  static long key(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ (bits >> 63 >>> 1);
  }

  static double value(long key) {
    return Double.longBitsToDouble(key ^ (key >> 63 >>> 1));
  }

  /**
   * A key above a number's that also holds an index. Its {@link #value} is a ceiling on the number.
   */
  static long ceiling(double value, int index) {
    return (key(value + 0.0) | INDEX) + 1 + index;
  }

  static int index(long ceiling) {
    return (int) ceiling & INDEX;
  }

  long highest() {
    return nodes[1];
  }

  /** Changes one, and returns the highest. */
  long set(int index, long key) {
    long highest = key;
    for (int node = leaves + index; node > 1; node >>= 1) {
      nodes[node] = highest;
      highest = Math.max(highest, nodes[node ^ 1]);
    }
    nodes[1] = highest;
    return highest;
  }

  /** Changes one of many, after which {@link #rebuild} must follow. */
  void put(int index, long key) {
    nodes[leaves + index] = key;
  }

  void rebuild() {
    for (int node = leaves - 1; node > 0; node--) {
      nodes[node] = Math.max(nodes[2 * node], nodes[2 * node + 1]);
    }
  }
}
