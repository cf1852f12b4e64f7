package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  private static final Learner HALF = new Learner(0.5, 1e6, 0.5);

  /**
   * Three firms earn their own action plus 4 times the shock, and observe the shock. Q starts at (0
   * + 2) / 0.5 = 4 and (1 + 2) / 0.5 = 6, and the one update is Q / 2 + profit / 2 + 6 / 4.
   */
  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "VECTOR"})
  void playsAPeriodWorkedOutByHand(KernelChoice choice) {
    StageGame game =
        StageGame.builder(2, 2, 2)
            .shocks(2)
            .signals(2, (shock, _) -> shock)
            .build(
                (shock, actions) ->
                    Arrays.stream(actions).mapToDouble(action -> action + 4 * shock).toArray());
    Agent agent = Agent.builder(HALF).initialQ(InitialQ.UNIFORM_RIVAL).build();
    Scenario scenario = Scenario.builder(game, List.of(agent, agent, agent)).maxPeriods(1).build();
    Set<List<Double>> seen = new HashSet<>();
    try (Simulator simulator = Simulator.open(choice)) {
      for (long seed = 0; seed < 60; seed++) {
        simulator.start(scenario, seed);
        int first = simulator.state();
        simulator.advance();
        seen.add(
            List.of(
                (double) simulator.state(), simulator.q(2, first, 0), simulator.q(2, first, 1)));
        assertThat(simulator.q(2, 1 - first, 1)).isEqualTo(6);
      }
    }
    assertThat(seen)
        .containsExactlyInAnyOrder(
            List.of(0.0, 3.5, 6.0),
            List.of(0.0, 4.0, 5.0),
            List.of(1.0, 5.5, 6.0),
            List.of(1.0, 4.0, 7.0));
  }

  @Test
  void refusesWhatItCannotPlay() {
    assertThatThrownBy(() -> StageGame.builder(2).build((_, _) -> new double[1]))
        .hasMessageContaining("2 to 100 firms");
    assertThatThrownBy(
            () -> StageGame.builder(999, 999, 999).build((_, _) -> new double[3]).joint(0, 0, 0))
        .hasMessageContaining("too many joint actions");
    assertThatThrownBy(() -> StageGame.builder(2, 2).build((_, _) -> new double[] {0, Double.NaN}))
        .hasMessageContaining("NaN");
    Simulator simulator = Simulator.open(KernelChoice.AUTO);
    assertThatThrownBy(simulator::advance).hasMessageContaining("no run");
    Scenario scenario = Scenarios.random(1);
    simulator.run(scenario, 1);
    assertThatThrownBy(() -> simulator.q(0, scenario.states(), 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> simulator.action(scenario.game().firms(), 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
    simulator.close();
    assertThatThrownBy(() -> simulator.action(0, 0)).hasMessageContaining("closed");
  }
}
