package spoils.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import spoils.text.BadInput;

/** Checks that the benchmarks work. How fast they are is for the guard to say. */
class BenchTest {
  /** One cheap value of each parameter. With {@code -Dfull.tests}, every value runs. */
  private static final Map<String, String> CHEAP =
      Map.of(
          "choice",
          "SCALAR",
          "phase",
          "EARLY",
          "actions",
          "16",
          "threads",
          "2",
          "name",
          "main",
          "study",
          "calvano",
          "workload",
          "logit");

  @Test
  void everyBenchmarkRuns() throws RunnerException {
    System.setProperty("jmh.ignoreLock", "true");
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(1))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    if (System.getProperty("full.tests") == null) {
      CHEAP.forEach(options::param);
    }
    Collection<RunResult> results = new Runner(options.build()).run();
    assertThat(
            results.stream()
                .map(
                    each ->
                        each.getParams()
                            .getBenchmark()
                            .replaceFirst(".*\\.(\\w+)Benchmark.*", "$1"))
                .distinct())
        .containsExactlyInAnyOrder(
            "Argmax", "Convergence", "Examination", "Exploration", "Run", "Sweep", "Update");
    assertThat(results).allMatch(each -> each.getPrimaryResult().getScore() > 0);
  }

  @Test
  void theGuardTakesTheFastestIterationAndFailsBelowAFloor() {
    assertThat(
            Guard.fastestIteration(
                "[{'primaryMetric': {'score': 5, 'rawData': [[7, 4], [3, 6]]}}]"))
        .isEqualTo(3);
    assertThat(new Guard.Verdict("ratio", 7.9, 8).passes()).isFalse();
    assertThat(new Guard.Verdict("ratio", Double.NaN, 8).passes()).isFalse();
    assertThat(new Guard.Verdict("ratio", 8, 8).passes()).isTrue();
  }

  @Test
  void everyShapeIsGuardedAndVectorsMayLoseInNone() throws IOException {
    Properties floors = new Properties();
    try (Reader file = Files.newBufferedReader(Bench.HOME.resolve("jmh/floors.properties"))) {
      floors.load(file);
    }
    assertThat(Guard.cases()).containsAll(Workload.SHAPES);
    assertThat(Guard.cases())
        .filteredOn(name -> !Guard.scansWithVectors(name))
        .containsExactly("klein", "ballestero", "mean");
    for (String name : Guard.cases()) {
      for (String reference :
          Guard.scansWithVectors(name) ? List.of("plain", "scalar") : List.of("plain")) {
        String key = Guard.prefix(name) + ".vector.to." + reference;
        assertThat(Double.parseDouble(floors.getProperty(key, "0")))
            .as(key)
            .isGreaterThanOrEqualTo(1);
      }
    }
  }

  @Test
  void theGuardReadsWhichCasesARevisionHas() {
    String choice = "  param \"choice\" = {PLAIN, SCALAR, VECTOR}";
    assertThat(Guard.listedCases(List.of("spoils.jmh.RunBenchmark.run", choice)))
        .containsExactly("main");
    assertThat(Guard.listedCases(List.of(choice, "  param \"workload\" = {logit-50, ties}")))
        .containsExactly("main", "logit-50", "ties");
  }

  @Test
  void aComparisonGivesTheMedianOfThePairsRatiosAndTheirGeometricMean() {
    List<Comparison.Pair> pairs =
        List.of(
            new Comparison.Pair(30e6, 10e6),
            new Comparison.Pair(10e6, 5e6),
            new Comparison.Pair(20e6, 40e6));
    assertThat(Comparison.row(Workload.named("ties"), pairs))
        .isEqualToNormalizingWhitespace("ties 20.0 10.0 2.00 0.50 to 3.00");
    assertThat(Comparison.geometricMean(List.of(0.5, 8.0))).isCloseTo(2, within(1e-12));
    assertThat(Workload.names()).containsAll(Workload.SHAPES);
  }

  @Test
  void aComparisonRefusesARevisionThatIsNone() {
    assertThatThrownBy(() -> Comparison.run(List.of("--against", "no-such-revision")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("cannot read revision no-such-revision");
    assertThatThrownBy(() -> Comparison.run(List.of("--against=--output=elsewhere")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("takes a git revision");
  }

  @Test
  void theSerialTimeIsThatOfTheMainThreadAndTheCollector(@TempDir Path process) throws IOException {
    Files.writeString(process.resolve("status"), "VmPeak:\t 9000 kB\nVmHWM:\t 2048 kB\n");
    writeStat(process, "java", 540, 70);
    writeThread(process, 1, "java", 30, 10);
    writeThread(process, 2, "VM Thread", 7, 3);
    // A new thread has its parent's name at first.
    writeThread(process, 3, "java", 1, 0);
    Usage usage = new Usage();
    usage.sample(process);
    writeThread(process, 1, "java", 130, 20);
    writeThread(process, 3, "worker (1)", 400, 0);
    usage.sample(process);
    usage.sample(process.resolve("ended"));
    assertThat(usage.serialSeconds()).isEqualTo(1.6);
    assertThat(usage.cpuSeconds()).isEqualTo(6.1);
    assertThat(usage.peakBytes()).isEqualTo(2 << 20);
  }

  private static void writeThread(Path process, int id, String name, int user, int system)
      throws IOException {
    writeStat(Files.createDirectories(process.resolve("task/" + id)), name, user, system);
  }

  private static void writeStat(Path folder, String name, int user, int system) throws IOException {
    Files.writeString(
        folder.resolve("stat"),
        "1 (%s) S 1 1 1 0 -1 4194368 900 0 8 0 %d %d 5 6 20 0".formatted(name, user, system));
  }

  @Test
  void theLargeSweepHasTenThousandCells() {
    assertThat(WholeStudies.named("heat-map").parse().cells()).hasSize(10_000);
    assertThatThrownBy(() -> WholeStudies.run(List.of("heatmap")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("heat-map");
    assertThatThrownBy(() -> WholeStudies.run(List.of("--report")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("takes no --report");
  }

  @Test
  void theGuardRefusesWhatItDoesNotKnow() {
    assertThatThrownBy(() -> Guard.passes(List.of("logti")))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("logti", "logit");
    assertThatThrownBy(() -> Guard.passes(List.of("ties", "--against")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("revision");
  }
}
