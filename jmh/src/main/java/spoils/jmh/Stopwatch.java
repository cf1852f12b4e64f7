package spoils.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import spoils.study.Cell;

/** Times a whole process of spoils or of a C baseline, by the wall clock. */
final class Stopwatch {
  /** What a process played, and how long it took. */
  record Timing(double periods, double seconds) {
    double rate() {
      return periods / seconds;
    }
  }

  private final Scratch scratch;
  private final Flags flags;

  /** Holds a process to one core, so that the JVM's compiler and collector get no free one. */
  private final List<Object> oneCore = new ArrayList<>();

  Stopwatch(Scratch scratch, Flags flags) throws InterruptedException {
    this.scratch = scratch;
    this.flags = flags;
    try {
      String allowed = scratch.call("taskset", "-cp", ProcessHandle.current().pid()).getFirst();
      oneCore.addAll(List.of("taskset", "-c", allowed.replaceFirst(".*\\D", "")));
    } catch (IOException noTaskset) {
      System.err.println("warning: with no taskset, the JVM's own threads may use a second core");
    }
  }

  Timing baseline(Workload workload, boolean pinned) throws IOException, InterruptedException {
    List<Cell> cells = workload.study().parse().cells();
    double periods = 0;
    long started = System.nanoTime();
    for (Cell cell : cells) {
      List<Object> command = new ArrayList<>(pinned ? oneCore : List.of());
      command.add(workload.baseline().executable(scratch));
      command.addAll(workload.baseline().arguments(cell, flags.scaled(workload.baselineRuns())));
      periods +=
          scratch.call(command.toArray()).stream()
              .skip(1)
              .mapToDouble(row -> Double.parseDouble(row.substring(0, row.indexOf(','))))
              .sum();
    }
    return new Timing(periods, secondsSince(started));
  }

  /** With one thread the process is held to one core. */
  Timing spoils(Path launcher, Workload workload, int threads)
      throws IOException, InterruptedException {
    Path study = Files.writeString(scratch.file("study.toml"), workload.text());
    Path out = scratch.file("out");
    int runs = flags.scaled(workload.runs());
    List<Object> command = new ArrayList<>(threads == 1 ? oneCore : List.of());
    command.addAll(
        List.of(launcher, "run", study, "--runs", runs, "--threads", threads, "--out", out));
    command.addAll(flags.report() ? List.of() : List.of("--no-report"));
    long started = System.nanoTime();
    scratch.call(command.toArray());
    double seconds = secondsSince(started);
    try (CSVParser cells =
        CSVParser.parse(
            out.resolve("cells.csv"), UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      double means =
          cells.stream().mapToDouble(cell -> Double.parseDouble(cell.get("periods"))).sum();
      return new Timing(runs * means, seconds);
    } finally {
      Scratch.delete(out);
    }
  }

  static double secondsSince(long nanoTime) {
    return (double) (System.nanoTime() - nanoTime) / 1e9;
  }
}
