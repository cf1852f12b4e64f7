package spoils.kernel;

/**
 * Reads both firms' rows of each state in a {@link ScanQueue}, and writes what it finds into the
 * state's item. All implementations lead to the same bits. The states do not depend on each other,
 * so the processor overlaps their scans, and the waits for their rows.
 */
interface RowScanner {
  /**
   * Where an experiment's rows lie.
   *
   * @param first the address of the first row
   * @param bytes the length of a row, a whole number of cache lines
   * @param headers the address of the first header
   * @param policies the address of the first greedy actions
   */
  record Rows(long first, int bytes, long headers, long policies) {
    /** The distance of a state's rows from the first, over its {@link QTable#offset}. */
    long scale() {
      return (bytes & 0xFFFF) * 2L / Long.BYTES;
    }
  }

  /**
   * Finds the two highest keys of each row, for the items from address {@code from} up to {@code
   * to}.
   *
   * <p>A key is a non-negative {@code int}: the low word of {@code value + bias}, which for the
   * right bias is the value in fixed point (see {@link Ranking}), with its lowest bits replaced by
   * the action. Integer maxima take one instruction where Java's floating-point ones take five, and
   * the winner carries its index along, so nothing has to search for it.
   *
   * <p>For a firm that has not crossed, a scanner may skip the row, and give the highest possible
   * key with the greedy action, and 0 as the second.
   *
   * @param valueMask the bits of a key that hold the value
   */
  void topTwo(Rows rows, long from, long to, double bias, int valueMask);

  /** The lowest action with the highest value in the row at this address, compared exactly. */
  int argmax(long row, int bytes);
}
