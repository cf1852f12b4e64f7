package spoils.run;

import java.util.concurrent.atomic.AtomicLong;
import spoils.kernel.KernelChoice;
import spoils.study.Cell;

/**
 * Has large tables collected once they are dropped. Left alone, the serial collector would first
 * grow the heap to its ceiling, and so into the memory that Q-values take beside it.
 */
public final class Garbage {
  private static final long ENOUGH_BYTES = 24L << 20;

  /** A smaller chain dies young. */
  private static final long LARGE_CHAIN_BYTES = 4L << 20;

  private static final AtomicLong DROPPED = new AtomicLong();

  private final CellMemory cell;

  public Garbage(Cell cell) {
    this.cell = CellMemory.of(cell, KernelChoice.AUTO);
  }

  /** To be called when a thread has examined a run's policies. */
  public void afterRun() {
    if (cell.chain() >= LARGE_CHAIN_BYTES) {
      dropped(cell.chain());
    }
  }

  /** To be called when a thread no longer holds its examiner and the cell's payoffs. */
  public void afterCell() {
    dropped(cell.tables() + cell.examiner());
  }

  private static void dropped(long bytes) {
    if (DROPPED.addAndGet(bytes) >= ENOUGH_BYTES) {
      DROPPED.set(0);
      System.gc();
    }
  }
}
