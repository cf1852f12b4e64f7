package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class MachineTest {
  @Test
  void aTaskHasNoMoreCpusThanItsJobHasOnTheNode() {
    assertThat(new Machine(Map.of("SLURM_CPUS_PER_TASK", "16", "SLURM_CPUS_ON_NODE", "1")).cpus())
        .isOne();
  }
}
