package spoils.kernel.internal.vectorization;

import java.util.concurrent.atomic.AtomicLong;

/** The one source of {@link RowOperations}. Which it hands out changes only the speed. */
public enum VectorizationProvider {
  SCALAR,
  VECTOR,

  /**
   * Vectors, but scalar scans until the process has done enough to repay compiling the vector ones.
   * That takes most of a second, during which they are very slow.
   */
  TIERED;

  /** The bytes of rows that a process scans before it turns to vectors: ten runs of the paper's. */
  private static final AtomicLong SCALAR_BUDGET = new AtomicLong(640L << 20);

  private static final RowOperations SCALAR_OPERATIONS = new ScalarRowOperations();

  /** Loaded on first use, since a JVM without the Vector API cannot load it. */
  private static final class Vectors {
    static final RowOperations OPERATIONS = new VectorRowOperations();
  }

  /** The operations for an engine that keeps one set throughout. */
  public RowOperations operations() {
    return this == SCALAR ? SCALAR_OPERATIONS : Vectors.OPERATIONS;
  }

  /** Those for an engine's next scans, given the bytes that it has scanned since it last asked. */
  public RowOperations operationsAfter(long bytes) {
    boolean early =
        this == TIERED && SCALAR_BUDGET.get() > 0 && SCALAR_BUDGET.addAndGet(-bytes) > 0;
    return early ? SCALAR_OPERATIONS : operations();
  }

  /** The width of the vectors in use, or 0 if there are none. */
  public int vectorBits() {
    return this == SCALAR ? 0 : VectorRowOperations.bits();
  }
}
