package spoils.cli;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.run.Memory;

/** The CPUs and memory that this process may use: the machine's, its container's or its job's. */
record Machine(Map<String, String> environment) {
  static final Machine HERE = new Machine(System.getenv());

  /**
   * Slurm may grant fewer than the process can see. Every job has its own count for the node. That
   * for a task may be the submitting job's.
   */
  int cpus() {
    return Stream.of(count("SLURM_CPUS_PER_TASK"), count("SLURM_CPUS_ON_NODE"))
        .flatMap(Optional::stream)
        .reduce(Runtime.getRuntime().availableProcessors(), Math::min);
  }

  /** The launcher knows of limits that Java misses, and has sized the heap by them. */
  Memory memory() {
    Long megabytes = Long.getLong("spoils.memory");
    return new Memory(
        megabytes != null
            ? Math.min(megabytes, Long.MAX_VALUE >> 20) << 20
            : ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize(),
        Runtime.getRuntime().maxMemory());
  }

  private Optional<Integer> count(String variable) {
    return Optional.ofNullable(environment.get(variable))
        .filter(text -> text.matches("[1-9]\\d{0,8}"))
        .map(Integer::valueOf);
  }
}
