package spoils.kernel.internal.table;

/** The off-heap list of rows that wait to be scanned: the offsets of its three arrays. */
public final class ScanQueue {
  /** The most items. A period adds at most one for each firm. */
  public static final int CAPACITY = 256;

  /**
   * A {@code long} for each item: the row's number in the lower word, and in the upper the index in
   * the block after the period that crossed.
   */
  public static final int TAGS = 0;

  /** An {@code int} for each item: the highest key that a scan found. */
  public static final int BESTS = TAGS + CAPACITY * Long.BYTES;

  /** The same for the second highest. */
  public static final int SECONDS = BESTS + CAPACITY * Integer.BYTES;

  public static final int BYTES = SECONDS + CAPACITY * Integer.BYTES;

  private ScanQueue() {}
}
