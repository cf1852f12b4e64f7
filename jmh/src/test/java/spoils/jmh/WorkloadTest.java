package spoils.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.algorithm.QLearning;
import spoils.study.Cell;

/** Both programs of a comparison are given the same market. */
class WorkloadTest {
  @Test
  void theTextbookBaselineGetsTheStudysProfits() {
    for (Workload workload : playedBy("textbook")) {
      for (Cell cell : workload.study().parse().cells()) {
        double[] given =
            workload.baseline().arguments(cell, 1).stream()
                .mapToDouble(each -> ((Number) each).doubleValue())
                .toArray();
        double step = given[8];
        double intercept = given[9];
        StageGame theirs =
            StageGame.builder((int) given[7], (int) given[7])
                .build(
                    (_, a) ->
                        IntStream.range(0, 2)
                            .mapToDouble(
                                firm ->
                                    (Math.max(intercept - step * (a[0] + a[1]), 0) - given[firm])
                                        * step
                                        * a[firm])
                            .toArray());
        assertThat(profits(theirs))
            .as(workload.name())
            .containsExactly(profits(cell.scenario().game()), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"general", "dynamic"})
  void aKeyedBaselinePlaysTheStudysModel(String program) throws IOException, InterruptedException {
    assumeTrue(
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "gcc"))),
        "needs gcc");
    List<Workload> workloads = playedBy(program);
    try (Scratch scratch = new Scratch()) {
      workloads.getFirst().baseline().compile(scratch);
      for (Workload workload : workloads) {
        for (Cell cell : workload.study().parse().cells()) {
          List<Object> command =
              new ArrayList<>(List.of(workload.baseline().executable(scratch), "print=model"));
          command.addAll(workload.baseline().arguments(cell, 1));
          Properties theirs = new Properties();
          theirs.load(new StringReader(String.join("\n", scratch.call(command.toArray()))));
          assertSameModel(workload.name(), theirs, cell.scenario());
        }
      }
    }
  }

  private static void assertSameModel(String name, Properties theirs, Scenario ours) {
    // The baselines have the ends of the logit grid to six decimals.
    // AssertJ's containsExactly takes quadratic time, so JUnit compares the tables.
    assertArrayEquals(profits(ours.game()), numbers(theirs, "profits"), 1e-6, name);
    assertThat(numbers(theirs, "alpha", "beta", "delta", "states", "max_periods"))
        .as(name)
        .containsExactly(
            ((QLearning) ours.algorithm(0)).alpha(),
            ours.exploration(0).beta(),
            ours.algorithm(0).discount(),
            ours.views(0),
            (double) ours.maxPeriods());
    // With a horizon, the baseline's window is its cap.
    assertThat(Long.parseLong(theirs.getProperty("stable_periods")))
        .as(name)
        .isIn(ours.stablePeriods(), ours.maxPeriods());
    assertThat(theirs.getProperty("initial_q"))
        .as(name)
        .isEqualTo(
            ((QLearning) ours.algorithm(0)).start() instanceof QLearning.Start.Random
                ? "random"
                : "uniform_rival");
  }

  private static List<Workload> playedBy(String program) {
    List<Workload> found =
        Workload.ALL.stream().filter(each -> each.baseline().program().equals(program)).toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  private static double[] numbers(Properties printed, String... keys) {
    return Arrays.stream(keys)
        .flatMap(key -> Arrays.stream(printed.getProperty(key).split(" ")))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** By shock, joint action and firm. */
  private static double[] profits(StageGame game) {
    int firms = game.firms();
    return IntStream.range(0, game.shocks() * game.joints() * firms)
        .mapToDouble(
            i -> game.profit(i % firms, i / firms / game.joints(), i / firms % game.joints()))
        .toArray();
  }
}
