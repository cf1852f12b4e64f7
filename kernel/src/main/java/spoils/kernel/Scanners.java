package spoils.kernel;

import java.util.concurrent.atomic.AtomicLong;

/** Chooses the scanner for each block of a run. All scanners lead to the same bits. */
@FunctionalInterface
interface Scanners {
  /** The bytes of rows that a process scans before it turns to vectors: ten runs of the paper's. */
  AtomicLong SCALAR_BUDGET = new AtomicLong(640L << 20);

  /** The scanner for the next block, given the bytes of rows that were scanned in the last. */
  RowScanner after(long bytes);

  static Scanners always(RowScanner scanner) {
    return _ -> scanner;
  }

  /**
   * Scalar scans until the process has done enough to repay compiling the vector ones, which takes
   * most of a second, during which they are very slow.
   */
  static Scanners tiered() {
    RowScanner scalar = new ScalarScanner();
    RowScanner vector = new VectorScanner();
    return bytes ->
        SCALAR_BUDGET.get() > 0 && SCALAR_BUDGET.addAndGet(-bytes) > 0 ? scalar : vector;
  }
}
