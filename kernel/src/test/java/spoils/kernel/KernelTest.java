package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelTest {
  /** Explores in period 0, where it must, and never again. */
  private static final Learner HALF = new Learner(0.5, 1e6, 0.5);

  /** The prisoner's dilemma, with 0 to cooperate. Against a coin, Q starts at 4 and 6. */
  private static final double[][] DILEMMA = {{4, 0}, {5, 1}};

  private static final Game GAME =
      new Game(2, (firm, a, b) -> firm == 0 ? DILEMMA[a][b] : DILEMMA[b][a]);

  private static Experiment dilemma(long window, long cap) {
    return new Experiment(GAME, HALF, HALF, 0, InitialQ.UNIFORM_RIVAL, window, cap);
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
    try (Kernel kernel = choice.open()) {
      int seen = 0;
      for (long seed = 0; seed < 40; seed++) {
        kernel.run(dilemma(100, 2), seed);
        // With no memory nothing records the first actions, but only a cooperator's Q leaves 4.
        int first = kernel.q(0, 0, 0) == 4 ? 1 : 0;
        int second = kernel.q(1, 0, 0) == 4 ? 1 : 0;
        seen |= 1 << (2 * first + second);
        assertThat(row(kernel, 0)).containsExactly(afterTwoPeriods[first][second]);
        assertThat(row(kernel, 1)).containsExactly(afterTwoPeriods[second][first]);
        assertThat(kernel.periods()).isEqualTo(2);
        assertThat(kernel.converged()).isFalse();
      }
      assertThat(seen).isEqualTo(0b1111);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR", "VECTOR"})
  void stopsOneWindowAfterTheLastChange(KernelChoice choice) {
    Learner learner = new Learner(0.3, 0.05, 0.5);
    try (Kernel kernel = choice.open()) {
      for (long seed = 0; seed < 10; seed++) {
        // Replays under every cap show, without the kernel's own count, when a policy last changed.
        long lastChange = 0;
        int before = -1;
        for (long cap = 1; cap <= 600; cap++) {
          kernel.run(new Experiment(GAME, learner, learner, 0, InitialQ.RANDOM, 999, cap), seed);
          int policy = 2 * kernel.action(0, 0) + kernel.action(1, 0);
          lastChange = policy == before ? lastChange : cap;
          before = policy;
        }
        kernel.run(new Experiment(GAME, learner, learner, 0, InitialQ.RANDOM, 5000, 9999), seed);
        assertThat(kernel.converged()).isTrue();
        // A change in the very first period cannot be seen from outside.
        assertThat(kernel.periods())
            .isBetween(5000 + (lastChange == 1 ? 0 : lastChange), 5000 + lastChange);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "SCALAR", "VECTOR"})
  void givesTiesToTheLowestActionAndCountsTheWindowAlone(KernelChoice choice) {
    Game flat = new Game(11, (_, _, _) -> -8);
    try (Kernel kernel = choice.open()) {
      kernel.run(new Experiment(flat, HALF, HALF, 1, InitialQ.UNIFORM_RIVAL, 777, 9999), 1);
      assertThat(kernel.periods()).isEqualTo(777);
      assertThat(kernel.q(1, 5, 10)).isEqualTo(-16);
      for (int state = 0; state < 121; state++) {
        assertThat(kernel.action(0, state) + kernel.action(1, state)).isZero();
      }
    }
  }

  @Test
  void allocatesNothingPerPeriod() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Experiment experiment = Experiment.of(Games.cournot(19, 19), new Learner(0.15, 3.41e-6, 0.95));
    try (Kernel kernel = KernelChoice.SCALAR.open()) {
      kernel.run(experiment, 1);
      long before = threads.getCurrentThreadAllocatedBytes();
      kernel.run(experiment, 1);
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2048);
    }
  }

  @Test
  void guardsItsRawMemory() {
    Kernel kernel = KernelChoice.AUTO.open();
    assertThatThrownBy(kernel::advance).isInstanceOf(IllegalStateException.class);
    kernel.run(dilemma(10, 100), 1);
    assertThatThrownBy(() -> kernel.q(0, 1, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> kernel.q(0, 0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> kernel.action(2, 0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(
            () -> CompletableFuture.runAsync(kernel::advance, r -> new Thread(r).start()).join())
        .hasCauseInstanceOf(WrongThreadException.class);
    kernel.close();
    assertThatThrownBy(() -> kernel.action(0, 0)).hasMessageContaining("closed");
    assertThatThrownBy(() -> kernel.run(dilemma(10, 100), 1)).hasMessageContaining("closed");
  }

  @Test
  void refusesWhatItCannotPlay() {
    assertThatThrownBy(() -> new Game(2, (_, _, _) -> Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> new Game(1, (_, _, _) -> 0)).hasMessageContaining("2 to 1000");
    assertThatThrownBy(() -> new Learner(0, 1, 0)).hasMessageContaining("alpha");
    assertThatThrownBy(() -> new Learner(1, -1e-9, 0)).hasMessageContaining("beta");
    assertThatThrownBy(() -> new Learner(1, 1, 1)).hasMessageContaining("delta");
    Game large = new Game(100, (_, _, _) -> 0);
    assertThatThrownBy(() -> new Experiment(large, HALF, HALF, 2, InitialQ.RANDOM, 1, 1))
        .hasMessageContaining("4 GiB");
  }

  private static double[] row(Kernel kernel, int firm) {
    return new double[] {kernel.q(firm, 0, 0), kernel.q(firm, 0, 1)};
  }
}
