package spoils.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.KernelChoice;
import spoils.kernel.Scenario;
import spoils.kernel.Simulator;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/**
 * Where states are few enough for both, following paths finds what going through all states does.
 */
class PathExaminerTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "observe = 'price'",
        "observe = 'own'\nmemory = 2",
        "memory = 0",
        "observe = 'price'\nmemory_2 = 0\ndelta_3 = 0"
      })
  void itsTestsAreThoseOfEveryState(String sight) {
    String text =
        """
        market = { costs = [15, 19, 22], quantities = { from = 6, to = 26, step = 5 } }
        [learning]
        beta = 2e-3
        horizon = 5000
        """
            + sight;
    Cell cell = new StudyText("paths", "paths", text).parse().cells().getFirst();
    Scenario scenario = cell.scenario();
    Examiner states = new StateExaminer(cell.market(), scenario);
    Examiner paths = new PathExaminer(cell.market(), scenario);
    try (Simulator run = Simulator.open(KernelChoice.PLAIN)) {
      for (long seed = 0; seed < 12; seed++) {
        RunResult whole = states.run(run, seed);
        RunResult found = paths.examine(run);
        assertThat(found.samePlay(whole)).isTrue();
        assertThat(found.firms())
            .usingRecursiveComparison()
            .ignoringFields("optimal", "valueLeft", "onPathOnly")
            .isEqualTo(whole.firms());
        for (int firm = 0; firm < 3; firm++) {
          assertThat(found.firm(firm).testedInEveryState()).isFalse();
          for (Measure measure : Measures.of(Measure.Use.PUNISHMENT)) {
            assertThat(found.named().get(measure.key(), firm))
                .as(measure.key())
                .isNotNaN()
                .isCloseTo(whole.named().get(measure.key(), firm), within(1e-7));
          }
        }
      }
    }
  }
}
