package spoils.kernel.internal.table;

/** The off-heap list of states that wait to be scanned: the offsets of an item's fields. */
public final class ScanQueue {
  /** The most periods between two scans. Each adds at most one item. */
  public static final int CAPACITY = 128;

  public static final int ITEM_BYTES = 32;
  public static final int BYTES = CAPACITY * ITEM_BYTES;

  /**
   * A {@code long}: the state's {@link QTable#offset} in the lower word, and in the upper the place
   * in the block after the period that crossed.
   */
  public static final int TAG = 0;

  /**
   * What a {@code RowOperations} found highest, a {@code long} with a 32-bit lane for each firm.
   */
  public static final int BEST = 8;

  /** What it found second highest, in the same way. */
  public static final int SECOND = 16;

  private ScanQueue() {}
}
