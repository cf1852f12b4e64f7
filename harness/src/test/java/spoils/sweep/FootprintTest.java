package spoils.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import spoils.kernel.Scenario;
import spoils.study.toml.StudyText;

class FootprintTest {
  @Test
  void rematchesAndWholeRowsTakeMoreMemory() {
    long states = 16 * 16 * 16 * 16;
    assertThat(bytes("rematch = 'frozen'") - bytes(""))
        .isEqualTo((long) Scenario.bytes(2, 16, (double) states));
    assertThat(bytes("exploration_1 = 'boltzmann'") - bytes("")).isEqualTo(2 * 12 * states);
    assertThat(bytes("update_1 = 'all'") - bytes("")).isEqualTo((2 * 12 + 8) * states + 256 * 12);
  }

  private static long bytes(String key) {
    return Footprint.bytes(new StudyText("s", "s", "[learning]\nmemory = 2\n" + key).parse(), 1);
  }
}
