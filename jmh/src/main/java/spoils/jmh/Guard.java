package spoils.jmh;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import spoils.text.BadInput;

/**
 * Fails when the kernel has lost speed. Noise on a shared machine only ever slows a benchmark, so
 * it takes each one's fastest iteration over interleaved rounds, and judges only ratios.
 */
final class Guard {
  private static final int ROUNDS = 4;
  private static final Path HERE = Bench.HOME.resolve("spoils").toAbsolutePath();

  /** One benchmark of one clone. */
  private record Subject(Path launcher, String benchmark, String parameter) {}

  /** How many times faster one subject is than another, and the least that passes. */
  record Verdict(String name, double ratio, double floor) {
    boolean passes() {
      return ratio >= floor;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%-24s %6.2f  floor %5.2f  %s",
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
    if (!words.isEmpty()
        && (words.size() != 2
            || !words.getFirst().equals("--against")
            || words.getLast().startsWith("-"))) {
      throw new BadInput("guard takes only --against REVISION");
    }
    try (Scratch scratch = new Scratch()) {
      Guard guard = new Guard(scratch);
      List<Verdict> verdicts =
          words.isEmpty() ? guard.againstFloors() : guard.against(words.getLast());
      verdicts.forEach(System.out::println);
      return verdicts.stream().allMatch(Verdict::passes);
    }
  }

  private List<Verdict> againstFloors() throws IOException, InterruptedException {
    double[] times =
        fastest(
            run(HERE, "PLAIN"),
            run(HERE, "SCALAR"),
            run(HERE, "VECTOR"),
            new Subject(HERE, "ArgmaxBenchmark.scalar", "actions=16"),
            new Subject(HERE, "ArgmaxBenchmark.vector", "actions=16"));
    return List.of(
        verdict("run.vector.to.plain", times[0] / times[2]),
        verdict("run.scalar.to.plain", times[0] / times[1]),
        verdict("run.vector.to.scalar", times[1] / times[2]),
        verdict("argmax.vector.to.scalar", times[3] / times[4]));
  }

  private List<Verdict> against(String revision) throws IOException, InterruptedException {
    Path clone = Files.createDirectory(scratch.file("revision"));
    try {
      scratch.call(
          "git",
          "-C",
          Bench.HOME.toAbsolutePath(),
          "archive",
          "--output",
          scratch.file("revision.tar"),
          revision);
    } catch (IOException unknown) {
      throw new BadInput("cannot read revision " + revision + ": " + unknown.getMessage());
    }
    scratch.call("tar", "-xf", "revision.tar", "-C", clone);
    double[] times = fastest(run(clone.resolve("spoils"), "VECTOR"), run(HERE, "VECTOR"));
    return List.of(verdict("run.tree.to.revision", times[0] / times[1]));
  }

  private static Subject run(Path launcher, String kernel) {
    return new Subject(launcher, "RunBenchmark", "choice=" + kernel);
  }

  private Verdict verdict(String name, double ratio) {
    try {
      return new Verdict(name, ratio, Double.parseDouble(floors.getProperty(name, "")));
    } catch (NumberFormatException missing) {
      throw new BadInput("jmh/floors.properties has no number for " + name);
    }
  }

  private double[] fastest(Subject... subjects) throws IOException, InterruptedException {
    double[] times = new double[subjects.length];
    Arrays.fill(times, Double.POSITIVE_INFINITY);
    Path result = scratch.file("result.json");
    for (int round = 1; round <= ROUNDS; round++) {
      System.err.println("Round " + round + " of " + ROUNDS);
      for (int i = 0; i < subjects.length; i++) {
        Subject subject = subjects[i];
        scratch.call(
            subject.launcher(),
            "bench",
            subject.benchmark(),
            "-p",
            subject.parameter(),
            "-f",
            1,
            "-wi",
            1,
            "-w",
            "2s",
            "-i",
            10,
            "-r",
            "100ms",
            "-rf",
            "json",
            "-rff",
            result);
        times[i] = Math.min(times[i], fastestIteration(Files.readString(result)));
      }
    }
    return times;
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
