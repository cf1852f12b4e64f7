package spoils.kernel.internal.engine.threshold;

import spoils.kernel.internal.random.GeneralSchedule;
import spoils.kernel.internal.table.Layout;

/**
 * Where a {@link Loop} keeps its own data, after the table. All of it then lies at constant
 * distances from one address, where each Java array would take two registers and a bounds check.
 *
 * <ol>
 *   <li>a <em>window</em> of the schedule: the choices of each pair of firms, then the shocks;
 *   <li>the <em>rewards</em>, α × profit, by outcome and firm;
 *   <li>firms × the signal, an {@code int} at two bytes for each reward before it.
 * </ol>
 */
record LoopLayout(Layout table) {
  /** The periods in a window. */
  static final int WINDOW = GeneralSchedule.BLOCK;

  /** A copy of payoffs as small as this is always made. */
  private static final int SMALL_PAYOFFS = 32 << 10;

  int pairs() {
    return Math.ceilDiv(table.firms(), 2);
  }

  long choices() {
    return table.end();
  }

  /** A line is spare before them, since the loop reads a {@code long} at the last firm's lane. */
  long shocks() {
    return choices() + (long) pairs() * WINDOW * Long.BYTES + Layout.CACHE_LINE;
  }

  long rewards() {
    return shocks() + (table.shocks() > 1 ? WINDOW * Integer.BYTES : 0);
  }

  long signals() {
    return rewards() + outcomes() * table.firms() * Double.BYTES;
  }

  /**
   * Whether the rewards and signals are there. They make play a tenth faster, but where they would
   * outgrow a run's allowance of memory, the loop reads the payoffs that all threads share.
   */
  boolean copiesPayoffs() {
    long allowance = Layout.pairBytes(table.mostActions()) * pairs() * table.views();
    return table.queue() + payoffBytes() <= allowance + SMALL_PAYOFFS;
  }

  long extraBytes() {
    return rewards() - table.end() + (copiesPayoffs() ? payoffBytes() : 0);
  }

  private long payoffBytes() {
    return signals()
        - rewards()
        + (table.keepsSignals() ? outcomes() * table.firms() * Character.BYTES : 0);
  }

  private long outcomes() {
    return (long) table.shocks() * table.joints();
  }
}
