package spoils.jmh;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Param;
import spoils.kernel.Scenario;
import spoils.kernel.algorithm.SampleMeans;
import spoils.kernel.internal.table.Layout;
import spoils.text.BadInput;
import spoils.text.Spelling;

/**
 * Fails when the kernel has lost speed. Noise on a shared machine only ever slows a benchmark, so
 * it takes each one's fastest iteration over interleaved rounds, and judges only ratios.
 */
final class Guard {
  private static final int ROUNDS = 4;

  private static final String MAIN = "main";

  /** One benchmark of one clone, with its parameters and the iterations to measure in a round. */
  private record Subject(
      Path launcher, String benchmark, List<String> parameters, int iterations) {}

  /** The speed of one subject over that of a reference, and the least that passes. */
  private record Ratio(String name, Subject subject, Subject reference, double floor) {}

  /** How many times faster one subject is than another, and the least that passes. */
  record Verdict(String name, double ratio, double floor) {
    boolean passes() {
      return ratio >= floor;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%-36s %6.2f  floor %5.2f  %s",
          name,
          ratio,
          floor,
          passes() ? "ok" : "LOSS");
    }
  }

  private final Scratch scratch;
  private final Properties floors = new Properties();

  private Guard(Scratch scratch) throws IOException {
    this.scratch = scratch;
    try (Reader file = Files.newBufferedReader(Bench.HOME.resolve("jmh/floors.properties"))) {
      floors.load(file);
    }
  }

  static boolean passes(List<String> words) throws IOException, InterruptedException {
    List<String> cases = new ArrayList<>(words);
    int flag = cases.indexOf("--against");
    Optional<String> revision = Optional.empty();
    if (flag >= 0) {
      cases.remove(flag);
      if (flag == cases.size()) {
        throw new BadInput("--against takes a git revision");
      }
      revision = Optional.of(cases.remove(flag));
    }
    for (String name : cases) {
      if (name.startsWith("-")) {
        throw new BadInput("guard takes only cases and --against REVISION");
      }
      if (!cases().contains(name)) {
        throw new BadInput(
            "the guard has no case " + name + "; " + Spelling.suggest(name, cases()));
      }
    }
    List<String> chosen = cases.isEmpty() ? cases() : cases.stream().distinct().toList();
    try (Scratch scratch = new Scratch()) {
      Guard guard = new Guard(scratch);
      List<Verdict> verdicts =
          guard.measure(
              revision.isPresent()
                  ? guard.against(revision.get(), chosen)
                  : guard.againstFloors(chosen));
      verdicts.forEach(System.out::println);
      return verdicts.stream().allMatch(Verdict::passes);
    }
  }

  /** The main study, and the cases of {@link RunBenchmark}. */
  static List<String> cases() {
    try {
      String[] others =
          RunBenchmark.Case.class.getField("workload").getAnnotation(Param.class).value();
      return Stream.concat(Stream.of(MAIN), Arrays.stream(others)).toList();
    } catch (NoSuchFieldException renamed) {
      throw new LinkageError("RunBenchmark has no cases", renamed);
    }
  }

  private List<Ratio> againstFloors(List<String> cases) {
    List<Ratio> ratios = new ArrayList<>();
    for (String name : cases) {
      Subject plain = run(Bench.LAUNCHER, name, "PLAIN");
      Subject vector = run(Bench.LAUNCHER, name, "VECTOR");
      Subject scalar = run(Bench.LAUNCHER, name, "SCALAR");
      ratios.add(ratio(prefix(name) + ".vector.to.plain", vector, plain));
      if (scansWithVectors(name)) {
        ratios.add(ratio(prefix(name) + ".vector.to.scalar", vector, scalar));
      }
      if (name.equals(MAIN)) {
        ratios.add(ratio("run.scalar.to.plain", scalar, plain));
        ratios.add(ratio("argmax.vector.to.scalar", argmax("vector"), argmax("scalar")));
      }
    }
    return ratios;
  }

  /** Where it does not, the vector kernel runs the scalar one's code, and their ratio is noise. */
  static boolean scansWithVectors(String name) {
    Scenario scenario = Workload.named(name).scenario();
    if (scenario.hasPolicies() && scenario.tabulated()) {
      return !Layout.of(scenario).scansOneShortRow();
    }
    return !(scenario.algorithm(0) instanceof SampleMeans);
  }

  private List<Ratio> against(String revision, List<String> cases)
      throws IOException, InterruptedException {
    Path launcher = Revision.launcher(revision, scratch);
    List<String> theirs = listedCases(scratch.call(launcher, "bench", "RunBenchmark", "-lp"));
    List<Ratio> ratios = new ArrayList<>();
    for (String name : cases) {
      if (theirs.contains(name)) {
        ratios.add(
            new Ratio(
                prefix(name) + ".tree.to.revision",
                run(Bench.LAUNCHER, name, "VECTOR"),
                run(launcher, name, "VECTOR"),
                floor("run.tree.to.revision")));
      } else {
        System.err.println("note: " + name + " is skipped, since " + revision + " lacks that case");
      }
    }
    if (ratios.isEmpty()) {
      throw new BadInput(
          "nothing to compare; " + revision + " has only " + String.join(", ", theirs));
    }
    return ratios;
  }

  /** The cases of a revision, from JMH's list of its benchmarks with their parameters. */
  static List<String> listedCases(List<String> listing) {
    Stream<String> others =
        listing.stream()
            .filter(line -> line.contains("param \"workload\""))
            .flatMap(line -> Arrays.stream(line.replaceFirst(".*\\{(.*)}.*", "$1").split(", ")));
    return Stream.concat(Stream.of(MAIN), others).toList();
  }

  static String prefix(String name) {
    return name.equals(MAIN) ? "run" : name;
  }

  /** One run of the other cases can take seconds, so they get fewer iterations. */
  private static Subject run(Path launcher, String name, String kernel) {
    String choice = "choice=" + kernel;
    return name.equals(MAIN)
        ? new Subject(launcher, "RunBenchmark.run", List.of(choice), 10)
        : new Subject(launcher, "RunBenchmark.workload", List.of(choice, "workload=" + name), 3);
  }

  private static Subject argmax(String method) {
    return new Subject(Bench.LAUNCHER, "ArgmaxBenchmark." + method, List.of("actions=16"), 10);
  }

  private Ratio ratio(String name, Subject subject, Subject reference) {
    return new Ratio(name, subject, reference, floor(name));
  }

  private double floor(String name) {
    try {
      return Double.parseDouble(floors.getProperty(name, ""));
    } catch (NumberFormatException missing) {
      throw new BadInput("jmh/floors.properties has no number for " + name);
    }
  }

  private List<Verdict> measure(List<Ratio> ratios) throws IOException, InterruptedException {
    List<Subject> subjects =
        ratios.stream()
            .flatMap(each -> Stream.of(each.reference(), each.subject()))
            .distinct()
            .toList();
    double[] times = new double[subjects.size()];
    Arrays.fill(times, Double.POSITIVE_INFINITY);
    for (int round = 1; round <= ROUNDS; round++) {
      System.err.println("Round " + round + " of " + ROUNDS);
      for (int i = 0; i < times.length; i++) {
        times[i] = Math.min(times[i], time(subjects.get(i)));
      }
    }
    return ratios.stream()
        .map(
            each ->
                new Verdict(
                    each.name(),
                    times[subjects.indexOf(each.reference())]
                        / times[subjects.indexOf(each.subject())],
                    each.floor()))
        .toList();
  }

  private double time(Subject subject) throws IOException, InterruptedException {
    Path result = scratch.file("result.json");
    List<Object> command =
        new ArrayList<>(List.of(subject.launcher(), "bench", subject.benchmark()));
    subject.parameters().forEach(each -> command.addAll(List.of("-p", each)));
    command.addAll(
        List.of("-f", 1, "-wi", 1, "-w", "2s", "-i", subject.iterations(), "-r", "100ms"));
    command.addAll(List.of("-rf", "json", "-rff", result));
    scratch.call(command.toArray());
    return fastestIteration(Files.readString(result));
  }

  static double fastestIteration(String json) {
    return JsonParser.parseString(json)
        .getAsJsonArray()
        .get(0)
        .getAsJsonObject()
        .getAsJsonObject("primaryMetric")
        .getAsJsonArray("rawData")
        .asList()
        .stream()
        .flatMap(fork -> fork.getAsJsonArray().asList().stream())
        .mapToDouble(JsonElement::getAsDouble)
        .min()
        .orElseThrow();
  }
}
