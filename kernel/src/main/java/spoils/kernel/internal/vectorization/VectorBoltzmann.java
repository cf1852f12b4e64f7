package spoils.kernel.internal.vectorization;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;
import static spoils.kernel.internal.vectorization.Species.DOUBLES;
import static spoils.kernel.internal.vectorization.Species.INTS;
import static spoils.kernel.internal.vectorization.Species.LANES;
import static spoils.kernel.internal.vectorization.Species.LONGS;

import java.nio.ByteOrder;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import spoils.kernel.internal.math.Boltzmann;

/** Weighs a row by {@link Boltzmann}'s rule, with the scalar arithmetic in every lane. */
final class VectorBoltzmann {
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();

  private static final VectorShuffle<Integer> UP_1 = up(1);
  private static final VectorShuffle<Integer> UP_2 = up(2);
  private static final VectorShuffle<Integer> UP_4 = up(4);
  private static final LongVector FROM_1 = from(1);
  private static final LongVector FROM_2 = from(2);
  private static final LongVector FROM_4 = from(4);

  private VectorBoltzmann() {}

  /** Moves 64-bit lanes up, round the end. */
  private static VectorShuffle<Integer> up(int lanes) {
    return VectorShuffle.fromOp(INTS, lane -> Math.floorMod(lane - 2 * lanes, INTS.length()));
  }

  /** All ones from a lane on, to clear what went round the end. */
  private static LongVector from(int first) {
    return LongVector.fromArray(
        LONGS, LongStream.range(0, LANES).map(lane -> lane < first ? 0 : -1).toArray(), 0);
  }

  /** {@link Boltzmann#weight}, operation for operation. */
  static void weigh(long row, int length, double best, double scale, long sums) {
    for (int at = 0; at < length; at = (at + LANES) & 0xFFF) {
      DoubleVector power =
          DoubleVector.fromMemorySegment(DOUBLES, ALL, item(row, at), ORDER).sub(best).mul(scale);
      VectorMask<Double> counts = power.compare(VectorOperators.GT, Boltzmann.LOWEST_POWER);
      DoubleVector rounded = power.add(Boltzmann.ROUNDER);
      DoubleVector r = power.sub(rounded.sub(Boltzmann.ROUNDER));
      DoubleVector r2 = r.mul(r);
      DoubleVector r4 = r2.mul(r2);
      DoubleVector low =
          r.mul(Boltzmann.C1).add(1).add(r2.mul(r.mul(Boltzmann.C3).add(Boltzmann.C2)));
      DoubleVector middle =
          r.mul(Boltzmann.C5).add(Boltzmann.C4).add(r2.mul(r.mul(Boltzmann.C7).add(Boltzmann.C6)));
      DoubleVector high =
          r.mul(Boltzmann.C9)
              .add(Boltzmann.C8)
              .add(r2.mul(r.mul(Boltzmann.C11).add(Boltzmann.C10)))
              .add(r4.mul(Boltzmann.C12));
      DoubleVector series = low.add(r4.mul(middle)).add(r4.mul(r4).mul(high));
      DoubleVector weights =
          series
              .reinterpretAsLongs()
              .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
              .reinterpretAsDoubles();
      DoubleVector.zero(DOUBLES)
          .blend(weights, counts)
          .add(1)
          .reinterpretAsLongs()
          .sub(Boltzmann.BITS_OF_ONE)
          .intoMemorySegment(ALL, item(sums, at), ORDER);
    }
  }

  /** Turns the weights into prefix sums, by doubling steps in each vector; returns the last. */
  static long accumulate(int length, long sums) {
    long total = 0;
    for (int at = 0; at < length; at += LANES) {
      LongVector sum = LongVector.fromMemorySegment(LONGS, ALL, item(sums, at), ORDER);
      if (LANES > 1) {
        sum = sum.add(sum.reinterpretAsInts().rearrange(UP_1).reinterpretAsLongs().and(FROM_1));
      }
      if (LANES > 2) {
        sum = sum.add(sum.reinterpretAsInts().rearrange(UP_2).reinterpretAsLongs().and(FROM_2));
      }
      if (LANES > 4) {
        sum = sum.add(sum.reinterpretAsInts().rearrange(UP_4).reinterpretAsLongs().and(FROM_4));
      }
      sum.add(total).intoMemorySegment(ALL, item(sums, at), ORDER);
      total += sum.lane(LANES - 1);
    }
    return total;
  }

  private static long item(long array, int index) {
    return (array & ADDRESS) + (index & LOW_WORD) * Long.BYTES;
  }
}
