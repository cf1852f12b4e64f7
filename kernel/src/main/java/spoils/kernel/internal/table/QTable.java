package spoils.kernel.internal.table;

import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.LONG;

import java.lang.foreign.Arena;

/**
 * All firms' Q-values in one flat off-heap block, as a {@link Layout} describes it. It gives out
 * raw addresses and checks nothing: {@code Simulator} vets the thread and every index first.
 */
public final class QTable {

  private final Layout layout;

  // Scans need these for every batch, so they are worked out once.
  private final int rowBytes;
  private final long rows;
  private final long headers;
  private final long policies;
  private final long queue;

  public QTable(Layout layout, Arena arena) {
    this.layout = layout;
    rowBytes = layout.rowBytes();
    rows = arena.allocate(layout.queue() + ScanQueue.BYTES, 2 * Layout.CACHE_LINE).address();
    headers = rows + layout.headers();
    policies = rows + layout.policies();
    queue = rows + layout.queue();
  }

  public Layout layout() {
    return layout;
  }

  /** The mask changes nothing, but shows the JIT that the length is small. */
  public int rowBytes() {
    return rowBytes & 0xFFFF;
  }

  /** The address of the first row of the slot with this {@link Layout#offset}. */
  public long rows(long offset) {
    return (rows & RawMemory.ADDRESS) + offset * (rowBytes() * 2L / Long.BYTES);
  }

  /** The address of its header. */
  public long header(long offset) {
    return (headers & RawMemory.ADDRESS) + SlotHeader.SCALE * offset;
  }

  /** The address of its two greedy actions. */
  public long policies(long offset) {
    return (policies & RawMemory.ADDRESS) + offset;
  }

  public long constants() {
    return rows + layout.constants();
  }

  public long queue() {
    return queue & RawMemory.ADDRESS;
  }

  /** The address of a firm's row. */
  public long row(int firm, int state) {
    return rows + (2L * state * layout.pairs() + firm) * rowBytes;
  }

  public double get(int firm, int state, int action) {
    return RawMemory.get(row(firm, state), action);
  }

  public void set(int firm, int state, int action, double value) {
    RawMemory.set(row(firm, state), action, value);
  }

  /** The greedy action that a threshold engine has on record. */
  public int policy(int firm, int state) {
    long pair = ALL.get(LONG, policies + Layout.offset(state * layout.pairs() + firm / 2));
    return (int) (pair >>> (Integer.SIZE * (firm % 2)));
  }
}
