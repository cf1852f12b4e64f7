package spoils.kernel.internal.vectorization;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import spoils.kernel.StageGame;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Specialisation;

/** The one source of {@link RowOperations}. Which it hands out changes only the speed. */
public enum VectorizationProvider {
  SCALAR,
  VECTOR,

  /**
   * Vectors, but scalar scans until the process has done enough to repay compiling the vector ones.
   * That takes most of a second for each length of row, during which they are very slow.
   */
  TIERED;

  /** The entries that a process scans before it turns to vectors: ten runs of the paper's. */
  private static final long SCALAR_BUDGET = 40L << 20;

  private static final int LENGTHS = Layout.rowLength(StageGame.MAX_ACTIONS) + 1;

  // By the entries in a row: those scanned so far, and the operations that have been made.
  private static final AtomicLongArray SCANNED = new AtomicLongArray(LENGTHS);
  private static final AtomicReferenceArray<@Nullable RowOperations> SCALARS =
      new AtomicReferenceArray<>(LENGTHS);
  private static final AtomicReferenceArray<@Nullable RowOperations> VECTORS =
      new AtomicReferenceArray<>(LENGTHS);

  /** Loaded on first use, since a JVM without the Vector API cannot load it. */
  private static final class Vectors {
    static final Specialisation<RowOperations> COPIES =
        new Specialisation<>(
            MethodHandles.lookup(), RowOperations.class, VectorRowOperations.class);
  }

  /** The operations on rows of so many entries, for an engine that keeps one set throughout. */
  public RowOperations operations(int entries) {
    var known = this == SCALAR ? SCALARS : VECTORS;
    if (known.get(entries) == null) {
      known.compareAndSet(
          entries,
          null,
          this == SCALAR ? new ScalarRowOperations(entries) : Vectors.COPIES.create(entries));
    }
    return Objects.requireNonNull(known.get(entries));
  }

  /** Those for an engine's next scans, given the rows that it has scanned since it last asked. */
  public RowOperations operationsAfter(int entries, long rows) {
    boolean early =
        this == TIERED
            && SCANNED.get(entries) < SCALAR_BUDGET
            && SCANNED.addAndGet(entries, rows * entries) < SCALAR_BUDGET;
    return (early ? SCALAR : this).operations(entries);
  }

  /** The width of the vectors in use, or 0 if there are none. */
  public int vectorBits() {
    return this == SCALAR ? 0 : Species.BITS;
  }
}
