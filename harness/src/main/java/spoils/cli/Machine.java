package spoils.cli;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The CPUs and memory that this process may use: the machine's, its container's or its job's.
 *
 * @param root where {@code proc} and {@code sys} are
 */
record Machine(Path root, Map<String, String> environment) {
  static final Machine HERE = new Machine(Path.of("/"), System.getenv());

  /** Slurm may grant fewer than the process can see. */
  int cpus() {
    return (int)
        Math.min(Runtime.getRuntime().availableProcessors(), slurmCpus().orElse(Long.MAX_VALUE));
  }

  long bytes() {
    long total =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return Stream.of(controlGroupBytes(), slurmBytes())
        .flatMap(Optional::stream)
        .reduce(total, Math::min);
  }

  /** Every job has its own count for the node. That for a task may be the submitting job's. */
  Optional<Long> slurmCpus() {
    return Stream.of(count("SLURM_CPUS_PER_TASK"), count("SLURM_CPUS_ON_NODE"))
        .flatMap(Optional::stream)
        .reduce(Math::min);
  }

  /**
   * A job has memory by the node or by the CPU. If both are set, one is the submitting job's, and
   * nothing says which; the larger refuses no run that fits.
   */
  Optional<Long> slurmBytes() {
    long cpus = count("SLURM_CPUS_ON_NODE").or(() -> count("SLURM_CPUS_PER_TASK")).orElse(1L);
    return Stream.of(
            count("SLURM_MEM_PER_NODE"), count("SLURM_MEM_PER_CPU").map(each -> each * cpus))
        .flatMap(Optional::stream)
        .reduce(Math::max)
        .map(mebibytes -> Math.min(mebibytes, Long.MAX_VALUE >> 20) << 20);
  }

  /** The tightest limit of this process's control group and those above it, which Java may miss. */
  Optional<Long> controlGroupBytes() {
    List<Path> limits = new ArrayList<>();
    for (String line : lines(root.resolve("proc/self/cgroup"))) {
      String[] fields = line.split(":", 3);
      boolean version2 = fields.length == 3 && fields[1].isEmpty();
      if (version2 || (fields.length == 3 && fields[1].matches("(.*,)?memory(,.*)?"))) {
        Path mount = root.resolve(version2 ? "sys/fs/cgroup" : "sys/fs/cgroup/memory");
        for (Path group = Path.of(mount + fields[2]).normalize();
            group != null && group.startsWith(mount);
            group = group.getParent()) {
          limits.add(group.resolve(version2 ? "memory.max" : "memory.limit_in_bytes"));
        }
      }
    }
    return limits.stream()
        .flatMap(file -> lines(file).stream())
        .filter(text -> text.matches("[1-9]\\d{0,17}"))
        .map(Long::valueOf)
        .reduce(Math::min);
  }

  private Optional<Long> count(String variable) {
    return Optional.ofNullable(environment.get(variable))
        .filter(text -> text.matches("[1-9]\\d{0,8}"))
        .map(Long::valueOf);
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException absent) {
      return List.of();
    }
  }
}
