package spoils.kernel.internal.table;

import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.LONG;

import spoils.kernel.Recorder;
import spoils.kernel.StageGame;

/**
 * How often each outcome of {@link Payoffs} has been played, if a scenario asks for that. Engines
 * count every period, so that their loops need not ask, and the counts are cleared at the first
 * period that matters.
 */
public final class Tally implements Counts {
  private final StageGame game;
  private final long counts;
  private final long stride;
  private final long bytes;

  /** It lies in a table, where the tuned loops find it. */
  public Tally(StageGame game, QTable table) {
    this.game = game;
    Layout layout = table.layout();
    counts = table.base() + layout.tally();
    stride = layout.tallyStride();
    bytes = layout.end() - layout.tally();
  }

  /** Does nothing where there is no tally. */
  public void count(int outcome) {
    if (bytes > 0) {
      ALL.set(LONG, counts + outcome * stride, get(outcome) + 1);
    }
  }

  @Override
  public long get(int outcome) {
    return ALL.get(LONG, counts + outcome * stride);
  }

  @Override
  public void report(Recorder recorder) {
    for (int outcome = 0; outcome < game.outcomes(); outcome++) {
      Counts.report(game, outcome, get(outcome), recorder);
    }
  }

  @Override
  public void clear() {
    ALL.asSlice(counts, bytes).fill((byte) 0);
  }
}
