package spoils.study.toml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.Exploration;
import spoils.kernel.Rematch;
import spoils.kernel.Scenario;
import spoils.kernel.algorithm.QLearning;
import spoils.learning.ExplorationKeys;
import spoils.study.Cell;
import spoils.study.Series;
import spoils.study.Study;
import spoils.text.BadInput;

class LearnerKeysTest {
  /** A study of a {@code [learning]} table, with semicolons for its line ends. */
  private static Study parse(String learning) {
    String text = "[learning]\n" + learning.replace(';', '\n');
    return StudyText.decode("s.toml", "s", text.getBytes(UTF_8)).parse();
  }

  private static Cell cell(String learning) {
    return parse(learning).cells().getFirst();
  }

  private static List<Double> betas(String range) {
    return parse("beta = " + range).cells().stream()
        .map(cell -> cell.learning().number(0, ExplorationKeys.BETA))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          temperature = 1000 | 2: temperature: has no effect with epsilon-greedy
          exploration_1 = 'boltzmann'; temperature_2 = 5 | 3: temperature_2: has no effect
          exploration = 'boltzmann'; epsilon = [0, 1] | 3: epsilon: has no effect with Boltzmann
          exploration = 'boltzmann'; nu = 21 | 3: nu: has no effect with Boltzmann
          epsilon = 0.5; nu = 21 | 3: nu: has no meaning unless exploration starts from epsilon = 1
          initial_high = 5; initial_q = 'uniform_rival' | make initial_q "random"
          horizon = 10; max_periods = 20 | 3: max_periods: has no effect beside horizon
          initial_low = 5 | 2: initial_low: the start cannot range from 5 down to
          initial_high_2 = -1 | 2: initial_high_2: the start cannot range from 0 down to -1
          initial_low = 5; initial_high = 'x' | 3: initial_high: "x" is not a finite number
          initial_q_2 = 'x' | 2: initial_q_2: "x" is not known
          update_3 = 'all' | there is no firm 3
          average_last_2 = 1 | average_last holds for all firms
          horizon_2 = 1 | horizon holds for all firms
          rematch_2 = 'frozen' | rematch holds for all firms
          memory_2 = 2; [market]; moves = 'alternating' | 2: memory_2: 2 has no meaning with moves
          update = 'sarsa'; [market]; moves = 'alternating' | 2: update: "sarsa" has no meaning
          update_1 = 'all'; [market]; moves = 'alternating' | 2: update_1: "all" has no meaning
          nu = 21; [market]; moves = 'alternating' | 2: nu: has no meaning when firms move in turn
          [market]; firms = 3; moves = 'alternating' | 4: moves: only two firms can move in turn
          [market]; shocks = [-1, 1]; cost_shocks = [0, 1] | not of both
          [market]; persistence = 0.9 | 3: persistence: has no effect in a market with no shocks
          shocks_observed = 1 | 2: shocks_observed: has no effect in a market with no shocks
          strategy = 'match' | 2: strategy: every firm follows a rule
          strategy_2 = 'match'; alpha_2 = 0.3 | 3: alpha_2: has no effect for a firm with strategy = "match"
          strategy_2 = 'match'; shocks_observed_2 = 1; [market]; shocks = [-1, 1] | for a firm with strategy = "match"
          exploration = 'boltzmann'; epsilon_floor = 0.1 | 3: epsilon_floor: has no effect with Boltzmann
          average_last = 10 | 2: average_last: needs horizon
          average_last = 11; horizon = 10 | 2: average_last: 11 periods are more than the horizon
          average_last = 5; horizon = 10; rematch = 'frozen' | 2: average_last: has no periods
          memory = 2; shocks_observed = 2; [market]; shocks = { from = -9, to = 9, count = 99 } | fewer shocks
          beta = {from = 1, to = 2} | no step and no count
          beta = {from = 1, to = 2, step = 1, count = 2} | both step and count
          beta = {from = 1, to = 2, step = 1, scale = 'log'} | takes a count and no step
          beta = {from = 0, to = 2, count = 3, scale = 'log'} | must be above 0
          beta = {from = 1, to = 2, count = 3, scale = 'cubic'} | is not a scale
          beta = {from = 1, to = 2, count = 1} | a whole number from 2
          beta = {from = 1, to = 2, count = 2.5} | a whole number from 2
          beta = {from = 1, to = 2, count = 1e18} | too many values
          """)
  void aMistakeGetsOneMessage(String learning, String message) {
    assertThatThrownBy(() -> parse(learning))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void eachKeyReachesItsFirm() {
    Scenario scenario =
        cell("initial_low = -2; initial_high = 3; initial_q_1 = 'uniform_rival'; epsilon = 0.25;"
                + " exploration_2 = 'boltzmann'; temperature = 7; update_1 = 'all'; horizon = 50;"
                + " rematch = 'greedy'")
            .scenario();
    double beta = scenario.algorithm(0).exploration().beta();
    assertThat(scenario.algorithm(0))
        .isEqualTo(
            new QLearning(
                0.15,
                0.95,
                Exploration.epsilonGreedy(0.25, 0, beta),
                new QLearning.Start.UniformRival(),
                QLearning.Update.ALL));
    assertThat(scenario.algorithm(1))
        .isEqualTo(
            new QLearning(
                0.15,
                0.95,
                Exploration.boltzmann(7, beta),
                new QLearning.Start.Random(-2, 3),
                QLearning.Update.PLAYED));
    assertThat(scenario)
        .extracting(Scenario::fixedHorizon, Scenario::maxPeriods, Scenario::rematch)
        .containsExactly(true, 50L, Rematch.GREEDY);
  }

  @Test
  void aKeyIsNeutralWhereItHasNoEffect() {
    Study study = parse("exploration = ['epsilon_greedy', 'boltzmann']; temperature = [1, 2]");
    assertThat(study.series())
        .extracting(Series::name)
        .containsExactly(
            "exploration=epsilon_greedy",
            "exploration=boltzmann temperature=1",
            "exploration=boltzmann temperature=2");
    assertThat(study.cells()).hasSize(3);
    assertThat(study.cells().getFirst().identity()).isEqualTo(cell("").identity());
    Cell mixed = cell("nu = 100; exploration_2 = 'boltzmann'");
    assertThat(mixed.nu(0)).isEqualTo(100);
    assertThat(mixed.nu(1)).isNaN();
    assertThat(mixed.learning().number(1, ExplorationKeys.BETA))
        .isEqualTo(cell("").learning().number(1, ExplorationKeys.BETA));
  }

  @Test
  void aStartForEachFirmIsTheSharedStart() {
    assertThat(cell("initial_q_1 = 'uniform_rival'; initial_q_2 = 'uniform_rival'").identity())
        .isEqualTo(cell("initial_q = 'uniform_rival'").identity());
  }

  @Test
  void sweepsMultiplyInTheOrderOfFormat1() {
    assertThat(
            parse("initial_q = ['random', 'uniform_rival']; memory = [0, 1]; alpha_2 = [0.1, 0.2]")
                .series()
                .get(1)
                .name())
        .isEqualTo("alpha_2=0.1 memory=0 initial_q=uniform_rival");
  }

  @Test
  void rangesWithACountHitRoundValues() {
    assertThat(betas("{from = 0.1, to = 0.5, count = 5}")).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
    assertThat(betas("{from = 1e-7, to = 1e-3, count = 5, scale = 'log'}"))
        .containsExactly(1e-7, 1e-6, 1e-5, 1e-4, 1e-3);
    assertThat(betas("{from = 24, to = 3, count = 4, scale = 'log'}"))
        .containsExactly(24.0, 12.0, 6.0, 3.0);
    assertThat(betas("{from = 1, to = 2, count = 3, scale = 'log'}"))
        .containsExactly(1.0, 1.41421356237, 2.0);
  }
}
