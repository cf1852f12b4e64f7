package spoils.kernel.internal.vectorization;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;
import static spoils.kernel.internal.vectorization.Species.DOUBLES;
import static spoils.kernel.internal.vectorization.Species.FLOATS;
import static spoils.kernel.internal.vectorization.Species.INTS;
import static spoils.kernel.internal.vectorization.Species.LANES;
import static spoils.kernel.internal.vectorization.Species.LONGS;

import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import spoils.kernel.internal.math.Exponential;
import spoils.kernel.internal.table.Specialisation;

/** It is only ever loaded as a {@link Specialisation} for one length of row. */
final class VectorArms implements Arms {
  private static final int LENGTH = Specialisation.shape(MethodHandles.lookup(), Integer.class);
  private static final int FLOAT_LENGTH = RowOperations.bounds(LENGTH);
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();
  private static final DoubleVector INDICES = DoubleVector.zero(DOUBLES).addIndex(1);

  /** C2 unrolls the loop over a short row in full. This mask keeps it from trying on a long one. */
  private static final int STEP_MASK = LENGTH <= 4 * LANES ? -1 : 0xFFF;

  /**
   * The maximum is taken of bits, which finds the best if that is positive, and else finds none. A
   * NaN is never below another, and so prevents an answer too. The margin decides only a branch, so
   * the winner need not wait for it.
   */
  @Override
  public int clearWinner(
      float[] centres, float[] spreads, float[] normals, int from, float margin) {
    IntVector highest = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    for (int at = 0; at < FLOAT_LENGTH; at = (at + 2 * LANES) & STEP_MASK) {
      highest =
          FloatVector.fromArray(FLOATS, spreads, at)
              .mul(FloatVector.fromArray(FLOATS, normals, from + at))
              .add(FloatVector.fromArray(FLOATS, centres, at))
              .reinterpretAsInts()
              .max(highest);
    }
    int bits =
        IntVector.broadcast(INTS, Integer.MIN_VALUE).max(highest).reduceLanes(VectorOperators.MAX);
    float enough = Float.intBitsToFloat(bits) - margin;
    int behind = 0;
    int winner = 0;
    for (int at = 0; at < FLOAT_LENGTH; at = (at + 2 * LANES) & STEP_MASK) {
      FloatVector draws =
          FloatVector.fromArray(FLOATS, spreads, at)
              .mul(FloatVector.fromArray(FLOATS, normals, from + at))
              .add(FloatVector.fromArray(FLOATS, centres, at));
      behind += draws.lt(enough).trueCount();
      long best = draws.reinterpretAsInts().eq(bits).toLong();
      winner += Long.bitCount(best) * (at + Long.numberOfTrailingZeros(best));
    }
    return behind == FLOAT_LENGTH - 1 ? winner : -1;
  }

  @Override
  public void add(long scores, long gains) {
    for (int at = 0; at < LENGTH; at = (at + LANES) & STEP_MASK) {
      DoubleVector.fromMemorySegment(DOUBLES, ALL, item(scores, at), ORDER)
          .add(DoubleVector.fromMemorySegment(DOUBLES, ALL, item(gains, at), ORDER))
          .intoMemorySegment(ALL, item(scores, at), ORDER);
    }
  }

  @Override
  public boolean addRewards(
      long scores,
      double[] profits,
      double low,
      double factor,
      double eta,
      double least,
      double most) {
    long outside = 0;
    for (int at = 0; at < LENGTH; at = (at + LANES) & STEP_MASK) {
      DoubleVector gains =
          DoubleVector.fromArray(DOUBLES, profits, at).sub(low).mul(factor).mul(eta);
      DoubleVector old = DoubleVector.fromMemorySegment(DOUBLES, ALL, item(scores, at), ORDER);
      old.add(gains).intoMemorySegment(ALL, item(scores, at), ORDER);
      outside |=
          gains
              .lt(least)
              .or(gains.compare(VectorOperators.GT, most))
              .and(old.compare(VectorOperators.GT, Double.NEGATIVE_INFINITY))
              .toLong();
    }
    return outside == 0;
  }

  @Override
  public long climb(long rows, int played, double step, double part, double top) {
    LongVector total = LongVector.broadcast(LONGS, 0);
    long moved = 0;
    for (int at = 0; at < LENGTH; at = (at + LANES) & STEP_MASK) {
      DoubleVector scores =
          DoubleVector.fromMemorySegment(DOUBLES, ALL, item(rows, at), ORDER)
              .add(step, INDICES.eq(played - at))
              .sub(
                  DoubleVector.fromMemorySegment(DOUBLES, ALL, item(rows, LENGTH + at), ORDER)
                      .mul(part));
      scores.intoMemorySegment(ALL, item(rows, at), ORDER);
      DoubleVector rest =
          scores
              .sub(top)
              .mul(Exponential.STEPS)
              .sub(
                  DoubleVector.fromMemorySegment(DOUBLES, ALL, item(rows, 2 * LENGTH + at), ORDER));
      DoubleVector square = rest.mul(rest);
      moved |= square.compare(VectorOperators.GE, 0.25).toLong();
      // Adding 2⁵² rounds a weight to a whole number, and leaves that in the lowest bits.
      DoubleVector rounded =
          rest.mul(Exponential.C1)
              .add(1)
              .add(square.mul(rest.mul(Exponential.C3).add(Exponential.C2)))
              .mul(DoubleVector.fromMemorySegment(DOUBLES, ALL, item(rows, 3 * LENGTH + at), ORDER))
              .add(Exponential.WHOLE);
      rounded.sub(Exponential.WHOLE).intoMemorySegment(ALL, item(rows, LENGTH + at), ORDER);
      total = rounded.reinterpretAsLongs().add(total);
    }
    long sum = LongVector.broadcast(LONGS, 0).add(total).reduceLanes(VectorOperators.ADD);
    return moved == 0 ? sum - LENGTH * Double.doubleToRawLongBits(Exponential.WHOLE) : -1;
  }

  private static long item(long row, int index) {
    return (row & ADDRESS) + (index & LOW_WORD) * Double.BYTES;
  }
}
