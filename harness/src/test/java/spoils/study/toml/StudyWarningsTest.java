package spoils.study.toml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.study.Study;

/** In these tables, ¶ ends a line. */
class StudyWarningsTest {
  private final List<String> warnings = new ArrayList<>();

  private Study parse(String lines) {
    return new StudyText("s.toml", "s", lines.replace('¶', '\n'))
        .parse(TableLocator.BESIDE_STUDY, warnings::add);
  }

  @Test
  void europeanNumbersArePlayedAsTomlAndTheOtherReadingIsNamed() {
    Study study = parse("runs = 1.000¶[market]¶costs = [19,5, 22,5]");
    assertThat(study.runs()).isOne();
    assertThat(study.cells().getFirst().costs()).isEqualTo("19/5/22/5");
    assertThat(warnings)
        .containsExactly(
            "s.toml:1: runs: 1.000 is read as 1; if the point separates thousands, write 1000",
            "s.toml:3: costs: [19,5, 22,5] is read as [19, 5, 22, 5]; if it has decimal commas,"
                + " write [19.5, 22.5]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          learning.stable_periods = 100.000 | write 100000
          market.intercept = [91, 91.500] | write 91500
          market.costs = [[19, 19], [19,5, 22]] | write [19.5, 22]
          learning.beta = [2,5e-6, 4e-6] | write [2.5e-6, 4e-6]
          [market]¶# soon | s.toml is empty
          """)
  void whatMayNotBeMeantGetsOneWarning(String study, String warning) {
    parse(study);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "market.costs = [19,22]",
        "market.costs = [[19,19], [10,28]]",
        "market.costs = [1.125, 2.5]",
        "market.quantities = [0,3,6, 9,12,15]",
        "learning.alpha = 1.000",
        "name = '1.000 [1,5, 2,5]' # 1.000",
        "[[part]]¶name = 'a'"
      })
  void usualWritingGetsNone(String study) {
    parse(study);
    assertThat(warnings).isEmpty();
  }
}
