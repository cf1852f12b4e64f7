package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Timing, views, shocks and rules, in periods that are worked out by hand. */
class DynamicsTest {
  /** Firm 0 earns 1 more than its action, and firm 1 ten times that of its own. */
  private static final StageGame GAME =
      StageGame.builder(2, 2).build((_, a) -> new double[] {1 + a[0], 10 * (1 + a[1])});

  private static Agent.Builder greedyFrom(double start) {
    return Agent.builder(new Learner(0.5, 0, 0.5)).initialRange(start, start).epsilonGreedy(0);
  }

  private static Scenario.Builder of(StageGame game, Agent.Builder agent) {
    return Scenario.builder(game, Collections.nCopies(game.firms(), agent.build()));
  }

  private static <T> T after(
      KernelChoice choice, Scenario.Builder scenario, long seed, Function<Simulator, T> look) {
    try (Simulator simulator = Simulator.open(choice)) {
      simulator.run(scenario.build(), seed);
      return look.apply(simulator);
    }
  }

  private static List<Double> row(Simulator run, int firm) {
    return List.of(run.q(firm, 0, 0), run.q(firm, 0, 1));
  }

  /**
   * In period 2 firm 0 moves its first choice half way to 1 + 1 / 2 + 8 / 4. That leaves action 1
   * the best, which it plays at once. Firm 1 learns in period 3, toward 10 + 10 / 2 + 8 / 4.
   */
  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR"})
  void aFirmThatMovesInTurnLearnsFromTwoPeriodsBeforeItMovesAgain(KernelChoice choice) {
    LongFunction<List<?>> at =
        horizon ->
            after(
                choice,
                of(GAME, greedyFrom(8)).memory(0).alternating(true).horizon(horizon).averageLast(1),
                1,
                run -> List.of(row(run, 0), row(run, 1), run.timesPlayed(0, GAME.joint(1, 0))));
    assertThat(at.apply(2)).isEqualTo(List.of(List.of(8.0, 8.0), List.of(8.0, 8.0), 0L));
    assertThat(at.apply(3)).isEqualTo(List.of(List.of(5.75, 8.0), List.of(8.0, 8.0), 1L));
    assertThat(at.apply(4)).isEqualTo(List.of(List.of(5.75, 8.0), List.of(12.5, 8.0), 1L));
  }

  /**
   * Before its first update firm 0 draws action 0 again, and plays it although that update makes it
   * the worse. It then draws action 1: 6.5 / 2 + (1 + 8 / 2) / 2. Q-learning switches a period
   * sooner.
   */
  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR"})
  void sarsaPlaysTheActionThatItDrewBeforeItsUpdate(KernelChoice choice) {
    Function<Boolean, List<Double>> values =
        sarsa ->
            after(
                choice,
                of(GAME, greedyFrom(8).sarsa(sarsa)).memory(0).horizon(2),
                1,
                run -> row(run, 0));
    assertThat(values.apply(true)).containsExactly(5.75, 8.0);
    assertThat(values.apply(false)).containsExactly(6.5, 7.0);
  }

  /** At random, an action is followed by 1.5 on average, where Q-learning would count on 2. */
  @Test
  void sarsaValuesThePolicyThatItPlays() {
    Agent.Builder agent = Agent.builder(new Learner(1e-3, 0, 0.5)).sarsa(true);
    List<Double> values =
        after(
            KernelChoice.SCALAR, of(GAME, agent).memory(0).horizon(60_000), 1, run -> row(run, 0));
    assertThat(values.getFirst()).isCloseTo(1 + 1.5, within(0.03));
  }

  /** Action 0 stays greedy, so a firm plays action 1 in half of its explorations. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 0, 0",
    "0.01, 0, 0, 0",
    "1, 0.7, 0, 0",
    "1, 0.7, 0, 1",
    "1, 0.7, 0.3, 2",
    "1, 1e-2, 0.02, 600"
  })
  void bothKindsOfLearnerExploreWithTheEpsilonOfThePeriod(
      double epsilon, double beta, double floor, int period) {
    StageGame idle = StageGame.builder(2, 2).build((_, _) -> new double[2]);
    Agent.Builder agent =
        Agent.builder(new Learner(1, beta, 0))
            .initialRange(0, 0)
            .epsilonGreedy(epsilon)
            .epsilonFloor(floor);
    Scenario scenario =
        Scenario.builder(idle, List.of(agent.build(), agent.sarsa(true).build()))
            .memory(0)
            .horizon(period + 1L)
            .averageLast(1)
            .build();
    int runs = 3000;
    long[] ones = new long[2];
    try (Simulator simulator = Simulator.open(KernelChoice.PLAIN)) {
      for (int seed = 0; seed < runs; seed++) {
        simulator.run(scenario, seed);
        ones[0] += simulator.timesPlayed(0, 2) + simulator.timesPlayed(0, 3);
        ones[1] += simulator.timesPlayed(0, 1) + simulator.timesPlayed(0, 3);
      }
    }
    double chance = Math.max(floor, epsilon * Math.exp(-beta * period)) / 2;
    for (long count : ones) {
      assertThat((double) count)
          .isCloseTo(runs * chance, within(4.5 * Math.sqrt(runs * chance * (1 - chance))));
    }
  }

  /** Only a firm that sees the shock can learn to name it, and it is then paid in every period. */
  @Test
  void aSeenShockIsThatOfThePeriodBeingPlayed() {
    StageGame game =
        StageGame.builder(3, 3)
            .shocks(3)
            .persistence(0.2)
            .build((shock, a) -> new double[] {a[0] == shock ? 1 : 0, 0});
    Agent.Builder agent = Agent.builder(new Learner(0.1, 1e-3, 0)).shocksObserved(1);
    Simulator run = Simulator.open(KernelChoice.PLAIN);
    try (run) {
      run.run(of(game, agent).memory(0).horizon(30_000).averageLast(900).build(), 1);
      long named = 0;
      for (int state = 0; state < run.scenario().states(); state++) {
        int shock = run.scenario().shock(state).orElseThrow();
        assertThat(run.action(0, state)).isEqualTo(shock);
        for (int other = 0; other < 3; other++) {
          named += run.timesPlayed(shock, game.joint(shock, other));
        }
      }
      assertThat(named).isEqualTo(900);
    }
  }

  /** Two states share a view exactly when they agree in what the firm observes. */
  @Test
  void eachFirmSeesItsOwnPartOfTheState() {
    StageGame game = StageGame.builder(2, 3, 4).build((_, _) -> new double[3]);
    List<Agent> agents =
        List.of(
            greedyFrom(0).observes(Observation.OWN).memory(2).build(),
            greedyFrom(0).observes(Observation.RIVALS).build(),
            greedyFrom(0).memory(0).build());
    Scenario scenario = Scenario.builder(game, agents).build();
    assertThat(List.of(scenario.states(), scenario.views(0), scenario.views(1), scenario.views(2)))
        .containsExactly(24 * 24, 4, 8, 1);
    int state = scenario.next(scenario.next(0, game.joint(1, 0, 2), 0), game.joint(0, 2, 3), 0);
    assertThat(IntStream.range(0, 3).map(firm -> scenario.view(firm, state)))
        .containsExactly(0b10, 3, 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR"})
  void aRuleAnswersTheRivalAndNeverChanges(KernelChoice choice) {
    Agent copying = Agent.following((_, _, _, last) -> last[0], false);
    Scenario.Builder scenario =
        Scenario.builder(GAME, List.of(Agent.builder(new Learner(1, 0, 0.5)).build(), copying))
            .horizon(500);
    List<Integer> answers =
        after(
            choice,
            scenario,
            1,
            run -> IntStream.range(0, 4).mapToObj(state -> run.action(1, state)).toList());
    assertThat(answers).containsExactly(0, 0, 1, 1);
  }

  /** The classic engine jumps over most of these periods, and must count them all the same. */
  @ParameterizedTest
  @ValueSource(longs = {1, 777, 39_000, 40_000})
  void countingPlayChangesNoRun(long last) {
    StageGame game =
        StageGame.builder(3, 3)
            .build((_, a) -> new double[] {(a[0] + 2 * a[1]) % 3, a[0] * a[1] % 3 + 0.1 * a[1]});
    Scenario.Builder scenario =
        of(game, Agent.builder(new Learner(0.2, 1e-3, 0.9))).horizon(40_000);
    Function<Simulator, List<Long>> counts =
        run -> IntStream.range(0, 9).mapToObj(joint -> run.timesPlayed(0, joint)).toList();
    Function<Simulator, List<Double>> values =
        run -> IntStream.range(0, 27).mapToObj(at -> run.q(0, at / 3, at % 3)).toList();
    List<Double> uncounted = after(KernelChoice.SCALAR, scenario, 1, values);
    scenario.averageLast(last);
    assertThat(after(KernelChoice.SCALAR, scenario, 1, values)).isEqualTo(uncounted);
    List<Long> played = after(KernelChoice.SCALAR, scenario, 1, counts);
    assertThat(played).isEqualTo(after(KernelChoice.PLAIN, scenario, 1, counts));
    assertThat(played.stream().mapToLong(count -> count).sum()).isEqualTo(last);
  }

  @Test
  void aMixWithNoMeaningIsRefused() {
    StageGame three = StageGame.builder(2, 2, 2).build((_, _) -> new double[3]);
    Agent ruled = Agent.following(Rule.MYOPIC, false);
    for (Scenario.Builder inTurn :
        List.of(
            of(three, greedyFrom(0)),
            of(GAME, greedyFrom(0).memory(2)),
            of(GAME, greedyFrom(0).sarsa(true)),
            of(GAME, greedyFrom(0).updatesAll(true)))) {
      assertThatThrownBy(inTurn.alternating(true)::build)
          .hasMessageMatching(".*(in turn|alternating).*");
    }
    assertThatThrownBy(Scenario.builder(GAME, List.of(ruled, ruled))::build)
        .hasMessageContaining("must learn");
    assertThatThrownBy(of(GAME, greedyFrom(0)).averageLast(1)::build)
        .hasMessageContaining("horizon");
    Agent blind = new Agent(ruled.algorithm(), OptionalInt.of(0), Observation.RIVALS, 0);
    assertThatThrownBy(Scenario.builder(GAME, List.of(greedyFrom(0).build(), blind))::build)
        .hasMessageContaining("rule");
    assertThatThrownBy(greedyFrom(0).boltzmann(1).epsilonFloor(0.1)::build)
        .hasMessageContaining("floor");
  }
}
