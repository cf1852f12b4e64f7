package spoils.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;

/** What a study costs as a user runs it: on all cores, with its files and its report. */
final class WholeStudies {
  static final List<String> CASES = List.of("heat-map", "main");

  /** The runs are very short, so that what comes before and after them shows. */
  private static final String HEAT_MAP =
      """
      runs = 10
      market.type = "logit"
      [learning]
      alpha = { from = 0.025, to = 0.25, count = 100 }
      beta = { from = 0.01, to = 0.02, count = 100 }
      horizon = 1000
      """;

  private static final String ROW = "%-20s %8s %8s %7s%n";
  private static final Path PROCESSES = Path.of("/proc");

  private record Cost(double seconds, Usage usage, long diskBytes, long pageBytes) {}

  private record Figure(String name, ToDoubleFunction<Cost> value) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("seconds", Cost::seconds),
          new Figure("CPU seconds", cost -> cost.usage().cpuSeconds()),
          new Figure("of these, serial", cost -> cost.usage().serialSeconds()),
          new Figure("memory, MB", cost -> (double) cost.usage().peakBytes() / 1e6),
          new Figure("disk, MB", cost -> (double) cost.diskBytes() / 1e6),
          new Figure("page, MB", cost -> (double) cost.pageBytes() / 1e6));

  private WholeStudies() {}

  static void run(List<String> words) throws IOException, InterruptedException {
    Flags flags = Flags.parse(words);
    if (flags.report()) {
      throw new BadInput("study always draws the report, and takes no --report");
    }
    List<StudyText> studies = flags.cases(CASES, CASES).stream().map(WholeStudies::named).toList();
    if (!Files.isDirectory(PROCESSES.resolve("self/task"))) {
      throw new IOException(
          "this benchmark reads the threads' times from /proc, so it needs Linux");
    }
    String against = flags.against();
    try (Scratch scratch = new Scratch()) {
      Path revision = Revision.buildBothSides(against, scratch);
      System.out.printf("Medians of %d rounds.%n", flags.pairs());
      for (StudyText study : studies) {
        List<Cost> ours = new ArrayList<>();
        List<Cost> theirs = new ArrayList<>();
        int runs = flags.scaled(study.parse().runs());
        for (int round = 1; round <= flags.pairs(); round++) {
          if (revision != null && !Comparison.oursFirst(round)) {
            theirs.add(measure(revision, study, runs, scratch));
          }
          ours.add(measure(Bench.LAUNCHER, study, runs, scratch));
          if (revision != null && Comparison.oursFirst(round)) {
            theirs.add(measure(revision, study, runs, scratch));
          }
        }
        System.out.printf(
            ROW,
            study.name(),
            "spoils",
            against == null ? "" : against,
            revision == null ? "" : "Ratio");
        FIGURES.forEach(figure -> System.out.print(row(figure, ours, theirs)));
      }
    }
  }

  static StudyText named(String name) {
    return name.equals("heat-map") ? new StudyText(name, name, HEAT_MAP) : StudyText.builtIn(name);
  }

  private static Cost measure(Path launcher, StudyText study, int runs, Scratch scratch)
      throws IOException, InterruptedException {
    Path file = Files.writeString(scratch.file(study.name() + ".toml"), study.text());
    Path out = scratch.file("out");
    Usage usage = new Usage();
    long started = System.nanoTime();
    // The launcher becomes Java, and so keeps its process.
    scratch.watch(
        process -> usage.sample(PROCESSES.resolve(Long.toString(process.pid()))),
        launcher,
        "run",
        file,
        "--runs",
        runs,
        "--out",
        out);
    double seconds = Stopwatch.secondsSince(started);
    try (Stream<Path> files = Files.walk(out)) {
      long disk = files.mapToLong(each -> each.toFile().length()).sum();
      return new Cost(seconds, usage, disk, Files.size(out.resolve("report.html")));
    } finally {
      Scratch.delete(out);
    }
  }

  private static String row(Figure figure, List<Cost> ours, List<Cost> theirs) {
    double own = Comparison.median(ours, figure.value());
    if (theirs.isEmpty()) {
      return ROW.formatted("  " + figure.name(), Comparison.fixed(own, 2), "", "");
    }
    double other = Comparison.median(theirs, figure.value());
    return ROW.formatted(
        "  " + figure.name(),
        Comparison.fixed(own, 2),
        Comparison.fixed(other, 2),
        Comparison.fixed(own / other, 3));
  }
}
