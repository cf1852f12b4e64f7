package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MachineTest {
  @TempDir private Path root;

  private Machine job(String variables) {
    Map<String, String> environment = new HashMap<>();
    for (String each : variables.split(" ", -1)) {
      environment.put(
          "SLURM_" + each.substring(0, each.indexOf('=')), each.substring(each.indexOf('=') + 1));
    }
    return new Machine(root, environment);
  }

  @ParameterizedTest
  @CsvSource({
    "MEM_PER_NODE=2048 CPUS_ON_NODE=4, 2048",
    "MEM_PER_CPU=512 CPUS_ON_NODE=4 CPUS_PER_TASK=3, 2048",
    "MEM_PER_CPU=512, 512",
    "MEM_PER_NODE=100 MEM_PER_CPU=8000, 8000",
    "MEM_PER_NODE=8000 MEM_PER_CPU=100, 8000"
  })
  void slurmGrantsMemoryByNodeOrByCpu(String variables, long mebibytes) {
    assertThat(job(variables).slurmBytes()).contains(mebibytes << 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "", "-1", "lots", "99999999999999999999"})
  void anythingButAPositiveNumberIsNoLimit(String value) {
    assertThat(job("MEM_PER_NODE=" + value).slurmBytes()).isEmpty();
  }

  @Test
  void aTaskHasNoMoreCpusThanItsJobHasOnTheNode() {
    assertThat(job("CPUS_PER_TASK=16 CPUS_ON_NODE=1").cpus()).isOne();
  }

  @Test
  void theTightestLimitOfAnyEnclosingControlGroupCounts() throws IOException {
    Machine machine = new Machine(root, Map.of());
    assertThat(machine.controlGroupBytes()).isEmpty();
    write("proc/self/cgroup", "0::/job/step");
    write("sys/fs/cgroup/job/step/memory.max", "max");
    write("sys/fs/cgroup/job/memory.max", "5000000");
    write("sys/fs/cgroup/memory.max", "9000000");
    assertThat(machine.bytes()).isEqualTo(5_000_000);

    write("proc/self/cgroup", "3:cpu:/other\n2:memory:/job/step");
    write("sys/fs/cgroup/memory/job/step/memory.limit_in_bytes", "9223372036854771712");
    write("sys/fs/cgroup/memory/job/memory.limit_in_bytes", "3000000");
    assertThat(machine.bytes()).isEqualTo(3_000_000);
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text + "\n");
  }
}
