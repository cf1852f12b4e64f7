package spoils.kernel.internal.vectorization;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The one width of all vectors. C2 keeps vectors in registers only if that is a constant. */
final class Species {
  /** The hardware's width up to a cache line, unless a test or a benchmark forces another. */
  static final int BITS =
      Integer.highestOneBit(
          Math.clamp(
              Integer.getInteger(
                  "spoils.vector.bits", DoubleVector.SPECIES_PREFERRED.vectorBitSize()),
              64,
              512));

  static final VectorSpecies<Double> DOUBLES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(BITS));
  static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);
  static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);
  static final int LANES = DOUBLES.length();

  private Species() {}
}
