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
   * Vectors, but only once the process has done enough to repay compiling them. That takes most of
   * a second for each length of row, during which they are very slow. Until then it is
   * <em>early</em>: scans are scalar, and games of one kind share their loop.
   */
  TIERED;

  /** The periods played and entries scanned that do so: some fifty runs of the paper's. */
  private static final long EARLY_WORK = 400L << 20;

  private static final int LENGTHS = Layout.rowLength(StageGame.MAX_ACTIONS) + 1;

  // By the entries in a row: the work done so far, and the operations that have been made.
  private static final AtomicLongArray WORK = new AtomicLongArray(LENGTHS);
  private static final AtomicReferenceArray<@Nullable RowOperations> SCALARS =
      new AtomicReferenceArray<>(LENGTHS);
  private static final AtomicReferenceArray<@Nullable RowOperations> VECTORS =
      new AtomicReferenceArray<>(LENGTHS);

  /** Loaded on first use, since a JVM without the Vector API cannot load it. */
  private static final class Vectors {
    static final Specialisation<RowOperations> COPIES =
        new Specialisation<>(
            MethodHandles.lookup(), RowOperations.class, VectorRowOperations.class);
    static final Specialisation<Arms> ARMS =
        new Specialisation<>(MethodHandles.lookup(), Arms.class, VectorArms.class);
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

  /** Those of the stateless learners, which need vectors. */
  public static Arms arms(int length) {
    return Vectors.ARMS.create(length);
  }

  /** Those for an engine's next scans, given what it has done since it last asked. */
  public RowOperations operationsAfter(int entries, long periods, long rows) {
    if (early(entries)) {
      WORK.addAndGet(entries, periods + rows * entries);
    }
    return (early(entries) ? SCALAR : this).operations(entries);
  }

  /** Whether too little has been done with such rows to repay compiling code for them alone. */
  public boolean early(int entries) {
    return this == TIERED && WORK.get(entries) < EARLY_WORK;
  }

  /** The width of the vectors in use, or 0 if there are none. */
  public int vectorBits() {
    return this == SCALAR ? 0 : Species.BITS;
  }
}
