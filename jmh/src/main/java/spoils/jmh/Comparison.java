package spoils.jmh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import spoils.jmh.Stopwatch.Timing;

/** Sets whole processes of spoils against the C baseline or another revision, in turn. */
final class Comparison {
  private static final String ROW = "%-20s %8s %8s %7s  %s%n";

  /** One measurement of each side, such as periods a second or the gain from a second core. */
  record Pair(double ours, double theirs) {
    double ratio() {
      return ours / theirs;
    }
  }

  private final Stopwatch stopwatch;

  /** The launcher of the other revision, if that is the other side. */
  private final @Nullable Path revision;

  private Comparison(Stopwatch stopwatch, @Nullable Path revision) {
    this.stopwatch = stopwatch;
    this.revision = revision;
  }

  static void run(List<String> words) throws IOException, InterruptedException {
    Flags flags = Flags.parse(words);
    String against = flags.against();
    int pairs = flags.pairs();
    List<Workload> cases =
        flags.cases(Workload.names(), against == null ? Workload.names() : Workload.SHAPES).stream()
            .map(Workload::named)
            .toList();
    try (Scratch scratch = new Scratch()) {
      Path revision = Revision.buildBothSides(against, scratch);
      Comparison comparison = new Comparison(new Stopwatch(scratch, flags), revision);
      System.out.printf("Million periods a second; medians of %d pairs.%n", pairs);
      System.out.printf(ROW, "Case", "spoils", against == null ? "C" : against, "Ratio", "Range");
      List<Double> speeds = new ArrayList<>();
      for (Workload workload : cases) {
        if (revision == null) {
          workload.baseline().compile(scratch);
        }
        List<Pair> measured = comparison.measure(workload, pairs);
        System.out.print(row(workload, measured));
        if (!workload.scaling()) {
          speeds.add(median(measured, Pair::ratio));
        }
      }
      if (speeds.size() > 1) {
        System.out.printf(ROW, "Geometric mean", "", "", fixed(geometricMean(speeds), 2), "");
      }
    }
  }

  static String row(Workload workload, List<Pair> pairs) {
    double unit = workload.scaling() ? 1 : 1e6;
    int places = workload.scaling() ? 2 : 1;
    return ROW.formatted(
        workload.name(),
        fixed(median(pairs, Pair::ours) / unit, places),
        fixed(median(pairs, Pair::theirs) / unit, places),
        fixed(median(pairs, Pair::ratio), 2),
        range(pairs) + (workload.scaling() ? "; these are gains from a second core" : ""));
  }

  static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  /** The sides take turns to go first, so that a drift of the machine favours neither. */
  static boolean oursFirst(int pair) {
    return pair % 2 == 0;
  }

  /** One measurement of one side. */
  @FunctionalInterface
  interface Side {
    double measure() throws IOException, InterruptedException;
  }

  /** Measures two sides in turn, and tells each pair's ratio as it comes. */
  static List<Pair> interleaved(String name, int count, Side ours, Side theirs)
      throws IOException, InterruptedException {
    List<Pair> pairs = new ArrayList<>();
    for (int pair = 1; pair <= count; pair++) {
      boolean oursFirst = oursFirst(pair);
      double first = (oursFirst ? ours : theirs).measure();
      double second = (oursFirst ? theirs : ours).measure();
      pairs.add(oursFirst ? new Pair(first, second) : new Pair(second, first));
      System.err.println(name + ", pair " + pair + ": " + fixed(pairs.getLast().ratio(), 2));
    }
    return pairs;
  }

  /** From the lowest ratio to the highest. */
  static String range(List<Pair> pairs) {
    var ratios = pairs.stream().mapToDouble(Pair::ratio).summaryStatistics();
    return fixed(ratios.getMin(), 2) + " to " + fixed(ratios.getMax(), 2);
  }

  private List<Pair> measure(Workload workload, int count)
      throws IOException, InterruptedException {
    return interleaved(
        workload.name(), count, () -> spoils(Bench.LAUNCHER, workload), () -> other(workload));
  }

  private double other(Workload workload) throws IOException, InterruptedException {
    return revision == null ? baseline(workload) : spoils(revision, workload);
  }

  private double spoils(Path launcher, Workload workload) throws IOException, InterruptedException {
    double alone = stopwatch.spoils(launcher, workload, 1).rate();
    return workload.scaling() ? stopwatch.spoils(launcher, workload, 2).rate() / alone : alone;
  }

  /** The baseline has one thread, so a second core means a second process. */
  private double baseline(Workload workload) throws IOException, InterruptedException {
    double alone = stopwatch.baseline(workload, true).rate();
    if (!workload.scaling()) {
      return alone;
    }
    FutureTask<Timing> second = new FutureTask<>(() -> stopwatch.baseline(workload, false));
    Thread.ofPlatform().start(second);
    try {
      return (stopwatch.baseline(workload, false).rate() + second.get().rate()) / alone;
    } catch (ExecutionException failed) {
      throw new IOException("the second baseline process failed: " + failed.getCause(), failed);
    }
  }

  static <T> double median(List<T> measured, ToDoubleFunction<T> figure) {
    double[] sorted = measured.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  static String fixed(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }
}
