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
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Hedge;
import spoils.kernel.algorithm.QLearning;
import spoils.kernel.algorithm.SampleMeans;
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
  @ValueSource(strings = {"general", "dynamic", "learners", "markov"})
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
          switch (program) {
            case "learners" -> assertSameLearners(workload.name(), theirs, cell);
            case "markov" -> assertSameSteps(workload.name(), theirs, cell.scenario());
            default -> assertSameModel(workload.name(), theirs, cell.scenario());
          }
        }
      }
    }
  }

  private static void assertSameModel(String name, Properties theirs, Scenario ours) {
    // The baselines have the ends of the logit grid to six decimals.
    // AssertJ's containsExactly takes quadratic time, so JUnit compares the tables.
    assertArrayEquals(profits(ours.game()), numbers(theirs, "profits"), 1e-6, name);
    assertSameLearning(name, theirs, ours);
  }

  /** That baseline prints the profits and the next state of each state and joint choice. */
  private static void assertSameSteps(String name, Properties theirs, Scenario ours) {
    StageGame game = ours.game();
    int firms = game.firms();
    double[] profits = new double[ours.states() * game.joints() * firms];
    double[] next = new double[ours.states() * game.joints()];
    for (int step = 0; step < next.length; step++) {
      int state = step / game.joints();
      int situation = ours.views().transitions().situation(state);
      next[step] = ours.next(state, step % game.joints(), 0);
      for (int firm = 0; firm < firms; firm++) {
        profits[step * firms + firm] = game.profit(firm, situation, 0, step % game.joints());
      }
    }
    assertArrayEquals(profits, numbers(theirs, "profits"), 1e-9, name);
    assertArrayEquals(next, numbers(theirs, "next"), name);
    assertSameLearning(name, theirs, ours);
  }

  private static void assertSameLearning(String name, Properties theirs, Scenario ours) {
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

  /** That baseline prints the first firm's profits against rivals who all play one action. */
  private static void assertSameLearners(String name, Properties theirs, Cell cell) {
    Scenario ours = cell.scenario();
    StageGame game = ours.game();
    int actions = game.actions(0);
    double[] profits = new double[actions * actions];
    for (int place = 0; place < profits.length; place++) {
      int[] played = new int[game.firms()];
      Arrays.fill(played, place / actions);
      played[0] = place % actions;
      profits[place] = game.profits(0, played)[0];
    }
    assertArrayEquals(profits, numbers(theirs, "profits"), 1e-6, name);
    assertThat(numbers(theirs, "firms", "horizon"))
        .as(name)
        .containsExactly(game.firms(), (double) ours.maxPeriods());
    assertThat(ours.averageLast()).as(name).isEqualTo(ours.maxPeriods() / 10);
    assertThat(theirs.getProperty("strategy")).isEqualTo(cell.learning().strategy(0).name());
    Map<String, Double> rates =
        switch (ours.algorithm(0)) {
          case QLearning q ->
              Map.of("alpha", q.alpha(), "beta", q.exploration().beta(), "delta", q.discount());
          case SampleMeans means -> Map.of("beta", means.exploration().beta());
          case Exp3 exp3 -> Map.of("eta", exp3.eta());
          case Hedge hedge -> Map.of("eta", hedge.eta());
          case GradientBandit gradient -> Map.of("eta", gradient.eta());
          default -> Map.of();
        };
    rates.forEach(
        (key, rate) -> assertThat(numbers(theirs, key)[0]).as(name).isCloseTo(rate, within(1e-12)));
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
