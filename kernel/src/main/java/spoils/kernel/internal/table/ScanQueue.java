package spoils.kernel.internal.table;

/** The off-heap list of slots that wait to be scanned: the offsets of an item's fields. */
public final class ScanQueue {
  /** The most items. A period adds at most one for each pair of firms. */
  public static final int CAPACITY = 128;

  public static final int ITEM_BYTES = 32;
  public static final int BYTES = CAPACITY * ITEM_BYTES;

  /**
   * A {@code long}: the slot's {@link Layout#offset} in the lower word, and in the upper the index
   * in the block after the period that crossed.
   */
  public static final int TAG = 0;

  /** The highest key that a scan found: a {@code long} with a 32-bit lane for each firm. */
  public static final int BEST = 8;

  /** The second highest, in the same way. */
  public static final int SECOND = 16;

  private ScanQueue() {}
}
