package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicEngineTest {
  static LongStream seeds() {
    return LongStream.range(0, System.getProperty("full.tests") == null ? 50 : 300);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onRandomGames(long seed) {
    assertAgreement(Games.random(seed), seed);
  }

  @ParameterizedTest
  @CsvSource({"19, 19", "10, 28", "1, 37"})
  void onThePapersMarket(double firstCost, double secondCost) {

    assertAgreement(Games.cournot(firstCost, secondCost), 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 8, 9, 16, 17, 100})
  void whenWholeProfitsKeepTying(int actions) {
    StageGame game =
        Games.of(actions, (firm, first, second) -> (first * 7 + second * 5 + firm) % 3 - 2);
    Learner myopic = new Learner(1, 1e-3, 0);
    for (InitialQ start : InitialQ.values()) {
      assertAgreement(Games.classic(game, myopic, 1, start, 500, 30_000), actions);
    }
  }

  /** Nothing pays, so values sink to the smallest doubles and tie there, in every row. */
  @ParameterizedTest
  @CsvSource({"3, 1, 0", "9, 1, 0", "3, 2, 0", "9, 1, -1e-320", "70, 1, 0"})
  void whenPlayIsFullOfTies(int actions, int memory, double profit) {
    Learner learner = new Learner(0.9, 1e-5, 0.01);
    assertAgreement(
        Games.classic(
            Games.of(actions, (_, _, _) -> profit),
            learner,
            memory,
            InitialQ.RANDOM,
            200_000,
            200_000),
        1);
  }

  @Test
  void whenValuesDifferOnlyInTheirLastDigits() {
    StageGame game =
        Games.of(9, (firm, first, second) -> 1e6 + 1e-4 * ((first * 4 + second * 7) % 11));
    Learner learner = new Learner(0.5, 1e-3, 0.1);
    assertAgreement(Games.classic(game, learner, 0, InitialQ.RANDOM, 999, 50_000), 1);
  }

  @Test
  void aSimulatorKeepsNothingFromItsLastRun() {
    try (Simulator reused = Simulator.open(KernelChoice.VECTOR)) {
      for (long seed = 0; seed < 40; seed++) {
        Scenario scenario = Games.random(seed);
        reused.run(scenario, seed + 1);
        reused.run(scenario, seed);
        try (Simulator fresh = Simulator.open(KernelChoice.VECTOR)) {
          fresh.run(scenario, seed);
          assertEquals(Games.fingerprint(fresh), Games.fingerprint(reused));
        }
      }
    }
  }

  private static void assertAgreement(Scenario scenario, long seed) {
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN);
        Simulator scalar = Simulator.open(KernelChoice.SCALAR);
        Simulator vector = Simulator.open(KernelChoice.VECTOR)) {
      plain.run(scenario, seed);
      scalar.run(scenario, seed);
      vector.run(scenario, seed);
      assertThat(Games.fingerprint(vector).equals(Games.fingerprint(scalar))).isTrue();
      assertThat(vector.periods()).isEqualTo(plain.periods());
      assertThat(vector.converged()).isEqualTo(plain.converged());
      assertThat(vector.state()).isEqualTo(plain.state());
      for (int firm = 0; firm < 2; firm++) {
        for (int state = 0; state < scenario.states(); state++) {
          assertEquals(plain.action(firm, state), vector.action(firm, state));
          for (int action = 0; action < scenario.game().actions(firm); action++) {
            double expected = plain.q(firm, state, action);
            assertEquals(expected, vector.q(firm, state, action), 1e-9 * Math.abs(expected));
          }
        }
      }
    }
  }
}
