package spoils.kernel.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The arithmetic of Boltzmann's rule. */
class BoltzmannTest {
  @Test
  void aWeightIsTheExponentialToTheLastDigits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20_000; trial++) {
      double power = -random.nextDouble(trial % 2 == 0 ? 1 : 70);
      assertThat((double) Boltzmann.weight(power, 1))
          .isCloseTo(Math.scalb(StrictMath.pow(2, power), 52), within(3.0));
    }
    assertThat(Boltzmann.weight(0, Double.MAX_VALUE)).isEqualTo(1L << 52);
    assertThat(Boltzmann.weight(-1e-300, Double.MAX_VALUE)).isZero();
  }
}
