package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import spoils.kernel.internal.random.SplitMix64;

/** If these fail, stored results can no longer be extended: raise {@link Kernel#STREAM_VERSION}. */
class RandomStreamTest {
  @Test
  void theGeneratorIsSplitMix64() {
    SplitMix64 random = new SplitMix64(0);
    assertThat(new long[] {random.nextLong(), random.nextLong(), random.nextLong()})
        .containsExactly(0xE220A8397B1DCDAFL, 0x6E789E6AA1B965F4L, 0x06C45D188009454FL);
  }

  @Test
  void aRunOfStreamOneIsUnchanged() {
    assertThat(Kernel.STREAM_VERSION).isEqualTo(1);
    try (Kernel kernel = KernelChoice.AUTO.open()) {
      kernel.run(Experiment.of(Games.cournot(10, 28), new Learner(0.15, 3.41e-6, 0.95)), 2026);
      assertThat(kernel.periods() + " " + Games.fingerprint(kernel).hashCode())
          .isEqualTo("2270684 -667763647");
    }
  }
}
