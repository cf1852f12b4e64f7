package spoils.kernel;

import static spoils.kernel.Memory.ADDRESS;
import static spoils.kernel.Memory.ALL;

import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Scans a row at the hardware's vector width. The species is a constant and no vector leaves the
 * method, so that C2 keeps them all in registers.
 */
final class VectorScanner implements RowScanner {
  private static final VectorSpecies<Double> DOUBLES = species();
  private static final int BYTES = DOUBLES.vectorByteSize();
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final IntVector LOW_WORDS =
      LongVector.broadcast(LONGS, Memory.LOW_WORD).reinterpretAsInts();
  private static final IntVector FIRST_ACTIONS =
      LongVector.zero(LONGS).addIndex(1).reinterpretAsInts();
  private static final IntVector STEP = LOW_WORDS.and(DOUBLES.length());

  /** The hardware's width up to a cache line, unless a test or a benchmark forces another. */
  private static VectorSpecies<Double> species() {
    int bits =
        Integer.getInteger("spoils.vector.bits", DoubleVector.SPECIES_PREFERRED.vectorBitSize());
    return VectorSpecies.of(
        double.class, VectorShape.forBitSize(Integer.highestOneBit(Math.clamp(bits, 64, 512))));
  }

  static int bits() {
    return DOUBLES.vectorBitSize();
  }

  @Override
  public long topTwo(long row, int bytes, double bias, int valueMask) {
    IntVector mask = LOW_WORDS.and(valueMask);
    // A vector that a loop carries is boxed if it starts as a constant, so this one is computed.
    IntVector actions = FIRST_ACTIONS.and(-1);
    IntVector best = IntVector.zero(mask.species());
    IntVector second = best;
    long at = row;
    do {
      IntVector keys =
          DoubleVector.fromMemorySegment(DOUBLES, ALL, at & ADDRESS, ORDER)
              .add(bias)
              .reinterpretAsInts()
              .and(mask)
              .or(actions);
      second = second.max(best.min(keys));
      best = best.max(keys);
      actions = actions.add(STEP);
      at = (at & ADDRESS) + BYTES;
    } while (at != row + bytes);
    int highest = best.reduceLanes(VectorOperators.MAX);
    int next = best.blend(second, best.eq(highest)).reduceLanes(VectorOperators.MAX);
    return ((long) highest << Integer.SIZE) | next;
  }
}
