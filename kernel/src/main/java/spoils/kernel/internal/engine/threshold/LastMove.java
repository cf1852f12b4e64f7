package spoils.kernel.internal.engine.threshold;

import spoils.kernel.internal.table.Layout;

/**
 * What a firm that moves in turn carries from one move to the next, and what it needs to learn from
 * it. These are the offsets of the fields, in a record for each firm.
 */
final class LastMove {
  static final long BYTES = 2 * Layout.CACHE_LINE;

  /** The distance of the played Q-value from the table's start, a {@code long}. */
  static final long ENTRY = 0;

  /** The threshold of its row. */
  static final long THRESHOLD = 8;

  /** The discounted profit since the move. */
  static final long EARNED = 16;

  /** Takes the place of the Q-value while there is no move to learn from. */
  static final long SPARE = 24;

  /** The three factors of the firm's update. */
  static final long FACTORS = 32;

  static final long DELTA = 56;

  /** The number of the played row, a {@code long}. */
  static final long ROW = 64;

  private LastMove() {}
}
