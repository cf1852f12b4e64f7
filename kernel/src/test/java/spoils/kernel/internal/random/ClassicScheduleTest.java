package spoils.kernel.internal.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.Scenarios;
import spoils.kernel.internal.math.SplitMix64;

class ClassicScheduleTest {
  private static final int BINS = 40;

  /** Counts of an event beside their mean and variance under the model. */
  private static final class Tally {
    private double seen;
    private double mean;
    private double variance;

    void add(boolean happened, double probability) {
      seen += happened ? 1 : 0;
      mean += probability;
      variance += probability * (1 - probability);
    }

    void check() {
      assertThat(seen).isCloseTo(mean, within(4.5 * Math.sqrt(variance) + 1));
    }
  }

  /** With 40 periods each bin is one period, so a probability held over a block would show. */
  @ParameterizedTest
  @CsvSource({
    "16, 3.41e-6, 3.41e-6, 3000000, 2",
    "15, 8.7e-4, 8.7e-4, 10000, 600",
    "1000, 1e-3, 2e-4, 40000, 150",
    "1000, 0, 2e-4, 40000, 10",
    "3, 0.3, 0.1, 40, 100000"
  })
  void firmsExploreIndependentlyAndUniformlyAtTheModelsRate(
      int actions, double firstBeta, double secondBeta, int periods, int runs) {
    Tally[][] tallies = new Tally[3][BINS];
    for (Tally[] row : tallies) {
      Arrays.setAll(row, _ -> new Tally());
    }
    Tally sameAction = new Tally();
    long[][] picks = new long[2][actions];
    ClassicSchedule schedule =
        new ClassicSchedule(
            Scenarios.exploring(1, new int[] {actions, actions}, firstBeta, secondBeta), 0);
    SplitMix64 random = new SplitMix64(1);
    for (int run = 0; run < runs; run++) {
      schedule.reset(random);
      for (int t = 0; t < periods; t++) {
        if (t == schedule.end()) {
          schedule.advance();
        }
        long choices = schedule.choices()[(int) (t - schedule.start())];
        int bin = t / (periods / BINS);
        int[] picked = {Choices.action(choices, 0), Choices.action(choices, 1)};
        double[] chance = {Math.exp(-firstBeta * t), Math.exp(-secondBeta * t)};
        for (int firm = 0; firm < 2; firm++) {
          tallies[firm][bin].add(picked[firm] != Choices.GREEDY, chance[firm]);
          if (picked[firm] != Choices.GREEDY) {
            picks[firm][picked[firm]]++;
          }
        }
        boolean both = picked[0] != Choices.GREEDY && picked[1] != Choices.GREEDY;
        tallies[2][bin].add(both, chance[0] * chance[1]);
        if (both) {
          sameAction.add(picked[0] == picked[1], 1.0 / actions);
        }
      }
    }
    Arrays.stream(tallies).flatMap(Arrays::stream).forEach(Tally::check);
    sameAction.check();
    for (long[] counts : picks) {
      double mean = Arrays.stream(counts).average().orElseThrow();
      double chiSquare =
          Arrays.stream(counts).mapToDouble(n -> (n - mean) * (n - mean)).sum() / mean;
      assertThat(chiSquare).isLessThan(actions + 6 * Math.sqrt(2.0 * actions));
    }
  }
}
