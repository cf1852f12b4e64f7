package spoils.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import spoils.jmh.Comparison.Pair;
import spoils.text.BadInput;

/** {@code spoils bench formula}: logit written as a formula, beside the built-in market. */
final class Formulas {
  /**
   * One study in both forms.
   *
   * @param learning lines that both have; a horizon gives a few long runs the same work
   */
  record Case(String name, int runs, int firms, String mu, String learning) {
    String builtIn() {
      return text("type = \"logit\"\nmu = " + mu);
    }

    String formula() {
      return text(
          """
          type = "formula"
          costs = 1
          demand = "u / (1 + sum(u))"
          consumer_surplus = "mu * log(1 + sum(u))"
          [parameters]
          u = "exp((2 - p) / mu)"
          mu = %s
          """
              .formatted(mu));
    }

    private String text(String market) {
      return "[learning]\nbeta = 4e-6\n%s\n[market]\nfirms = %s\n%s"
          .formatted(learning, firms, market);
    }
  }

  static final List<Case> ALL =
      List.of(
          new Case("firms-2", 1000, 2, "0.25", ""),
          new Case("firms-4", 20, 4, "0.25", "horizon = 12000000"),
          new Case("sweep", 2, 2, "{ from = 0.1, to = 0.5, count = 1000 }", ""));

  static final List<String> CASES = ALL.stream().map(Case::name).toList();

  private static final String ROW = "%-10s %9s %9s %7s  %s%n";

  private Formulas() {}

  static void run(List<String> words) throws IOException, InterruptedException {
    Flags flags = Flags.parse(words);
    if (flags.report() || flags.against() != null) {
      throw new BadInput("formula takes neither --report nor --against");
    }
    List<String> names = flags.cases(CASES, CASES);
    try (Scratch scratch = new Scratch()) {
      Revision.buildBothSides(null, scratch);
      System.out.printf("Seconds, as medians of %d pairs.%n", flags.pairs());
      System.out.printf(ROW, "Case", "Formula", "Built in", "Ratio", "Range of the pairs");
      for (Case each : ALL.stream().filter(one -> names.contains(one.name())).toList()) {
        print(each.name(), pairs(each, flags, scratch));
      }
    }
  }

  private static List<Pair> pairs(Case study, Flags flags, Scratch scratch)
      throws IOException, InterruptedException {
    int runs = flags.scaled(study.runs());
    return Comparison.interleaved(
        study.name(),
        flags.pairs(),
        () -> seconds(study.formula(), runs, scratch),
        () -> seconds(study.builtIn(), runs, scratch));
  }

  private static double seconds(String study, int runs, Scratch scratch)
      throws IOException, InterruptedException {
    Path file = Files.writeString(scratch.file("study.toml"), study);
    Path out = scratch.file("out");
    long started = System.nanoTime();
    scratch.call(Bench.LAUNCHER, "run", file, "--runs", runs, "--out", out);
    double seconds = Stopwatch.secondsSince(started);
    Scratch.delete(out);
    return seconds;
  }

  private static void print(String name, List<Pair> pairs) {
    System.out.printf(
        ROW,
        name,
        Comparison.fixed(Comparison.median(pairs, Pair::ours), 1),
        Comparison.fixed(Comparison.median(pairs, Pair::theirs), 1),
        Comparison.fixed(Comparison.median(pairs, Pair::ratio), 2),
        Comparison.range(pairs));
  }
}
