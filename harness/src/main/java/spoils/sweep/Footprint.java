package spoils.sweep;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import spoils.kernel.Experiment;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.BadInput;

/** The memory that a sweep needs, known before any of it is allocated. */
public final class Footprint {
  private static final long JVM_BYTES = 200L << 20;
  private static final long SUMMARY_BYTES_A_CELL = 20_000;
  private static final long EXAMINER_BYTES_A_STATE = 40;

  private Footprint() {}

  public static long bytes(Study study, int threads) {
    return shared(study) + Math.min(threads, study.totalRuns()) * perThread(study);
  }

  /** The memory of this machine, or of the container that the JVM is in. */
  public static long machineBytes() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
  }

  /** Refuses a sweep that would not fit in {@code available} bytes. */
  public static void check(Study study, int threads, long available) {
    if (bytes(study, threads) > available) {
      long fit = (available - shared(study)) / perThread(study);
      throw new BadInput(
          "%s threads with %s of Q-values each need %s of memory, and there is %s; use %s"
              .formatted(
                  threads,
                  text(perThread(study)),
                  text(bytes(study, threads)),
                  text(available),
                  fit >= 1 ? "--threads " + fit + " or fewer" : "fewer actions or less memory"));
    }
  }

  public static String text(long bytes) {
    return bytes < 1e9
        ? Math.ceilDiv(bytes, 1_000_000) + " MB"
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }

  private static long shared(Study study) {
    return JVM_BYTES + SUMMARY_BYTES_A_CELL * study.cells().size();
  }

  private static long perThread(Study study) {
    return 2L * Worker.RING_BYTES + study.cells().stream().mapToLong(Footprint::of).max().orElse(0);
  }

  private static long of(Cell cell) {
    long actions = cell.market().actions();
    int memory = cell.learning().memory();
    return Experiment.bytes((int) actions, memory)
        + EXAMINER_BYTES_A_STATE * Math.powExact(actions, 2 * memory)
        + 2 * Double.BYTES * actions * actions;
  }
}
