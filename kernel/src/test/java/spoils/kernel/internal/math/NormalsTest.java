package spoils.kernel.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import spoils.kernel.internal.vectorization.VectorMath;

class NormalsTest {
  @Test
  void theLogarithmIsRightToTheLastDigits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20_000; trial++) {
      double x = Math.exp(random.nextDouble(-1, 1) * (trial % 2 == 0 ? 0.5 : 40));
      double expected = StrictMath.log(x);
      assertThat(Logarithm.of(x)).isCloseTo(expected, within(1e-15 * Math.abs(expected)));
    }
    assertThat(Logarithm.of(1)).isZero();
  }

  @Test
  void drawsAreStandardNormalAndUnrelated() {
    Normals normals = new Normals(Normals::transform);
    normals.drawFrom(new SplitMix64(1));
    int count = 1 << 20;
    double[] draws = DoubleStream.generate(normals::next).limit(count).toArray();
    double[][] tails = {
      {0, 0.5}, {0.5, 0.308538}, {1, 0.158655}, {2, 0.0227501}, {3.5, 0.000232629}
    };
    for (double[] tail : tails) {
      for (int sign : new int[] {-1, 1}) {
        assertThat((double) DoubleStream.of(draws).filter(z -> sign * z > tail[0]).count())
            .isCloseTo(count * tail[1], within(4 * Math.sqrt(count * tail[1])));
      }
    }
    // The two draws of one radius lie half a batch apart.
    for (int lag : new int[] {1, Normals.HALF}) {
      double products = 0;
      double squares = 0;
      for (int at = lag; at < count; at++) {
        double product = draws[at] * draws[at - lag];
        products += product / count;
        squares += product * product / count;
      }
      assertThat(products).isCloseTo(0, within(0.004));
      assertThat(squares).isCloseTo(1, within(0.012));
    }
  }

  @Test
  void vectorsGiveTheSameDrawsAndFloatsStayWithinTheirBounds() {
    long[] words = new long[Normals.BATCH];
    int[] ends = new int[Normals.BATCH];
    double[] exact = new double[Normals.BATCH];
    double[] vector = new double[Normals.BATCH];
    float[] rough = new float[Normals.BATCH];
    int unsure = 0;
    double worst = 0;
    for (long seed = 0; seed < 2000; seed++) {
      new SplitMix64(seed).fill(words, words.length);
      new SplitMix64(seed).fillEnds(ends, ends.length);
      // Every other batch has radii near the ends of their range, where floats fare worst.
      for (int at = 0; seed % 2 == 1 && at < Normals.HALF; at++) {
        words[at] >>= at % 32;
        ends[at] = (int) (words[at] >>> 32);
      }
      Normals.transform(words, exact);
      VectorMath.normals(words, vector);
      VectorMath.roughNormals(ends, rough, 0);
      assertThat(vector).isEqualTo(exact);
      for (int at = 0; at < exact.length; at++) {
        if (Float.isNaN(rough[at])) {
          unsure += seed % 2 == 0 ? 1 : 0;
        } else {
          worst = Math.max(worst, Math.abs(rough[at] - exact[at]) / VectorMath.ROUGHNESS);
          worst = Math.max(worst, Math.abs(exact[at]) / VectorMath.MOST_ROUGH);
        }
      }
    }
    assertThat(worst).isLessThan(1);
    assertThat(unsure).isBetween(1, 100);
  }

  @Test
  void aWeightIsTheExponentialToTheLastDigits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20_000; trial++) {
      double gap = -random.nextDouble(trial % 2 == 0 ? 1 : 50);
      assertThat((double) Exponential.weight(gap))
          .isCloseTo(Math.scalb(StrictMath.exp(gap), 52), within(1e-15 * 0x1p52));
    }
    assertThat(Exponential.weight(0)).isEqualTo(1L << 52);
    assertThat(Exponential.weight(-1e200)).isZero();
  }
}
