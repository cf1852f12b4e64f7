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

  /** Anything smaller mostly dies young. */
  private static final long LARGE_BYTES = 4L << 20;

  private static final AtomicLong DROPPED = new AtomicLong();

  /** The size of the heap after the last collection. */
  private static volatile long heapBytes;

  private final CellMemory cell;

  public Garbage(Cell cell) {
    this.cell = CellMemory.of(cell, KernelChoice.AUTO);
  }

  /** To be called when a thread has examined a run's policies. */
  public void afterRun() {
    if (cell.chain() >= LARGE_BYTES) {
      dropped(cell.chain());
    }
  }

  /** To be called when a thread no longer holds its examiner and the cell's payoffs. */
  public void afterCell() {
    long bytes = cell.tables() + cell.examiner();
    // A collection stops every thread, so small cells ask for one only if they have piled up.
    if (bytes >= LARGE_BYTES || Runtime.getRuntime().totalMemory() >= heapBytes + ENOUGH_BYTES) {
      dropped(bytes);
    }
  }

  private static void dropped(long bytes) {
    if (DROPPED.addAndGet(bytes) >= ENOUGH_BYTES) {
      DROPPED.set(0);
      System.gc();
      heapBytes = Runtime.getRuntime().totalMemory();
    }
  }
}
