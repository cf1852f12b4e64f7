package spoils.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import spoils.study.Cell;
import spoils.text.BadInput;

/**
 * Times whole processes of spoils and of the C baseline in turn, in periods a second of wall time.
 */
final class Comparison {
  private final Scratch scratch;
  private final double scale;
  private final boolean report;

  /** Holds a process to one core, so that the JVM's compiler and collector get no free one. */
  private final List<Object> oneCore = new ArrayList<>();

  private Comparison(Scratch scratch, double scale, boolean report)
      throws IOException, InterruptedException {
    this.scratch = scratch;
    this.scale = scale;
    this.report = report;

    try {
      String allowed = scratch.call("taskset", "-cp", ProcessHandle.current().pid()).getFirst();
      oneCore.addAll(List.of("taskset", "-c", allowed.replaceFirst(".*\\D", "")));
    } catch (IOException noTaskset) {
      System.err.println("warning: with no taskset, the JVM's own threads may use a second core");
    }
  }

  static void run(List<String> words) throws IOException, InterruptedException {
    Options options =
        new Options()
            .addOption(null, "pairs", true, "")
            .addOption(null, "scale", true, "")
            .addOption(null, "report", false, "");
    CommandLine line;
    try {
      line = new DefaultParser().parse(options, words.toArray(String[]::new));
    } catch (ParseException wrong) {
      throw new BadInput(wrong.getMessage() + "; see spoils bench --help");
    }
    int pairs = (int) Math.ceil(positive(line, "pairs", "3"));
    double scale = positive(line, "scale", "1");
    List<Workload> cases =
        line.getArgList().isEmpty()
            ? Workload.ALL
            : line.getArgList().stream().map(Workload::named).toList();
    try (Scratch scratch = new Scratch()) {
      scratch.call(launcher(), "--version");
      Comparison comparison = new Comparison(scratch, scale, line.hasOption("report"));
      for (Workload workload : cases) {
        workload.baseline().compile(scratch);
        double[] ratios = new double[pairs];
        for (int pair = 0; pair < pairs; pair++) {
          ratios[pair] =
              workload.scaling() ? comparison.scaling(workload) : comparison.speed(workload);
        }
        Arrays.sort(ratios);
        System.out.printf(
            Locale.ROOT,
            "%-14s %.2f times the baseline's %s (median of %d, from %.2f to %.2f)%n",
            workload.name(),
            (ratios[pairs / 2] + ratios[(pairs - 1) / 2]) / 2,
            workload.scaling() ? "gain from a second core" : "periods a second",
            pairs,
            ratios[0],
            ratios[pairs - 1]);
      }
    }
  }

  private static double positive(CommandLine line, String flag, String fallback) {
    String text = line.getOptionValue(flag, fallback);
    if (!text.matches("\\d{1,4}(\\.\\d+)?") || Double.parseDouble(text) == 0) {
      throw new BadInput("--" + flag + " takes a positive number, not \"" + text + "\"");
    }
    return Double.parseDouble(text);
  }

  private double speed(Workload workload) throws IOException, InterruptedException {
    double theirs = baseline(workload, oneCore);
    double ours = spoils(workload, 1, oneCore);
    System.err.printf(
        Locale.ROOT,
        "%s: spoils %.1f and C %.1f million periods a second%n",
        workload.name(),
        ours / 1e6,
        theirs / 1e6);
    return ours / theirs;
  }

  private double scaling(Workload workload) throws IOException, InterruptedException {
    double alone = baseline(workload, oneCore);
    double ours = spoils(workload, 1, oneCore);
    ours = spoils(workload, 2, List.of()) / ours;
    FutureTask<Double> second = new FutureTask<>(() -> baseline(workload, List.of()));
    Thread.ofPlatform().start(second);
    try {
      double theirs = (baseline(workload, List.of()) + second.get()) / alone;
      System.err.printf(
          Locale.ROOT,
          "%s: a second core gives spoils %.2f and C %.2f times as much%n",
          workload.name(),
          ours,
          theirs);
      return ours / theirs;
    } catch (ExecutionException failed) {
      throw new IOException("the second baseline process failed: " + failed.getCause(), failed);
    }
  }

  private double baseline(Workload workload, List<Object> prefix)
      throws IOException, InterruptedException {
    List<Cell> cells = workload.study().parse().cells();
    double periods = 0;
    long started = System.nanoTime();
    for (Cell cell : cells) {
      List<Object> command = new ArrayList<>(prefix);
      command.add(workload.baseline().executable(scratch));
      command.addAll(workload.baseline().arguments(cell, scaled(workload.baselineRuns())));
      periods +=
          scratch.call(command.toArray()).stream()
              .skip(1)
              .mapToDouble(row -> Double.parseDouble(row.substring(0, row.indexOf(','))))
              .sum();
    }
    return periods / (double) (System.nanoTime() - started) * 1e9;
  }

  private double spoils(Workload workload, int threads, List<Object> prefix)
      throws IOException, InterruptedException {
    Path out = scratch.file("out");
    int runs = scaled(workload.runs());
    List<Object> command = new ArrayList<>(prefix);
    command.addAll(
        List.of(
            launcher(),
            "run",
            Files.writeString(scratch.file("study.toml"), workload.text()),
            "--runs",
            runs,
            "--threads",
            threads,
            "--out",
            out));
    command.addAll(report ? List.of() : List.of("--no-report"));
    long started = System.nanoTime();
    scratch.call(command.toArray());
    double seconds = (System.nanoTime() - started) / 1e9;
    try (CSVParser cells =
        CSVParser.parse(
            out.resolve("cells.csv"), UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return runs
          * cells.stream().mapToDouble(cell -> Double.parseDouble(cell.get("periods"))).sum()
          / seconds;
    } finally {
      Scratch.delete(out);
    }
  }

  private int scaled(int runs) {
    return (int) Math.ceil(runs * scale);
  }

  private static Path launcher() {
    return Bench.HOME.resolve("spoils").toAbsolutePath();
  }
}
