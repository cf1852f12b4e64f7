package spoils.kernel.internal.table;

import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.LONG;

import java.lang.foreign.Arena;
import spoils.kernel.Scenario;

/**
 * How often each outcome of {@link Payoffs} has been played, if a scenario asks for that. Engines
 * count every period, so that their loops need not ask, and the counts are cleared at the first
 * period that matters.
 */
public final class Tally {
  private final long counts;
  private final long stride;
  private final long bytes;

  /** One that lies in a table, where the tuned loops find it. */
  public Tally(QTable table) {
    Layout layout = table.layout();
    counts = table.base() + layout.tally();
    stride = layout.tallyStride();
    bytes = layout.end() - layout.tally();
  }

  /** One on its own. */
  public Tally(Scenario scenario, Arena arena) {
    stride = Long.BYTES;
    bytes =
        scenario.averageLast() > 0
            ? stride * scenario.game().shocks() * scenario.game().joints()
            : 0;
    counts = arena.allocate(bytes).address();
  }

  /** Does nothing where there is no tally. */
  public void count(int outcome) {
    if (bytes > 0) {
      ALL.set(LONG, counts + outcome * stride, get(outcome) + 1);
    }
  }

  public long get(int outcome) {
    return ALL.get(LONG, counts + outcome * stride);
  }

  public void clear() {
    ALL.asSlice(counts, bytes).fill((byte) 0);
  }
}
