package spoils.kernel.internal.table;

/**
 * What a threshold engine keeps for a slot beside its rows: the offsets of the fields.
 *
 * <p>Each firm has a <em>threshold</em> in each state. Its greedy action's value is at or above the
 * threshold, and every other value is at or below it. An update that leaves its entry strictly on
 * the same side cannot have changed the greedy action, so the row need not be read.
 */
public final class SlotHeader {
  public static final int BYTES = 32;

  /** A header's distance from the first is this times the slot's {@link Layout#offset}. */
  public static final int SCALE = BYTES / Long.BYTES;

  /** Both thresholds, a {@code double} each. */
  public static final int THRESHOLDS = 0;

  /** An {@code int} with a bit for each firm whose row has crossed, and waits to be scanned. */
  public static final int CROSSED = 16;

  private SlotHeader() {}
}
