package spoils.kernel;

/** The off-heap list of states that wait to be scanned: the offsets of an item's fields. */
final class ScanQueue {
  /** The most periods between two scans. Each adds at most one item. */
  static final int CAPACITY = 128;

  static final int ITEM_BYTES = 32;
  static final int BYTES = CAPACITY * ITEM_BYTES;

  /**
   * A {@code long}: the state's {@link QTable#offset} in the lower word, and in the upper the place
   * in the block after the period that crossed.
   */
  static final int TAG = 0;

  /**
   * What a {@link RowOperations} found highest, a {@code long} with a 32-bit lane for each firm.
   */
  static final int BEST = 8;

  /** What it found second highest, in the same way. */
  static final int SECOND = 16;

  private ScanQueue() {}
}
