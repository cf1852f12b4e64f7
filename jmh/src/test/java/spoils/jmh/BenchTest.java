package spoils.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Checks that the benchmarks work. How fast they are is for the guard to say. */
class BenchTest {
  @Test
  void everyBenchmarkRuns() throws RunnerException {
    System.setProperty("jmh.ignoreLock", "true");
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .forks(0)
                    .warmupIterations(0)
                    .measurementIterations(1)
                    .measurementTime(TimeValue.milliseconds(1))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run();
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
  void everyComparisonGivesSpoilsTheBaselinesGrid() {
    for (Workload workload : Workload.ALL) {
      var market = workload.study().parse().cells().getFirst().market();
      assertThat(market.actions()).isEqualTo(workload.actions());
      assertThat(market.level(0, workload.actions() - 1)).isEqualTo(45);
    }
  }
}
