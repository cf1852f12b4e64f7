package spoils.kernel.internal.engine.threshold;

import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;

/**
 * The hot loop of a {@link ThresholdEngine}, for one run. A subclass is only ever loaded as a
 * {@code Specialisation} for one {@code Layout}.
 *
 * <p>When an update crosses its threshold, the loop only marks and queues the slot, with no branch,
 * and plays on. The queue is scanned when play comes back to a marked state, so one mispredicted
 * branch pays for many scans.
 *
 * <p>A <em>batch</em> is the periods between two scans. Within one, a loop makes no call, so its
 * values stay in registers. It asks neither who explores nor who crosses: all periods run the same
 * instructions.
 */
abstract class Loop {
  /** The address of the table. */
  final long base;

  int state;

  /** The next state's {@link Layout#offset}, before this period's signal is added. */
  int nextBase;

  /** The items that the last call has left in the queue. */
  int queued;

  Loop(QTable table, int firstState) {
    Layout layout = table.layout();
    base = table.rows(0);
    state = firstState;
    nextBase = Layout.offset(layout.pairs() * layout.states().next(firstState, 0));
  }

  /**
   * A multiplier that turns a pair's two action lanes into {@code first} × one + {@code second} ×
   * the other, in the upper word of the product: one multiplication in place of two and their sum.
   */
  static long weights(int first, int second) {
    return ((long) first << Integer.SIZE) + second;
  }

  /**
   * Plays from index {@code from} until a period needs a marked state, the queue may be full, or
   * index {@code to} is reached. Returns the index of the next period.
   */
  abstract int playBatch(long[] choices, int from, int to);
}
