package spoils.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The threshold and row engines against the reference. */
class EnginesAgreeTest {
  /** The simulators are reused, so that a trace of the run before would show. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tunedEnginesHaveTheReferencesBitsOnRandomGames(boolean rules) {
    int games = (rules ? 50 : 20) * (System.getProperty("full.tests") == null ? 1 : 3);
    try (Simulator plain = Simulator.open(KernelChoice.PLAIN);
        Simulator scalar = Simulator.open(KernelChoice.SCALAR);
        Simulator vector = Simulator.open(KernelChoice.VECTOR)) {
      for (long seed = 0; seed < games; seed++) {
        Scenario scenario = Scenarios.random(seed, rules);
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
