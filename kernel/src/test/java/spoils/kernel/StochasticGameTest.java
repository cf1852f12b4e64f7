package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spoils.kernel.Dynamics.Trait;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.algorithm.Ucb;

/** Rules, variables and signals, in periods that are worked out by hand. */
class StochasticGameTest {
  private static final Learner RATES = new Learner(0.5, 1e-3, 0.5);

  /** Each firm earns 1 more than its action. */
  private static StageGame plain(int firms, int actions) {
    return StageGame.builder(IntStream.range(0, firms).map(_ -> actions).toArray())
        .buildLazily((_, played) -> Arrays.stream(played).mapToDouble(each -> 1 + each).toArray());
  }

  /** An action can rise only on day 0 of 2. */
  private static Dynamics rises(boolean seen, AtomicInteger calls) {
    Laws laws =
        new Laws() {
          @Override
          public void rule(Situation at, int shock, int[] chosen, int[] played) {
            calls.incrementAndGet();
            Arrays.setAll(
                played,
                firm -> at.variables() == 0 ? chosen[firm] : Math.min(chosen[firm], at.last(firm)));
          }

          @Override
          public int variablesAfter(Situation at, int shock, int[] played) {
            return 1 - at.variables();
          }
        };
    return Dynamics.builder(() -> laws)
        .variable(2, seen)
        .with(Trait.RULED)
        .with(Trait.READS_LAST)
        .build();
  }

  private static StageGame rises(boolean seen) {
    return plain(2, 3).under(rises(seen, new AtomicInteger()));
  }

  private static Scenario.Builder of(StageGame game, Agent agent) {
    return Scenario.builder(game, Collections.nCopies(game.firms(), agent));
  }

  @Test
  void theRuleActsBeforeProfitsAndFirmsRememberWhatWasPlayed() {
    StageGame game = rises(true);
    Environment market = new Environment(of(game, Agent.builder(RATES).build()).build());
    market.startIn(game.joints() + game.joint(1, 2));

    int[] chosen = {2, 0};
    market.step(chosen, 0);

    assertThat(market.played(chosen)).containsExactly(1, 0);
    assertThat(market.profits()).containsExactly(2, 1);
    assertThat(Arrays.copyOf(market.alternatives(0), 3)).containsExactly(1, 2, 2);
    assertThat(market.view(0)).isEqualTo(game.joint(1, 0)).isEqualTo(market.state());
    assertThat(market.viewAfter(1, 2)).isEqualTo(game.joint(1, 2));
  }

  /** Its choice moves half way from 8 to what the played action 2 pays, plus 8 / 2. */
  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR"})
  void aFirmUpdatesTheActionThatItChose(KernelChoice choice) {
    Laws floor =
        new Laws() {
          @Override
          public void rule(Situation at, int shock, int[] chosen, int[] played) {
            Arrays.fill(played, 2);
          }
        };
    StageGame game = plain(2, 3).under(Dynamics.builder(() -> floor).with(Trait.RULED).build());
    Agent agent = Agent.builder(RATES).initialRange(8, 8).epsilonGreedy(0).build();
    try (Simulator run = Simulator.open(choice)) {
      run.run(of(game, agent).memory(0).horizon(1).build(), 1);

      assertThat(IntStream.range(0, 3).mapToDouble(action -> run.q(0, 0, action)))
          .containsExactly(8 / 2.0 + (3 + 8 / 2.0) / 2, 8.0, 8.0);
    }
  }

  /** On day 1, the last action is each of the three as often. */
  @Test
  void theStartIsAMeanOverAllSituations() {
    assertThat(rises(true).againstUniformRivals(0))
        .containsExactly(new double[] {1, (2 + 5 / 3.0) / 2, (3 + 2) / 2.0}, within(1e-12));
  }

  @Test
  void onlyAFirmWithAPolicySeesAVariableAndOnlyOneThatIsSeen() {
    List<Agent> agents =
        List.of(Agent.builder(RATES).build(), Agent.stateless(new Ucb(1, Rewards.DEFAULT)));
    Scenario seen = Scenario.builder(rises(true), agents).horizon(9).build();
    Scenario hidden = Scenario.builder(rises(false), agents).horizon(9).build();

    assertThat(List.of(seen.views(0), seen.views(1), seen.states())).containsExactly(18, 1, 18);
    assertThat(List.of(hidden.views(0), hidden.states())).containsExactly(9, 18);
  }

  @Test
  void theFirstStateIsUniform() {
    Scenario scenario = of(rises(true), Agent.builder(RATES).build()).build();
    int[] counts = new int[scenario.states()];
    try (Simulator run = Simulator.open(KernelChoice.PLAIN)) {
      for (int seed = 0; seed < 100 * counts.length; seed++) {
        run.start(scenario, seed);
        counts[run.state()]++;
      }
    }

    assertThat(Arrays.stream(counts)).allSatisfy(count -> assertThat(count).isBetween(60, 140));
  }

  private static Scenario totals(int firms, boolean own) {
    Laws laws =
        new Laws() {
          @Override
          public void signals(Situation at, int shock, int[] played, int[] signals) {
            int sum = Arrays.stream(played).sum();
            Arrays.setAll(signals, firm -> own ? (sum - played[firm]) * 8 + played[firm] : sum);
          }
        };
    int count = own ? 8 * (7 * (firms - 1) + 1) : 7 * firms + 1;
    Dynamics dynamics =
        Dynamics.builder(() -> laws)
            .signals(IntStream.range(0, firms).map(_ -> count).toArray())
            .build();
    return of(plain(firms, 8).under(dynamics), Agent.builder(RATES).build()).build();
  }

  @Test
  void onlyTheSignalsThatOccurTogetherMakeStates() {
    assertThat(totals(3, true).views(0)).isEqualTo(120);
    assertThat(totals(3, true).states()).isEqualTo(512);
    assertThat(totals(3, false).states()).isEqualTo(22);
  }

  @Test
  void manyFirmsHaveSignalsWithNoTable() {
    Environment market = new Environment(totals(40, true));
    int[] actions = IntStream.range(0, 40).map(firm -> firm % 8).toArray();

    market.step(actions, 0);

    assertThat(market.view(3)).isEqualTo((140 - 3) * 8 + 3);
    assertThat(market.viewAfter(3, 5)).isEqualTo((140 - 3) * 8 + 5);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR"})
  void aGameWithATableAsksItsLawsOnceForEachOutcome(KernelChoice choice) {
    AtomicInteger calls = new AtomicInteger();
    StageGame game = plain(2, 3).under(rises(true, calls));
    try (Simulator run = Simulator.open(choice)) {
      run.run(of(game, Agent.builder(RATES).updatesAll(true).build()).horizon(5000).build(), 1);
    }

    assertThat(calls).hasValue(2 * 9 * 9);
  }

  /** On day 1 no choice earns more than its last action, which is the lowest of those that tie. */
  @Test
  void aMyopicFirmAnswersInThePresentSituation() {
    StageGame game = rises(true);
    List<Agent> agents = List.of(Agent.builder(RATES).build(), Agent.following(Rule.MYOPIC, false));
    try (Simulator run = Simulator.open(KernelChoice.SCALAR)) {
      run.start(Scenario.builder(game, agents).build(), 1);

      assertThat(run.action(1, game.joint(0, 1))).isEqualTo(2);
      assertThat(run.action(1, game.joints() + game.joint(0, 1))).isEqualTo(1);
    }
  }

  /** An environment works each view out from the last, and knows nothing of the states' digits. */
  @Test
  void theNumberOfAStateTellsEveryView() {
    for (long seed = 0; seed < 40; seed++) {
      Scenario scenario = Scenarios.dynamic(seed, true);
      StageGame game = scenario.game();
      SplittableRandom random = new SplittableRandom(seed);
      Environment market = new Environment(scenario);
      market.startIn(scenario.views().transitions().draw(random::nextInt));
      int[] actions = new int[game.firms()];
      for (int period = 0; period < 50; period++) {
        Arrays.setAll(actions, firm -> random.nextInt(game.actions(firm)));
        market.step(actions, random.nextInt(game.shocks()));

        for (int firm = 0; firm < actions.length; firm++) {
          assertThat(scenario.view(firm, market.state())).isEqualTo(market.view(firm));
        }
        assertThat(game.situations().get(scenario.views().transitions().situation(market.state())))
            .isEqualTo(market.position().situation());
      }
    }
  }

  @Test
  void variablesWithTooManyValuesAreRefused() {
    Dynamics.Builder dynamics =
        Dynamics.builder(() -> new Laws() {}).variable(1001, true).variable(1000, false);

    assertThatThrownBy(dynamics::build).isInstanceOf(IllegalArgumentException.class);
  }
}
