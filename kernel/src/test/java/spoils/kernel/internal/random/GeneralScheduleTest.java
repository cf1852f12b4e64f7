package spoils.kernel.internal.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import spoils.kernel.Scenarios;

/** The rates of the general random stream. */
class GeneralScheduleTest {
  @Test
  void firmsExploreAtTheModelsRateAndShocksAreEven() {
    int[] actions = {3, 7, 5};
    double[] betas = {1e-3, 3e-4, 2e-3};
    GeneralSchedule schedule = new GeneralSchedule(Scenarios.exploring(3, actions, betas));
    SplitMix64 random = new SplitMix64(1);
    int runs = 100;
    int blocks = 16;
    long[][] picks = {new long[3], new long[7], new long[5]};
    long[] shocks = new long[9];
    long together = 0;
    for (int block = 0; block < runs * blocks; block++) {
      if (block % blocks == 0) {
        schedule.reset(random);
      }
      schedule.advance();
      for (int at = 0; at < GeneralSchedule.BLOCK; at++) {
        shocks[3 * schedule.shocks()[at] + schedule.shocks()[(at + 1) % GeneralSchedule.BLOCK]]++;
        int explorers = 0;
        for (int firm = 0; firm < 3; firm++) {
          int action = schedule.explored(firm, at);
          if (action != Choices.GREEDY) {
            picks[firm][action]++;
            explorers++;
          }
        }
        together += explorers / 3;
      }
    }
    for (int firm = 0; firm < 3; firm++) {
      assertEach(picks[firm], runs / -Math.expm1(-betas[firm]) / actions[firm]);
    }
    assertEach(new long[] {together}, runs / -Math.expm1(-Arrays.stream(betas).sum()));
    assertEach(shocks, runs * blocks * GeneralSchedule.BLOCK / 9.0);
  }

  private static void assertEach(long[] counts, double mean) {
    for (long count : counts) {
      assertThat((double) count).isCloseTo(mean, within(4.5 * Math.sqrt(mean)));
    }
  }
}
