package spoils.study.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.study.Study;
import spoils.text.BadInput;

/** In these tables, ¶ ends a line. */
class AmbiguousNumbersTest {
  private static Study parse(String lines) {
    return new StudyText("s.toml", "s", lines.replace('¶', '\n')).parse();
  }

  @Test
  void europeanNumbersAreRefusedWithBothReadings() {
    assertThatThrownBy(() -> parse("runs = 1.000¶[market]¶costs = [19,5, 22,5]"))
        .isInstanceOf(BadInput.class)
        .hasMessage(
            """
            s.toml:1: runs: 1.000 could mean 1 or 1000; write the one that you mean
            s.toml:3: costs: [19,5, 22,5] could mean [19, 5, 22, 5] or [19.5, 22.5]; write the one \
            that you mean\
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seed = 2.000 | 2 or 2000
          runs <- 1.000 | 1 or 1000
          learning.stable_periods = 100.000 | 100 or 100000
          market.intercept = [91, 91.500] | 91.5 or 91500
          market.intercept = { from = 100, to = 100.000, count = 2 } | 100 or 100000
          market.costs = [[19, 19], [19,5, 22]] | or [19.5, 22]
          market.costs = [¶  19,5,¶  22,5,¶] | or [19.5, 22.5,]
          market.costs = [19,5 , 22,5] | or [19.5 , 22.5]
          market.costs = c(19,5, 22,5) | or [19.5, 22.5]
          learning.alpha = [0,1, 0,2] | or [0.1, 0.2]
          learning.beta = [2,5e-6, 4e-6] | or [2.5e-6, 4e-6]
          learning.stable_periods = [1,500, 2,750] | or [1500, 2750]
          """)
  void whatHasTwoReadingsGetsOneMessage(String study, String readings) {
    assertThat(catchThrowableOfType(BadInput.class, () -> parse(study)).getMessage())
        .hasLineCount(1)
        .startsWith("s.toml:1: ")
        .contains(readings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          market.costs = [19,22] | market.costs = [19, 22]
          market.costs = [[19,19], [10,28]] | market.costs = [[19, 19], [10, 28]]
          market.costs = [1.125, 2.375] | market.costs = [1125e-3, 2375e-3]
          market.costs = [0.750, 1.500] | market.costs = [0.75, 1.5]
          market.quantities = [0,9,18, 27,36,45] | market.quantities = [0, 9, 18, 27, 36, 45]
          learning.memory = [0,1, 2]¶learning.nu = 1 | learning.memory = [0, 1, 2]¶learning.nu = 1
          learning.α = 1.000 | learning.alpha = 1
          learning.alpha = { from = 1.000, to = 5e-1, count = 2 } | learning.alpha = [1, 0.5]
          name = "1.000 [1,5, 2,5]" # 1.000 | name = "1.000 [1,5, 2,5]"
          """)
  void whatHasOneReadingIsRead(String study, String clean) {
    assertThat(parse(study).fingerprint()).isEqualTo(parse(clean).fingerprint());
  }
}
