package spoils.kernel.internal.vectorization;

import static spoils.kernel.internal.vectorization.Species.DOUBLES;
import static spoils.kernel.internal.vectorization.Species.FLOATS;
import static spoils.kernel.internal.vectorization.Species.INTS;
import static spoils.kernel.internal.vectorization.Species.LANES;
import static spoils.kernel.internal.vectorization.Species.LONGS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.math.Logarithm;
import spoils.kernel.internal.math.Normals;

/**
 * {@link Logarithm} and {@link Normals} by the vector, operation for operation. Each step is a loop
 * of its own: the turns of a short loop overlap in the processor, which hides their latency.
 */
public final class VectorMath {
  public static final double ROUGHNESS = 4e-5;
  public static final double MOST_ROUGH = 4.5;

  private static final int FLOAT_ROOT_HALF = Float.floatToRawIntBits((float) Math.sqrt(0.5));
  private static final long BITS_OF_ROUNDER = Double.doubleToRawLongBits(Boltzmann.ROUNDER);

  /** Keeps C2 from unrolling these loops, which would only take it longer. */
  private static final int STEP_MASK = 0xFFFF;

  private VectorMath() {}

  /** Replaces each of the first numbers x by √({@code factor} × ln x). They fill whole vectors. */
  public static void rootsOfLogarithms(double[] numbers, int length, double factor) {
    for (int at = 0; at < length; at = (at + LANES) & STEP_MASK) {
      LongVector bits = DoubleVector.fromArray(DOUBLES, numbers, at).reinterpretAsLongs();
      // Adding the bits of 1 keeps the difference positive, since AVX2 cannot shift in a sign.
      LongVector biased =
          bits.add(Boltzmann.BITS_OF_ONE - Logarithm.BITS_OF_ROOT_HALF)
              .lanewise(VectorOperators.LSHR, 52);
      DoubleVector k =
          biased.add(BITS_OF_ROUNDER).reinterpretAsDoubles().sub(Boltzmann.ROUNDER + 1023);
      DoubleVector m =
          bits.add(Boltzmann.BITS_OF_ONE)
              .sub(biased.lanewise(VectorOperators.LSHL, 52))
              .reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector z = s.mul(s);
      DoubleVector z2 = z.mul(z);
      DoubleVector z4 = z2.mul(z2);
      DoubleVector low =
          z.mul(Logarithm.C1).add(Logarithm.C0).add(z2.mul(z.mul(Logarithm.C3).add(Logarithm.C2)));
      DoubleVector high =
          z.mul(Logarithm.C5)
              .add(Logarithm.C4)
              .add(z2.mul(z.mul(Logarithm.C7).add(Logarithm.C6)))
              .add(z4.mul(z.mul(Logarithm.C9).add(Logarithm.C8)));
      k.mul(Boltzmann.LN_2)
          .add(s.mul(low.add(z4.mul(high))))
          .mul(factor)
          .sqrt()
          .intoArray(numbers, at);
    }
  }

  /** A {@link Normals.Transform}. */
  public static void normals(long[] words, double[] draws) {
    uniforms(words, draws);
    rootsOfLogarithms(draws, Normals.HALF, -1);
    turn(words, draws);
  }

  /**
   * The same draws in floats, each within {@link #ROUGHNESS} of the true one and below {@link
   * #MOST_ROUGH} in size. One with too long or too short a radius for that is NaN.
   *
   * @param words as {@code SplitMix64.fillEnds} gives them
   */
  public static void roughNormals(int[] words, float[] draws, int from) {
    for (int at = 0; at < Normals.HALF; at = (at + 2 * LANES) & STEP_MASK) {
      // This is 2³⁰ times the uniform number, whose logarithm is found as Logarithm finds it.
      IntVector whole =
          IntVector.fromArray(INTS, words, at).not().lanewise(VectorOperators.LSHR, 2);
      IntVector bits = ((FloatVector) whole.convert(VectorOperators.I2F, 0)).reinterpretAsInts();
      IntVector k = bits.sub(FLOAT_ROOT_HALF).lanewise(VectorOperators.ASHR, 23);
      FloatVector m = bits.sub(k.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
      FloatVector s = m.sub(1).div(m.add(1));
      FloatVector z = s.mul(s);
      FloatVector square =
          ((FloatVector) k.sub(30).convert(VectorOperators.I2F, 0))
              .mul((float) -Boltzmann.LN_2)
              .sub(s.mul(z.mul(z.mul(0.4f).add(2f / 3)).add(2)));
      square
          .sqrt()
          .blend(Float.NaN, square.lt(1e-4f).or(square.compare(VectorOperators.GT, 9.7f)))
          .intoArray(draws, from + at);
    }
    turnRoughly(words, draws, from);
  }

  private static void turnRoughly(int[] words, float[] draws, int from) {
    for (int at = 0; at < Normals.HALF; at = (at + 2 * LANES) & STEP_MASK) {
      IntVector word = IntVector.fromArray(INTS, words, Normals.HALF + at);
      FloatVector x =
          ((FloatVector) word.add(Integer.MIN_VALUE).convert(VectorOperators.I2F, 0))
              .mul((float) (Math.PI * 0x1p-33));
      FloatVector z = x.mul(x);
      FloatVector sine =
          x.mul(
              z.mul(
                      z.mul(z.mul((float) Normals.S3).add((float) Normals.S2))
                          .add((float) Normals.S1))
                  .add(1));
      FloatVector cosine = z.mul(z.mul(z.mul(-1f / 720).add(1f / 24)).sub(0.5f)).add(1);
      FloatVector radius = FloatVector.fromArray(FLOATS, draws, from + at);
      radius
          .mul(cosine.add(sine))
          .reinterpretAsInts()
          .lanewise(VectorOperators.XOR, word.lanewise(VectorOperators.LSHL, 31))
          .reinterpretAsFloats()
          .intoArray(draws, from + at);
      radius
          .mul(cosine.sub(sine))
          .reinterpretAsInts()
          .lanewise(
              VectorOperators.XOR, word.lanewise(VectorOperators.LSHL, 30).and(Integer.MIN_VALUE))
          .reinterpretAsFloats()
          .intoArray(draws, from + Normals.HALF + at);
    }
  }

  private static void uniforms(long[] words, double[] draws) {
    for (int at = 0; at < Normals.HALF; at = (at + LANES) & STEP_MASK) {
      DoubleVector.broadcast(DOUBLES, 2)
          .sub(
              LongVector.fromArray(LONGS, words, at)
                  .lanewise(VectorOperators.LSHR, 12)
                  .or(Boltzmann.BITS_OF_ONE)
                  .reinterpretAsDoubles())
          .intoArray(draws, at);
    }
  }

  /** Turns each radius by its angle. */
  private static void turn(long[] words, double[] draws) {
    for (int at = 0; at < Normals.HALF; at = (at + LANES) & STEP_MASK) {
      LongVector word = LongVector.fromArray(LONGS, words, Normals.HALF + at);
      DoubleVector x =
          word.lanewise(VectorOperators.LSHR, 12)
              .or(Boltzmann.BITS_OF_ONE)
              .reinterpretAsDoubles()
              .sub(1.5)
              .mul(Math.PI / 2);
      DoubleVector z = x.mul(x);
      DoubleVector z2 = z.mul(z);
      DoubleVector low = z.mul(Normals.S1).add(1).add(z2.mul(z.mul(Normals.S3).add(Normals.S2)));
      DoubleVector high =
          z.mul(Normals.S5).add(Normals.S4).add(z2.mul(z.mul(Normals.S7).add(Normals.S6)));
      DoubleVector sine = x.mul(low.add(z2.mul(z2).mul(high)));
      DoubleVector cosine = DoubleVector.broadcast(DOUBLES, 1).sub(sine.mul(sine)).sqrt();
      DoubleVector radius = DoubleVector.fromArray(DOUBLES, draws, at);
      radius
          .mul(cosine.add(sine))
          .reinterpretAsLongs()
          .lanewise(VectorOperators.XOR, word.lanewise(VectorOperators.LSHL, 63))
          .reinterpretAsDoubles()
          .intoArray(draws, at);
      radius
          .mul(cosine.sub(sine))
          .reinterpretAsLongs()
          .lanewise(
              VectorOperators.XOR, word.lanewise(VectorOperators.LSHL, 62).and(Long.MIN_VALUE))
          .reinterpretAsDoubles()
          .intoArray(draws, Normals.HALF + at);
    }
  }
}
