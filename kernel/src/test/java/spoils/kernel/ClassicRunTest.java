package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClassicRunTest {
  /** Explores in period 0, where it must, and never again. */
  private static final Learner HALF = new Learner(0.5, 1e6, 0.5);

  /** The prisoner's dilemma, with 0 to cooperate. Against a coin, Q starts at 4 and 6. */
  private static final double[][] DILEMMA = {{4, 0}, {5, 1}};

  private static final StageGame GAME =
      Games.of(2, (firm, a, b) -> firm == 0 ? DILEMMA[a][b] : DILEMMA[b][a]);

  private static Scenario dilemma(long window, long cap) {
    return Games.classic(GAME, HALF, 0, InitialQ.UNIFORM_RIVAL, window, cap);
  }

  /**
   * Every outcome of period 0 is worked out here. An update is Q ← Q/2 + profit/2 + max/4, from (4,
   * 6). Both then defect for a profit of 1, which takes Q(defect) to 3/4 of itself plus 1/2.
   */
  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR", "VECTOR"})
  void playsARunWorkedOutByHand(KernelChoice choice) {
    double[][][] afterTwoPeriods = {
      {{5.5, 5}, {3.5, 5}}, // cooperated: Q(cooperate) = 2 + (4 or 0)/2 + 1.5
      {{4, 5.75}, {4, 4.25}} // defected: Q(defect) = 3 + (5 or 1)/2 + 1.5, then the second update
    };
    try (Simulator simulator = Simulator.open(choice)) {
      int seen = 0;
      for (long seed = 0; seed < 40; seed++) {
        simulator.run(dilemma(100, 2), seed);
        // With no memory nothing records the first actions, but only a cooperator's Q leaves 4.
        int first = simulator.q(0, 0, 0) == 4 ? 1 : 0;
        int second = simulator.q(1, 0, 0) == 4 ? 1 : 0;
        seen |= 1 << (2 * first + second);
        assertThat(row(simulator, 0)).containsExactly(afterTwoPeriods[first][second]);
        assertThat(row(simulator, 1)).containsExactly(afterTwoPeriods[second][first]);
        assertThat(simulator.periods()).isEqualTo(2);
        assertThat(simulator.converged()).isFalse();
      }
      assertThat(seen).isEqualTo(0b1111);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR", "VECTOR"})
  void stopsOneWindowAfterTheLastChange(KernelChoice choice) {
    Learner learner = new Learner(0.3, 0.05, 0.5);
    try (Simulator simulator = Simulator.open(choice)) {
      for (long seed = 0; seed < 10; seed++) {
        // Replays under every cap show, without the kernel's own count, when a policy last changed.
        long lastChange = 0;
        int before = -1;
        for (long cap = 1; cap <= 600; cap++) {
          simulator.run(Games.classic(GAME, learner, 0, InitialQ.RANDOM, 999, cap), seed);
          int policy = 2 * simulator.action(0, 0) + simulator.action(1, 0);
          lastChange = policy == before ? lastChange : cap;
          before = policy;
        }
        simulator.run(Games.classic(GAME, learner, 0, InitialQ.RANDOM, 5000, 9999), seed);
        assertThat(simulator.converged()).isTrue();
        // A change in the very first period cannot be seen from outside.
        assertThat(simulator.periods())
            .isBetween(5000 + (lastChange == 1 ? 0 : lastChange), 5000 + lastChange);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR", "VECTOR"})
  void givesTiesToTheLowestActionAndCountsTheWindowAlone(KernelChoice choice) {
    StageGame flat = Games.of(11, (_, _, _) -> -8);
    try (Simulator simulator = Simulator.open(choice)) {
      simulator.run(Games.classic(flat, HALF, 1, InitialQ.UNIFORM_RIVAL, 777, 9999), 1);
      assertThat(simulator.periods()).isEqualTo(777);
      assertThat(simulator.q(1, 5, 10)).isEqualTo(-16);
      for (int state = 0; state < 121; state++) {
        assertThat(simulator.action(0, state) + simulator.action(1, state)).isZero();
      }
    }
  }

  @Test
  void allocatesNothingPerPeriod() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Scenario scenario = Games.cournot(19, 19);
    try (Simulator simulator = Simulator.open(KernelChoice.SCALAR)) {
      simulator.run(scenario, 1);
      long before = threads.getCurrentThreadAllocatedBytes();
      simulator.run(scenario, 1);
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2048);
    }
  }

  @Test
  void guardsItsRawMemory() {
    Simulator simulator = Simulator.open(KernelChoice.AUTO);
    assertThatThrownBy(simulator::advance).isInstanceOf(IllegalStateException.class);
    simulator.run(dilemma(10, 100), 1);
    assertThatThrownBy(() -> simulator.q(0, 1, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> simulator.q(0, 0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> simulator.action(2, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(
            () -> CompletableFuture.runAsync(simulator::advance, r -> new Thread(r).start()).join())
        .hasCauseInstanceOf(WrongThreadException.class);
    simulator.close();
    assertThatThrownBy(() -> simulator.action(0, 0)).hasMessageContaining("closed");
    assertThatThrownBy(() -> simulator.run(dilemma(10, 100), 1)).hasMessageContaining("closed");
  }

  @Test
  void refusesWhatItCannotPlay() {
    assertThatThrownBy(() -> Games.of(2, (_, _, _) -> Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> Games.of(1, (_, _, _) -> 0)).hasMessageContaining("2 to 1000");
    assertThatThrownBy(Agent.builder(new Learner(0, 1, 0))::build).hasMessageContaining("alpha");
    assertThatThrownBy(Agent.builder(new Learner(1, -1e-9, 0))::build).hasMessageContaining("beta");
    assertThatThrownBy(Agent.builder(new Learner(1, 1, 1))::build).hasMessageContaining("delta");
    StageGame large = Games.of(200, (_, _, _) -> 0);
    assertThatThrownBy(() -> Games.classic(large, HALF, 2, InitialQ.RANDOM, 1, 1))
        .hasMessageContaining("too many");
  }

  private static double[] row(Simulator simulator, int firm) {
    return new double[] {simulator.q(firm, 0, 0), simulator.q(firm, 0, 1)};
  }
}
