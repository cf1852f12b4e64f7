package spoils.kernel.internal.engine;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.vectorization.ScalarRowOperations;

class WeightCacheTest {
  @AutoClose private final Arena arena = Arena.ofConfined();

  /**
   * A cached answer could be wrong only next to a boundary between two actions, so the draws are
   * those on either side of each true boundary, and the middle of each share. A hot row, in which
   * half of the actions lead, moves its shares as far as its range allows.
   */
  @ParameterizedTest
  @CsvSource({
    "2, false",
    "3, false",
    "41, false",
    "200, false",
    "1000, false",
    "2, true",
    "16, true"
  })
  void anAnswerIsAlwaysThatOfTheTrueWeights(int actions, boolean hot) {
    SplittableRandom random = new SplittableRandom(actions);
    int answered = 0;
    for (int trial = 0; trial < (actions > 200 ? 20 : 200); trial++) {
      // One action above a level field moves the shares most as the temperature falls.
      double lead = random.nextDouble(12);
      double spread = random.nextBoolean() ? 0 : random.nextDouble(30);
      double[] row = random.doubles(actions).map(x -> -lead - spread * x).toArray();
      row[random.nextInt(actions)] = 0;
      double heat = hot ? Math.pow(10, random.nextDouble(-4, 0)) : 1;
      if (hot) {
        Arrays.setAll(row, action -> action < actions / 2 ? 0 : -heat);
      }
      WeightCache cache = new WeightCache(new ScalarRowOperations(actions), actions);
      long record = arena.allocate(WeightCache.bytes(actions), Layout.CACHE_LINE).address();
      cache.weighed(record, arena.allocateFrom(JAVA_LONG, sums(row, 1)).address(), 0, 1);
      for (int updates = random.nextInt(4); updates > 0; updates--) {
        int action = random.nextInt(actions);
        row[action] = hot ? heat * random.nextDouble(-4, 3) : random.nextDouble(-70, 6);
        cache.update(record, action, row[action]);
      }
      double later = 1 + (trial % 8 == 0 ? 0 : Math.pow(10, random.nextDouble(-7, -1)) / heat);
      long[] truth = sums(row, later);
      double total = (double) truth[actions - 1];
      for (int action = 0; action < actions; action++) {
        double low = action == 0 ? 0 : (double) truth[action - 1] / total;
        double high = (double) truth[action] / total;
        for (double share : new double[] {low + 1e-15, (low + high) / 2, high - 1e-15}) {
          long draw = (long) (Math.clamp(share, 0, 1) * 0x1p63) << 1;
          int answer = cache.sample(record, later, draw, random.nextInt(actions));
          if (answer != WeightCache.UNSURE) {
            long target = Boltzmann.target(draw, truth[actions - 1]);
            assertEquals(Arrays.stream(truth).filter(sum -> sum <= target).count(), answer);
            answered++;
          }
        }
      }
    }
    assertThat(answered).isGreaterThan(100);
  }

  private static long[] sums(double[] row, double scale) {
    double best = Arrays.stream(row).max().orElseThrow();
    long[] sums =
        IntStream.range(0, row.length)
            .mapToLong(action -> Boltzmann.weight(row[action] - best, scale))
            .toArray();
    Arrays.parallelPrefix(sums, Long::sum);
    return sums;
  }
}
