package spoils.kernel;

import java.util.Optional;
import spoils.kernel.internal.vectorization.VectorSupport;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/**
 * Which implementation plays the runs. {@link #VECTOR} and {@link #SCALAR} agree to the bit. {@link
 * #PLAIN} rounds differently where they jump over a cycle, so a tie may fall the other way.
 */
public enum KernelChoice {
  /** {@link #VECTOR} if available, and otherwise {@link #SCALAR}. Early scans may be scalar. */
  AUTO,

  /** The tuned engines, with rows read by the Vector API. */
  VECTOR,

  /** The tuned engines, with rows read one entry at a time. */
  SCALAR,

  /** The reference engine, with nothing cached: the specification, and slow. */
  PLAIN;

  /** Why no vectors are used in this JVM, if none are. */
  public static Optional<String> vectorObstacle() {
    return VectorSupport.OBSTACLE;
  }

  /**
   * The implementation that this choice stands for in this JVM: never {@link #AUTO}. On a processor
   * where vectors may be the slower way, {@link #VECTOR} too stands for {@link #SCALAR}.
   *
   * @throws UnsupportedOperationException if this is {@link #VECTOR} and the JVM has no vectors
   */
  public KernelChoice resolve() {
    if (this == SCALAR || this == PLAIN) {
      return this;
    }
    if (this == VECTOR && VectorSupport.MISSING.isPresent()) {
      throw new UnsupportedOperationException(
          "the vector kernel cannot be used: " + VectorSupport.MISSING.get());
    }
    return vectorObstacle().isEmpty() ? VECTOR : SCALAR;
  }

  /** The width of the vectors that this choice uses, or 0 if it uses none. */
  public int vectorBits() {
    return vectorization().vectorBits();
  }

  VectorizationProvider vectorization() {
    if (resolve() != VECTOR) {
      return VectorizationProvider.SCALAR;
    }
    return this == AUTO ? VectorizationProvider.TIERED : VectorizationProvider.VECTOR;
  }
}
