package spoils.kernel.internal.table;

/** What a {@code ThresholdEngine} keeps for a slot beside its rows: the offsets of the fields. */
public final class SlotHeader {
  public static final int BYTES = 32;

  /** A header's distance from the first is this times the slot's {@link Layout#offset}. */
  public static final int SCALE = BYTES / Long.BYTES;

  /** Both thresholds, a {@code double} each. */
  public static final int THRESHOLDS = 0;

  /** An {@code int} with a mark, one bit, for each firm whose row has crossed its threshold. */
  public static final int CROSSED = 16;

  private SlotHeader() {}
}
