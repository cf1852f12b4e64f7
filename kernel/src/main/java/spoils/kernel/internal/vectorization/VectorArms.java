package spoils.kernel.internal.vectorization;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.LOW_WORD;
import static spoils.kernel.internal.vectorization.Species.DOUBLES;
import static spoils.kernel.internal.vectorization.Species.FLOATS;
import static spoils.kernel.internal.vectorization.Species.INTS;
import static spoils.kernel.internal.vectorization.Species.LANES;
import static spoils.kernel.internal.vectorization.Species.LONGS;

import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import spoils.kernel.internal.math.Exponential;

/**
 * What the stateless learners do for all their actions at once, with their plain arithmetic in
 * every lane. A row is at an address, and its {@code length} fills whole vectors.
 */
public final class VectorArms {
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();
  private static final DoubleVector INDICES = DoubleVector.zero(DOUBLES).addIndex(1);

  /** Keeps C2 from unrolling a loop that mostly has two turns. */
  private static final int STEP_MASK = 0xFFF;

  private VectorArms() {}

  /**
   * The action whose centre + spread × normal is above every other's by more than a margin, or −1.
   * The maximum is taken of bits, which finds the best if that is positive, and else finds none. A
   * NaN is never below another, and so prevents an answer too.
   */
  public static int clearWinner(
      float[] centres, float[] spreads, float[] normals, int from, float margin) {
    IntVector highest = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    for (int at = 0; at < centres.length; at = (at + 2 * LANES) & STEP_MASK) {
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
    int count = 0;
    int winner = 0;
    for (int at = 0; at < centres.length; at = (at + 2 * LANES) & STEP_MASK) {
      long near =
          ((1L << (2 * LANES)) - 1)
              ^ FloatVector.fromArray(FLOATS, spreads, at)
                  .mul(FloatVector.fromArray(FLOATS, normals, from + at))
                  .add(FloatVector.fromArray(FLOATS, centres, at))
                  .lt(enough)
                  .toLong();
      count += Long.bitCount(near);
      winner += Long.bitCount(near) * (at + Long.numberOfTrailingZeros(near));
    }
    return count == 1 ? winner : -1;
  }

  /** Hedge's step. Returns whether every action's gain lies from {@code least} to {@code most}. */
  public static boolean addRewards(
      long scores,
      double[] profits,
      double low,
      double factor,
      double eta,
      double least,
      double most,
      int length) {
    long outside = 0;
    for (int at = 0; at < length; at = (at + LANES) & STEP_MASK) {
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

  /**
   * The gradient bandit's step, with the {@link Exponential} weights that follow. Returns their
   * total, or −1 if a score has left its anchor, and then they mean nothing.
   *
   * @param rows the scores, and then the weights, the anchors and their bases, all as doubles
   * @param part the step over the total weight
   */
  public static long climb(
      long rows, int length, int played, double step, double part, double top) {
    LongVector total = LongVector.broadcast(LONGS, 0);
    long moved = 0;
    for (int at = 0; at < length; at = (at + LANES) & STEP_MASK) {
      DoubleVector scores =
          DoubleVector.fromMemorySegment(DOUBLES, ALL, item(rows, at), ORDER)
              .add(step, INDICES.eq(played - at))
              .sub(
                  DoubleVector.fromMemorySegment(DOUBLES, ALL, item(rows, length + at), ORDER)
                      .mul(part));
      scores.intoMemorySegment(ALL, item(rows, at), ORDER);
      DoubleVector rest =
          scores
              .sub(top)
              .mul(Exponential.STEPS)
              .sub(
                  DoubleVector.fromMemorySegment(DOUBLES, ALL, item(rows, 2 * length + at), ORDER));
      DoubleVector square = rest.mul(rest);
      moved |= square.compare(VectorOperators.GE, 0.25).toLong();
      // Adding 2⁵² rounds a weight to a whole number, and leaves that in the lowest bits.
      DoubleVector rounded =
          rest.mul(Exponential.C1)
              .add(1)
              .add(square.mul(rest.mul(Exponential.C3).add(Exponential.C2)))
              .mul(DoubleVector.fromMemorySegment(DOUBLES, ALL, item(rows, 3 * length + at), ORDER))
              .add(Exponential.WHOLE);
      rounded.sub(Exponential.WHOLE).intoMemorySegment(ALL, item(rows, length + at), ORDER);
      total = rounded.reinterpretAsLongs().add(total);
    }
    long sum = LongVector.broadcast(LONGS, 0).add(total).reduceLanes(VectorOperators.ADD);
    return moved == 0 ? sum - length * Double.doubleToRawLongBits(Exponential.WHOLE) : -1;
  }

  private static long item(long row, int index) {
    return (row & ADDRESS) + (index & LOW_WORD) * Double.BYTES;
  }
}
