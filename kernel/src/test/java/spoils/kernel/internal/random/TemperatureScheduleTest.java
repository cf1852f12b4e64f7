package spoils.kernel.internal.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.Exploration;

class TemperatureScheduleTest {
  @ParameterizedTest
  @CsvSource({"1000, 1e-5", "1e300, 1.2", "1e-3, 1e-9"})
  void theTemperatureDecaysAsTheModelSays(double first, double beta) {
    TemperatureSchedule temperature =
        new TemperatureSchedule(Exploration.boltzmann(first, beta), 0);
    for (long period : new long[] {0, 1, 700, 2048, 1_000_000}) {
      temperature.moveTo(period - period % GeneralSchedule.BLOCK);
      double expected =
          Math.min(
              Math.exp(beta * (double) period - Math.log(first)) / Math.log(2), Double.MAX_VALUE);
      assertThat(temperature.scale((int) (period % GeneralSchedule.BLOCK)) / expected)
          .isCloseTo(1, within(1e-12));
    }
  }
}
