package spoils.jmh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;
import spoils.text.BadInput;

/** {@code spoils bench}. */
public final class Bench {
  /** The clone that the launcher belongs to. */
  static final Path HOME = Path.of(System.getProperty("spoils.home", ".."));

  static final Path LAUNCHER = HOME.resolve("spoils").toAbsolutePath();

  private static final String HELP =
      """
      Usage: spoils bench [FILTER] [--flame] [JMH OPTIONS]
             spoils bench guard [CASE...] [--against REVISION]
             spoils bench compare [CASE...] [--against REVISION] [--pairs N] [--scale X] [--report]
             spoils bench study [CASE...] [--against REVISION] [--pairs N] [--scale X]
             spoils bench formula [CASE...] [--pairs N] [--scale X]

      Run the JMH benchmarks whose names match FILTER (-l lists them, -h lists JMH's options).
        --flame     write a flame graph of each into out/flames

      guard         exit with 1 if the kernel has lost speed, against jmh/floors.properties
        --against   or against a git revision
        CASE        %s

      compare       time the whole command beside the C in jmh/baseline, in interleaved pairs
        CASE        %s
        --against   or beside a git revision (default cases: %s)
        --pairs     pairs a case (default: 3, or 5 with --against)
        --scale     multiply the runs (default: 1, 20 s to 2 min a pair)
        --report    let spoils draw its report as well

      study         measure a study's time, serial time, memory and disk, on all cores with its report
        CASE        %s

      formula       time logit as a formula beside the built-in market, on all cores with the report
        CASE        %s

      Example: spoils bench RunBenchmark -prof gc
      """;

  private Bench() {}

  public static void main(String[] args) throws InterruptedException {
    try {
      boolean passed = run(new ArrayList<>(List.of(args)));
      if (System.out.checkError()) {
        throw new IOException("cannot write to standard output");
      }
      System.exit(passed ? 0 : 1);
    } catch (BadInput | IOException | RunnerException failed) {
      System.err.println("spoils: " + failed.getMessage());
      System.exit(failed instanceof BadInput ? 2 : 1);
    }
  }

  private static String listed(List<String> cases) {
    return String.join(", ", cases) + " (default: all)";
  }

  private static boolean run(List<String> words)
      throws IOException, InterruptedException, RunnerException {
    if (words.contains("--help")) {
      System.out.print(
          HELP.formatted(
              listed(Guard.cases()),
              listed(Workload.names()),
              String.join(", ", Workload.SHAPES),
              listed(WholeStudies.CASES),
              listed(Formulas.CASES)));
      return true;
    }
    switch (words.isEmpty() ? "" : words.getFirst()) {
      case "guard" -> {
        return Guard.passes(words.subList(1, words.size()));
      }
      case "compare" -> Comparison.run(words.subList(1, words.size()));
      case "study" -> WholeStudies.run(words.subList(1, words.size()));
      case "formula" -> Formulas.run(words.subList(1, words.size()));
      default -> Benchmarks.run(words);
    }
    return true;
  }
}
