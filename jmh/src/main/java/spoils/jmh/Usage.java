package spoils.jmh;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The CPU time and the memory of another Java process, as Linux shows them in {@code /proc}. They
 * vanish with the process, so they are read again and again while it lives.
 */
final class Usage {
  private static final double TICKS_A_SECOND = 100;

  /** The main thread, and the one that collects garbage while all others wait. */
  private static final Set<String> SERIAL = Set.of("java", "VM Thread");

  private record ThreadTime(String name, long ticks) {}

  private final Map<Path, ThreadTime> threads = new HashMap<>();
  private long peakKilobytes;

  /** Of the whole process, which counts threads that lived and died between two samples. */
  private long ticks;

  /** Reads a process's folder, such as {@code /proc/123}. */
  void sample(Path process) {
    try (DirectoryStream<Path> tasks = Files.newDirectoryStream(process.resolve("task"))) {
      for (String line : Files.readAllLines(process.resolve("status"))) {
        if (line.startsWith("VmHWM:")) {
          peakKilobytes = Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
      ticks = parse(Files.readString(process.resolve("stat"))).ticks();
      for (Path task : tasks) {
        threads.put(task, parse(Files.readString(task.resolve("stat"))));
      }
    } catch (IOException | DirectoryIteratorException ended) {
      // A thread or the process has just ended, and its last sample stands.
    }
  }

  double cpuSeconds() {
    return ticks / TICKS_A_SECOND;
  }

  /** The CPU time that more cores would not shorten. */
  double serialSeconds() {
    return threads.values().stream()
            .filter(thread -> SERIAL.contains(thread.name()))
            .mapToLong(ThreadTime::ticks)
            .sum()
        / TICKS_A_SECOND;
  }

  long peakBytes() {
    return peakKilobytes * 1024;
  }

  /** After the name, in brackets, the 12th and 13th fields are the user's and the system's time. */
  private static ThreadTime parse(String stat) {
    int nameEnd = stat.lastIndexOf(')');
    String[] fields = stat.substring(nameEnd + 2).split(" ", -1);
    return new ThreadTime(
        stat.substring(stat.indexOf('(') + 1, nameEnd),
        Long.parseLong(fields[11]) + Long.parseLong(fields[12]));
  }
}
