package spoils.kernel.internal.vectorization;

import spoils.kernel.internal.table.Layout;

/**
 * What reads or writes a whole row of Q-values, for rows with one number of entries. That is their
 * padded length, or one less where the last is a threshold: {@link #topTwo} and the argmax then
 * pass over it, and nothing else may be called. All implementations lead to the same bits.
 */
public interface RowOperations {
  /** The lowest bits of a key, which hold the action. */
  static int actionMask(int length) {
    return -1 >>> Integer.numberOfLeadingZeros(length - 1);
  }

  /** A value's key, as {@link #topTwo} describes it. */
  static int key(double value, double bias, int action, int actionMask) {
    return ((int) Double.doubleToRawLongBits(value + bias) & ~actionMask) | action;
  }

  /**
   * How many <em>bounds</em> a row has: its running sums as {@code int}s. Those that fill the last
   * cache line count as actions of no weight.
   */
  static int bounds(int actions) {
    int aLine = Layout.CACHE_LINE / Integer.BYTES;
    return Math.ceilDiv(actions, aLine) * aLine;
  }

  /**
   * Finds the two highest keys of each of the first {@code count} rows in a {@code ScanQueue}.
   *
   * <p>A key is a non-negative {@code int}: the low word of {@code value + bias}, which for the
   * right bias is the value in fixed point (see {@code Ranking}), with its lowest bits replaced by
   * the action. Integer maxima take one instruction where Java's floating-point ones take five, and
   * the winner carries its index along, so nothing has to search for it.
   *
   * @param rows the address of row 0
   * @param queue the address of the queue
   * @param count at least 1
   */
  void topTwo(long rows, long queue, int count, double bias);

  /** The lowest action with the highest value in the row at this address, compared exactly. */
  int argmax(long row);

  /** That value, which is the first half of an argmax. */
  double max(long row);

  /** The lowest action with a value that the row has, which is the second half. */
  int indexOf(long row, double value);

  /**
   * Writes the running sums of a row's {@code Boltzmann} weights, and returns the last.
   *
   * @param best the row's highest value
   * @param sums the address of room for a {@code long} for each entry
   */
  long weigh(long row, double best, double scale, long sums);

  /** How many of the running sums are at most {@code target}, which is the action that it picks. */
  int passedSums(long sums, long target);

  /** The same for the {@link #bounds} at an address. */
  int passed(long bounds, int target);

  /** Adds to one action's weight, and so to the bounds after it. */
  void reweigh(long bounds, int action, int change);

  /**
   * Updates every action of a row, and leaves its padding as it is.
   *
   * @param rewards the address of α × each action's profit
   * @param nextValues that of the best value of the state that each leads to
   * @return how many of the new values are at or above {@code bound}
   */
  int update(
      long row,
      double oneMinusAlpha,
      long rewards,
      double alphaDelta,
      long nextValues,
      double bound);
}
