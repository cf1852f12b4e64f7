package spoils.kernel.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitMix64Test {
  @ParameterizedTest
  @ValueSource(longs = {0, 1, -1, Long.MIN_VALUE})
  void oneByOneOrManyAtOnceItGivesTheJdksNumbers(long seed) {
    SplittableRandom jdk = new SplittableRandom(seed);
    SplitMix64 ours = new SplitMix64(seed);
    long[] many = new long[2048];
    for (int count : new int[] {0, 1, 7, 100, many.length}) {
      ours.fill(many, count);
      for (int i = 0; i < count; i++) {
        assertEquals(jdk.nextLong(), many[i]);
      }
      assertEquals(jdk.nextLong(), ours.nextLong());
    }
  }
}
