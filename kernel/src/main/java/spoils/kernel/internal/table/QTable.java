package spoils.kernel.internal.table;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.CHAR;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;

import java.lang.foreign.Arena;

/**
 * All firms' Q-values in one flat off-heap block, as a {@link Layout} describes it. It gives out
 * raw addresses and checks nothing: {@code Simulator} vets the thread and every index first.
 */
public final class QTable {
  private final Layout layout;
  private final int firms;
  private final char rowBytes;
  private final char thresholdStride;
  private final char policyStride;
  private final long base;
  private final long thresholds;
  private final long policies;

  /** Allocates the table, with room for {@code extraBytes} after its {@link Layout#end}. */
  public QTable(Layout layout, long extraBytes, Arena arena) {
    this.layout = layout;
    firms = layout.firms();
    rowBytes = (char) layout.rowBytes();
    thresholdStride = (char) layout.thresholdStride();
    policyStride = (char) layout.policyStride();
    base = arena.allocate(layout.end() + extraBytes, 2 * Layout.CACHE_LINE).address();
    thresholds = base + layout.thresholds();
    policies = base + layout.policies();
  }

  public Layout layout() {
    return layout;
  }

  /** The address from which the layout's distances count. */
  public long base() {
    return base & ADDRESS;
  }

  /** The number of a firm's row in one of its views. */
  public int row(int firm, int view) {
    return view * firms + firm;
  }

  /** The address of a row's Q-values. */
  public long values(int row) {
    return base() + (row & LOW_WORD) * rowBytes;
  }

  public double get(int firm, int view, int action) {
    return RawMemory.get(values(row(firm, view)), action);
  }

  public void set(int firm, int view, int action, double value) {
    RawMemory.set(values(row(firm, view)), action, value);
  }

  /** The threshold that a threshold engine has on record for a row. */
  public double threshold(int row) {
    return ALL.get(DOUBLE, (thresholds & ADDRESS) + (row & LOW_WORD) * thresholdStride);
  }

  /** The same for its greedy action. */
  public char greedy(int row) {
    return ALL.get(CHAR, (policies & ADDRESS) + (row & LOW_WORD) * policyStride);
  }
}
