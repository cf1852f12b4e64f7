package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LearningRulesTest {
  /** Firm 0 earns its action, 0 to 4, plus ten times firm 1's; firm 1 earns its own, 0 or 1. */
  private static final StageGame GAME =
      StageGame.builder(5, 2).build((_, a) -> new double[] {a[0] + 10 * a[1], a[1]});

  /** With memory 1, the state after the first period tells what was played. Q is 5, 6, …, 9. */
  @ParameterizedTest
  @CsvSource({"PLAIN, 2", "VECTOR, 2", "VECTOR, 0.5", "VECTOR, 1e300", "VECTOR, 1e-300"})
  void boltzmannsFrequenciesFollowTheFormula(KernelChoice choice, double temperature) {
    Agent agent =
        Agent.builder(new Learner(0.5, 1e-3, 0))
            .initialQ(InitialQ.UNIFORM_RIVAL)
            .boltzmann(temperature)
            .build();
    Scenario scenario = Scenario.builder(GAME, List.of(agent, agent)).horizon(1).build();
    int runs = 8000;
    double[] counts = new double[5];
    try (Simulator simulator = Simulator.open(choice)) {
      for (int seed = 0; seed < runs; seed++) {
        simulator.run(scenario, seed);
        counts[simulator.state() / 2]++;
      }
    }
    double[] weights =
        IntStream.range(0, 5).mapToDouble(action -> Math.exp((action - 4) / temperature)).toArray();
    for (int action = 0; action < 5; action++) {
      double chance = weights[action] / Arrays.stream(weights).sum();
      assertThat(counts[action])
          .isCloseTo(runs * chance, within(4.5 * Math.sqrt(runs * chance * (1 - chance))));
    }
  }

  /** Both play 0 from a start at 8, so action a moves to 8 / 2 + a / 2 + 8 / 4. */
  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR", "VECTOR"})
  void updatingAllActionsReadsEveryTargetBeforeItWrites(KernelChoice choice) {
    Agent.Builder agent =
        Agent.builder(new Learner(0.5, 1, 0.5)).initialRange(8, 8).epsilonGreedy(0);
    Agent played = agent.build();
    try (Simulator simulator = Simulator.open(choice)) {
      simulator.run(
          Scenario.builder(GAME, List.of(agent.updatesAll(true).build(), played))
              .memory(0)
              .horizon(1)
              .build(),
          1);
      assertThat(IntStream.range(0, 5).mapToDouble(action -> simulator.q(0, 0, action)))
          .containsExactly(6.0, 6.5, 7.0, 7.5, 8.0);
      assertThat(List.of(simulator.q(1, 0, 0), simulator.q(1, 0, 1))).containsExactly(6.0, 8.0);
    }
  }

  @Test
  void aHorizonIsPlayedOutAndIsTheSameRunAsFarAsItGoes() {
    Agent agent = Agent.builder(new Learner(0.3, 1e-2, 0.5)).build();
    for (int actions : List.of(3, 4)) {
      StageGame game = StageGame.builder(3, actions).build((_, a) -> new double[] {a[0], a[1]});
      Scenario.Builder scenario = Scenario.builder(game, List.of(agent, agent)).stablePeriods(500);
      try (Simulator simulator = Simulator.open(KernelChoice.PLAIN)) {
        simulator.run(scenario.build(), 1);
        long[] converged = Scenarios.fingerprint(simulator);
        long periods = simulator.periods();
        simulator.run(scenario.horizon(periods).build(), 1);
        assertThat(Scenarios.fingerprint(simulator)).isEqualTo(converged);
        simulator.run(scenario.horizon(periods + 9999).build(), 1);
        assertThat(simulator.periods()).isEqualTo(periods + 9999);
      }
    }
  }

  /**
   * Firms earn 1 if they match. Partners always do, and strangers only by luck, unless they learn.
   */
  @ParameterizedTest
  @CsvSource({"NONE, 1, 1", "FROZEN, 0.3, 0.7", "GREEDY, 1, 1", "EXPLORING, 1, 1"})
  void strangersComeFromRunsOfTheirOwn(Rematch rematch, double least, double most) {
    StageGame game =
        StageGame.builder(2, 2).build((_, a) -> a[0] == a[1] ? new double[] {1, 1} : new double[2]);
    List<Agent> agents =
        DoubleStream.of(0.3, 0.05)
            .mapToObj(alpha -> Agent.builder(new Learner(alpha, 1e-2, 0)).build())
            .toList();
    Scenario scenario =
        Scenario.builder(game, agents).memory(0).stablePeriods(1000).rematch(rematch).build();
    int matched = 0;
    try (Simulator simulator = Simulator.open(KernelChoice.PLAIN)) {
      for (int seed = 0; seed < 100; seed++) {
        simulator.run(scenario, seed);
        assertThat(simulator.converged()).isTrue();
        assertThat(simulator.periods() == 0).isEqualTo(rematch == Rematch.FROZEN);
        matched += simulator.action(0, 0) == simulator.action(1, 0) ? 1 : 0;
      }
    }
    assertThat(matched / 100.0).isBetween(least, most);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anEpsilonOfMinusZeroNeverExplores() {
    Agent agent =
        Agent.builder(new Learner(0.5, 1e-3, 0)).initialRange(0, 0).epsilonGreedy(-0.0).build();
    try (Simulator simulator = Simulator.open(KernelChoice.PLAIN)) {
      simulator.run(
          Scenario.builder(GAME, List.of(agent, agent)).memory(0).horizon(100).build(), 1);
      assertThat(simulator.q(1, 0, 1)).isZero();
    }
  }
}
