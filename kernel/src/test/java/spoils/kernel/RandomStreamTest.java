package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import spoils.kernel.internal.math.SplitMix64;

/**
 * If these fail, stored results can no longer be extended: count the change in {@link
 * RandomStream}.
 */
class RandomStreamTest {
  @Test
  void theGeneratorIsSplitMix64() {
    SplitMix64 random = new SplitMix64(0);
    assertThat(new long[] {random.nextLong(), random.nextLong(), random.nextLong()})
        .containsExactly(0xE220A8397B1DCDAFL, 0x6E789E6AA1B965F4L, 0x06C45D188009454FL);
  }

  @Test
  void aRunOfStreamOneIsUnchanged() {
    assertThat(RandomStream.version(Games.cournot(10, 28))).isEqualTo(1);
    try (Simulator simulator = Simulator.open(KernelChoice.AUTO)) {
      simulator.run(Games.cournot(10, 28), 2026);
      assertThat(simulator.periods() + " " + Games.fingerprint(simulator).hashCode())
          .isEqualTo("2270684 -667763647");
    }
  }
}
