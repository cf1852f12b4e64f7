package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.internal.table.Layout;

/** The threshold and row engines against the reference. */
class EnginesAgreeTest {
  /**
   * The weights of a firm with no memory are cached, and a wrong choice would show in its values.
   */
  @ParameterizedTest
  @CsvSource({
    "41, 1000, 1e-3, 0.5, 0",
    "41, 30, 1e-5, 0.05, 0",
    "2, 100, 2e-2, 1, 0",
    "9, 1, 1e-1, 0.3, 0.95",
    "150, 20, 3e-4, 0.9, 0.5"
  })
  void boltzmannFirmsWithNoMemoryChooseAsInTheReference(
      int actions, double temperature, double beta, double alpha, double delta) {
    StageGame game =
        StageGame.builder(actions, 5)
            .shocks(2)
            .build(
                (shock, played) -> {
                  double margin = 36 + shock - 40.0 * played[0] / actions - 3 * played[1];
                  return new double[] {margin * 40 * played[0] / actions, margin * played[1]};
                });
    Agent agent = Agent.builder(new Learner(alpha, beta, delta)).boltzmann(temperature).build();
    assertAgreement(
        Scenario.builder(game, List.of(agent, agent)).memory(0).horizon(20_000).build());
  }

  /** The first rows cool from hot to cold in the cache, and the last are too many for it. */
  @ParameterizedTest
  @CsvSource({"4, 1, 1000, 2e-4", "9, 1, 3, 1e-4", "3, 2, 50, 3e-4", "9, 2, 3, 1e-4"})
  void boltzmannFirmsWithMemoryChooseAsInTheReference(
      int actions, int memory, double temperature, double beta) {
    Agent agent = Agent.builder(new Learner(0.15, beta, 0.9)).boltzmann(temperature).build();
    assertAgreement(
        Scenario.builder(noise(1, actions, actions), List.of(agent, agent))
            .memory(memory)
            .horizon(70_000)
            .build());
  }

  /** Rewards that a firm has copied, and so many that it gathers them, with and without memory. */
  @ParameterizedTest
  @CsvSource({"3, 2, 1", "3, 2, 2", "700, 2, 1", "700, 2, 0"})
  void updatesOfAllActionsHaveTheReferencesBits(int shocks, int last, int memory) {
    Agent agent = Agent.builder(new Learner(0.3, 1e-3, 0.9)).updatesAll(true).build();
    assertAgreement(
        Scenario.builder(noise(shocks, 3, 5, last), List.of(agent, agent, agent))
            .memory(memory)
            .horizon(6000)
            .build());
  }

  /**
   * Exploration ends early and values start high, so they sink along their cycles, and laps must
   * stop where one meets its threshold. The last game's payoffs are too large for a run to copy.
   */
  @ParameterizedTest
  @CsvSource({"2, 3, 0, 3", "2, 4, 1, 3", "3, 3, 1, 1", "2, 3, 2, 2", "5, 2, 1, 2", "3, 14, 0, 2"})
  void lapsOfACycleHaveTheReferencesBits(int firms, int actions, int memory, int shocks) {
    SplittableRandom random = new SplittableRandom(firms + actions);
    StageGame game =
        StageGame.builder(IntStream.range(0, firms).map(_ -> actions).toArray())
            .shocks(shocks)
            .build((_, _) -> random.doubles(firms).toArray());
    List<Agent> agents =
        IntStream.range(0, firms)
            .mapToObj(
                firm ->
                    Agent.builder(new Learner(0.01 * (firm + 1), 1e-3, 0.9))
                        .initialRange(8, 12)
                        .build())
            .toList();
    assertAgreement(Scenario.builder(game, agents).memory(memory).horizon(60_000).build());
  }

  /**
   * The same in turn. Firms that see little may meet one view twice on a cycle, and play may join a
   * cycle with moves that are not on it. Only the last periods are counted.
   */
  @ParameterizedTest
  @CsvSource({"RIVALS, RIVALS", "ACTIONS, ACTIONS", "ACTIONS, RIVALS", "OWN, ACTIONS"})
  void lapsOfMovesInTurnHaveTheReferencesBits(Observation first, Observation second) {
    SplittableRandom random = new SplittableRandom(1);
    for (int games = 0; games < 10; games++) {
      StageGame game = StageGame.builder(5, 6).build((_, _) -> random.doubles(2).toArray());
      Agent.Builder agent =
          Agent.builder(new Learner(0.02, 1e-4, 0.9)).epsilonGreedy(0.02).initialRange(6, 7);
      List<Agent> agents = List.of(agent.observes(first).build(), agent.observes(second).build());
      assertAgreement(
          Scenario.builder(game, agents)
              .alternating(true)
              .horizon(30_001)
              .averageLast(9_001)
              .build());
    }
  }

  /**
   * Under shocks, quiet play in turn is a walk. Values sink, so its steps go out of date and it
   * must stop at thresholds. Shocks are fresh or last, and are seen or not.
   */
  @ParameterizedTest
  @CsvSource({"RIVALS, 0, 0", "ACTIONS, 1, 0", "RIVALS, 0, 0.9", "ACTIONS, 2, 0.9", "OWN, 1, 0.5"})
  void walksUnderShocksHaveTheReferencesBits(Observation sight, int seen, double persistence) {
    SplittableRandom random = new SplittableRandom(seen);
    for (int games = 0; games < 6; games++) {
      StageGame.Builder game = StageGame.builder(5, 6).shocks(2 + games % 2);
      if (persistence > 0) {
        game.persistence(persistence);
      }
      List<Agent> agents =
          Stream.of(new Learner(0.02, 1e-4, 0.9), new Learner(0.05, 2e-4, 0.8))
              .map(
                  learner ->
                      Agent.builder(learner)
                          .epsilonGreedy(0.02)
                          .initialRange(6, 7)
                          .observes(sight)
                          .shocksObserved(seen)
                          .build())
              .toList();
      assertAgreement(
          Scenario.builder(game.build((_, _) -> random.doubles(2).toArray()), agents)
              .alternating(true)
              .horizon(60_001)
              .averageLast(3_001)
              .build());
    }
  }

  /**
   * With many views, rows of firms that move in turn wait to be scanned. A firm that sees little
   * may meet its last row again at once, and whole profits fill play with ties.
   */
  @ParameterizedTest
  @CsvSource({
    "ACTIONS, 0, false, false",
    "ACTIONS, 2, false, false",
    "RIVALS, 1, false, false",
    "OWN, 0, true, false",
    "ACTIONS, 0, true, false",
    "ACTIONS, 1, false, true"
  })
  void movesInTurnWithManyViewsHaveTheReferencesBits(
      Observation second, int shocksSeen, boolean whole, boolean ruled) {
    SplittableRandom random = new SplittableRandom(shocksSeen);
    StageGame game =
        StageGame.builder(12, 13)
            .shocks(shocksSeen + 1)
            .build((_, _) -> random.doubles(2, 0, 3).map(x -> whole ? Math.floor(x) : x).toArray());
    Agent.Builder agent =
        Agent.builder(new Learner(whole ? 1 : 0.2, 1e-4, whole ? 0 : 0.9))
            .shocksObserved(shocksSeen)
            .initialRange(20, 21);
    Agent own = agent.build();
    Agent rival = ruled ? Agent.following(Rule.MYOPIC, false) : agent.observes(second).build();
    Scenario scenario =
        Scenario.builder(game, List.of(own, rival)).alternating(true).horizon(80_001).build();
    assertThat(Layout.of(scenario).scansAtOnce()).isFalse();
    assertAgreement(scenario);
  }

  /**
   * Firms explore often, so explored values rise above thresholds, and from a high start they also
   * sink from a tie with one. Whole profits make the keys of a row's top two equal.
   */
  @ParameterizedTest
  @CsvSource({
    "65, 2, 1, 0, false",
    "100, 3, 0, 0, false",
    "70, 2, 1, 3, false",
    "70, 2, 1, 0, true",
    "70, 2, 1, 9, true"
  })
  void longRowsHaveTheReferencesBits(
      int actions, int firms, int memory, double start, boolean whole) {
    SplittableRandom random = new SplittableRandom(actions);
    StageGame game =
        StageGame.builder(
                IntStream.range(0, firms).map(firm -> firm == firms - 1 ? actions : 3).toArray())
            .build(
                (_, _) ->
                    random.doubles(firms, 0, 4).map(x -> whole ? Math.floor(x) : x).toArray());
    Agent agent =
        Agent.builder(new Learner(whole ? 1 : 0.3, 1e-4, whole ? 0 : 0.5))
            .initialRange(start, start)
            .build();
    assertAgreement(
        Scenario.builder(game, Collections.nCopies(firms, agent))
            .memory(memory)
            .horizon(40_000)
            .build());
  }

  /** Laps where a table gives the next state, and where a firm may meet one view twice in a lap. */
  @ParameterizedTest
  @CsvSource({"ACTIONS, 2, false", "SIGNAL, 3, false", "RIVALS, 2, false", "ACTIONS, 2, true"})
  void lapsUnderDynamicsHaveTheReferencesBits(Observation sight, int firms, boolean inTurn) {
    SplittableRandom random = new SplittableRandom(firms);
    int[] actions = IntStream.range(0, firms).map(_ -> 3).toArray();
    Agent agent =
        Agent.builder(new Learner(0.02, 1e-3, 0.9)).initialRange(8, 12).observes(sight).build();
    for (int games = 0; games < 4; games++) {
      StageGame game = noise(1, actions).under(RandomLaws.dynamics(random, actions, true));
      assertAgreement(
          Scenario.builder(game, Collections.nCopies(firms, agent))
              .alternating(inTurn)
              .horizon(30_000)
              .averageLast(5_001)
              .build());
    }
  }

  private static StageGame noise(int shocks, int... actions) {
    SplittableRandom random = new SplittableRandom(shocks);
    return StageGame.builder(actions)
        .shocks(shocks)
        .build((_, _) -> random.doubles(actions.length).toArray());
  }

  private static void assertAgreement(Scenario scenario) {
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN)) {
      plain.run(scenario, 1);
      for (KernelChoice choice : List.of(KernelChoice.SCALAR, KernelChoice.VECTOR)) {
        try (Simulator tuned = Simulator.open(choice)) {
          tuned.run(scenario, 1);
          assertThat(Scenarios.fingerprint(tuned)).isEqualTo(Scenarios.fingerprint(plain));
        }
      }
    }
  }

  /** The simulators are reused, so that a trace of the run before would show. */
  @ParameterizedTest
  @CsvSource({"classic rules, 6", "all rules, 15", "dynamic, 18", "laws, 18"})
  void tunedEnginesHaveTheReferencesBitsOnRandomGames(String kind, int count) {
    int games = count * (System.getProperty("full.tests") == null ? 1 : 10);
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN);
        Simulator scalar = Simulator.open(KernelChoice.SCALAR);
        Simulator vector = Simulator.open(KernelChoice.VECTOR)) {
      for (long seed = 0; seed < games; seed++) {
        Scenario scenario =
            kind.endsWith("rules")
                ? Scenarios.random(seed, kind.equals("all rules"))
                : Scenarios.dynamic(seed, kind.equals("laws"));
        plain.run(scenario, seed);
        for (Simulator tuned : List.of(scalar, vector)) {
          tuned.run(scenario, seed);
          assertThat(Arrays.mismatch(Scenarios.fingerprint(tuned), Scenarios.fingerprint(plain)))
              .as("the first difference with seed %s", seed)
              .isEqualTo(-1);
        }
      }
    }
  }
}
