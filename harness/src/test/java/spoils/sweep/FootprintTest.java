package spoils.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.Scenario;
import spoils.study.toml.StudyText;

class FootprintTest {
  @Test
  void slurmGrantsMemoryByNodeOrByCpu() {
    assertThat(
            Footprint.slurmBytes(Map.of("SLURM_MEM_PER_NODE", "2048", "SLURM_CPUS_ON_NODE", "4")))
        .contains(2L << 30);
    assertThat(
            Footprint.slurmBytes(
                Map.of(
                    "SLURM_MEM_PER_CPU",
                    "512",
                    "SLURM_CPUS_ON_NODE",
                    "4",
                    "SLURM_CPUS_PER_TASK",
                    "3")))
        .contains(2L << 30);
    assertThat(Footprint.slurmBytes(Map.of("SLURM_MEM_PER_CPU", "512"))).contains(512L << 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "", "-1", "lots", "99999999999999999999"})
  void anythingButAPositiveNumberIsNoLimit(String value) {
    assertThat(Footprint.slurmBytes(Map.of("SLURM_MEM_PER_NODE", value))).isEmpty();
  }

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
