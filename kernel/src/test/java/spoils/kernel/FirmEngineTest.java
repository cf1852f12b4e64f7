package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Hedge;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.algorithm.SampleMeans;
import spoils.kernel.algorithm.Thompson;
import spoils.kernel.algorithm.Ucb;
import spoils.kernel.algorithm.UcbTuned;

/** The engine that needs no table, against the reference and against the engines that have one. */
class FirmEngineTest {
  private static final int TRIALS = System.getProperty("full.tests") == null ? 60 : 200;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anyMixOfFirmsHasTheReferencesBits(boolean laws) {
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN);
        Simulator fast = Simulator.open(KernelChoice.AUTO)) {
      for (long seed = 0; seed < (laws ? TRIALS / 2 : TRIALS); seed++) {
        Scenario scenario = Crowds.random(seed, laws);
        assertThat(EngineKind.of(KernelChoice.AUTO, scenario)).isEqualTo(EngineKind.FIRM);
        // The first run leaves behind what the second must not depend on.
        fast.run(scenario, ~seed);
        assertThat(Crowds.fingerprint(fast, scenario, seed))
            .as("seed %s", seed)
            .isEqualTo(Crowds.fingerprint(plain, scenario, seed));
      }
    }
  }

  @Test
  void firmsInTheLanesOfAVectorHaveThemToo() {
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN);
        Simulator fast = Simulator.open(KernelChoice.AUTO)) {
      for (long seed = 0; seed < TRIALS / 5; seed++) {
        Scenario scenario = Crowds.memoryless(seed);
        fast.run(scenario, ~seed);
        assertThat(Crowds.fingerprint(fast, scenario, seed))
            .as("seed %s", seed)
            .isEqualTo(Crowds.fingerprint(plain, scenario, seed));
      }
    }
  }

  /** Hedge has a table of its gains there, by the shock and the rival's action. */
  @Test
  void aPairWithUnequalGridsAndShocksHasThemToo() {
    Agent agent = Agent.stateless(new Hedge(0.05, Rewards.DEFAULT));
    Scenario scenario =
        Scenario.builder(
                Crowds.builder(3, false, 5, 19).build(Crowds.profits(1, false)),
                List.of(agent, agent))
            .horizon(5000)
            .averageLast(5000)
            .build();
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN);
        Simulator fast = Simulator.open(KernelChoice.AUTO)) {
      assertThat(Crowds.fingerprint(fast, scenario, 1))
          .isEqualTo(Crowds.fingerprint(plain, scenario, 1));
    }
  }

  /** The shortcuts of a tuned learner come into their own late in a run. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
  void aLongRunHasThemToo(int kind) {
    long periods = 300_000;
    Rewards rewards = Rewards.DEFAULT;
    Agent agent =
        Agent.stateless(
            List.of(
                    new SampleMeans(Exploration.epsilonGreedy(1, 0, 10.0 / periods), rewards),
                    new Ucb(1, rewards),
                    new UcbTuned(1, rewards),
                    new Thompson(1, rewards),
                    new Exp3(Exp3.etaFor(11, periods), rewards),
                    new Hedge(Hedge.etaFor(11, periods), rewards),
                    new GradientBandit(0.1, rewards))
                .get(kind));
    Scenario scenario =
        Scenario.builder(
                Crowds.builder(1, false, 11, 11).build(Crowds.profits(1, false)),
                List.of(agent, agent))
            .horizon(periods)
            .averageLast(periods)
            .build();
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN);
        Simulator fast = Simulator.open(KernelChoice.AUTO)) {
      assertThat(Crowds.fingerprint(fast, scenario, 1))
          .isEqualTo(Crowds.fingerprint(plain, scenario, 1));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGameGivesTheSameRunsWithoutItsTable(boolean boltzmann) {
    Agent.Builder builder =
        Agent.builder(new Learner(0.3, 1e-3, 0.5)).initialQ(InitialQ.UNIFORM_RIVAL);
    List<Agent> agents =
        Collections.nCopies(4, (boltzmann ? builder.boltzmann(9) : builder).build());
    StageGame.Builder game = Crowds.builder(2, true, 27, 27, 27, 27);
    List<Scenario> both = new ArrayList<>();
    for (StageGame each :
        List.of(game.build(Crowds.profits(1, false)), game.buildLazily(Crowds.profits(1, false)))) {
      both.add(Scenario.builder(each, agents).horizon(9000).averageLast(7000).build());
    }
    assertThat(both).map(Scenario::tabulated).containsExactly(true, false);
    try (Simulator simulator = Simulator.open(KernelChoice.AUTO)) {
      assertThat(Crowds.fingerprint(simulator, both.get(1), 1))
          .isEqualTo(Crowds.fingerprint(simulator, both.get(0), 1));
    }
  }

  @Test
  void aRecorderHearsOfEachOfTheLastPeriodsOnceHoweverOftenItIsFlushed() {
    try (Simulator simulator = Simulator.open(KernelChoice.AUTO)) {
      for (long seed = 0; seed < 24; seed++) {
        Scenario scenario = seed % 2 == 0 ? Crowds.random(seed) : Scenarios.dynamic(seed);
        long[] heard = {0};
        simulator.start(scenario, seed, (_, _, _, periods) -> heard[0] += periods);
        while (!simulator.finished()) {
          simulator.advanceTo(simulator.periods() + 700);
          simulator.flush();
        }
        assertThat(heard[0]).isEqualTo(scenario.averageLast());
        double paused = simulator.value(0, simulator.view(0), 0);
        simulator.run(scenario, seed);
        assertThat(Double.valueOf(simulator.value(0, simulator.view(0), 0)))
            .isEqualTo(Double.valueOf(paused));
      }
    }
  }
}
