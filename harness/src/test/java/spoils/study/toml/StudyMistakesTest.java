package spoils.study.toml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.FullTests;
import spoils.study.Study;
import spoils.text.BadInput;

/** What a wrong study file is told. */
class StudyMistakesTest {
  private static Study parse(String text) {
    return StudyText.decode("s.toml", "s", text.getBytes(UTF_8)).parse();
  }

  private static List<String> mistakes(String text) {
    return catchThrowableOfType(BadInput.class, () -> parse(text)).getMessage().lines().toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          learning | alpah = 0.1 | alpah | did you mean alpha?
          learning | alpha = 0,15 | alpha | write 0.15
          learning | beta = 3,41e-6 | beta | write 3.41e-6
          learning | alpha = "0,15" | alpha | decimal point
          learning | alpha = 0.1.5 | alpha | numbers like 0.5
          learning | alpha = 0 | alpha | above 0 and at most 1
          learning | alpha = 1.01 | alpha | above 0 and at most 1
          learning | delta = 1 | delta | below 1
          learning | delta = NaN | delta | not a finite number
          learning | beta = inf | beta | not a finite number
          learning | nu = 1e-5 | nu | no beta gives
          learning | nu_2 = 1e-5 | nu_2 | no beta gives
          learning | alpha = [] | alpha | list is empty
          learning | alpha = [0.1, 0.10] | alpha | listed twice
          learning | delta = [0.95, 0.95] | delta | delta_1 and delta_2 for each firm's own
          learning | delta_2 = [0.95, 0.95] | delta_2 | listed twice; keep one
          learning | alpha_2 = 0 | alpha_2 | a fixed rule, with strategy
          learning | memory = "1" | memory | with no quotes that is a whole number
          learning | memory = 1.5 | memory | whole number from 0 to 2
          learning | costs = [1, 2] | costs | move it under [market]
          learning | runs = 5 | runs | top of the file
          learning | alpha = {from = 0.1, to = 0.2} | alpha | has no step
          learning | alpha = {from = 0.2, to = 0.1, step = 0.1} | alpha | range is empty
          learning | alpha = {from = 0.1, to = 0.2, step = 1e-300} | alpha | too many values
          market | costs = [19, 95] | costs | not below the intercept
          market | costs = 10,28 | costs | as [10, 28]
          market | firms = 101 | firms | a whole number from 2 to 100
          market | quantities = 7 | quantities | 2 to 1000 points
          market | mu = 0.5 | mu | type = "logit"
          market | type = "cornot" | type | did you mean cournot?
          """)
  void aMistakeGetsFileLineKeyAndFix(String table, String line, String key, String fix) {
    assertThat(mistakes("# mine\n[" + table + "]\n" + line + "\n"))
        .singleElement()
        .asString()
        .startsWith("s.toml:3: " + key + ": ")
        .contains(fix);
  }

  @Test
  void logitWithNoDifferentiationIsPointedToBertrand() {
    assertThat(mistakes("market = { type = 'logit', mu = [0, 0.25] }"))
        .singleElement()
        .asString()
        .endsWith("for identical goods, write type = \"bertrand\"");
    assertThat(mistakes("market = { type = 'logit', mu = -1 }").getFirst())
        .doesNotContain("bertrand");
  }

  @Test
  void allMistakesAreToldAtOnce() {
    assertThat(
            mistakes(
"""
runs = 0
[market]
costs = [19, 99]
slop = 1
[learning]
alpha = 0,2
beta = 1e-5
nu = 21
delta = 2
DELTA = 0.5
"""))
        .map(line -> line.replaceFirst("^s.toml:(\\d+: \\w+):.*", "$1"))
        .containsExactly(
            "1: runs", "3: costs", "4: slop", "6: alpha", "8: nu", "9: delta", "10: DELTA");
  }

  @Test
  @FullTests
  void limitsRefuseBeforeAnythingIsBuilt() {
    String hundred = "{ from = 0.005, to = 0.5, step = 0.005 }\n";
    assertThat(parse("[learning]\nalpha = " + hundred + "delta = " + hundred).totalRuns())
        .isEqualTo(10_000_000);
    assertThatThrownBy(
            () ->
                parse(
                    "[learning]\nalpha = "
                        + hundred
                        + "delta = "
                        + hundred
                        + "alpha_2 = "
                        + hundred))
        .hasMessageContaining("1,000,000 cells");
    assertThatThrownBy(() -> parse("runs = 100000000\nlearning.memory = [0, 1]"))
        .hasMessageContaining("runs in all");
    assertThatThrownBy(() -> parse("a = " + "[".repeat(100_000)))
        .hasMessageContaining("nested deeper");
    assertThatThrownBy(() -> parse("a" + ".a".repeat(100_000) + " = 1"))
        .hasMessageContaining("nested deeper");
    assertThatThrownBy(() -> parse("#".repeat(300_000))).hasMessageContaining("256 KiB");
    assertThatThrownBy(
            () -> parse("market.quantities = {from = 0, to = 99, step = 1}\nlearning.memory = 2"))
        .hasMessageContaining("4 GiB");
  }

  @Test
  void anUnknownKeyGetsTheNearestFewOrEveryMarketThatHasIt() {
    assertThat(mistakes("learning.warm_temperature_2 = 1").getFirst())
        .contains("the nearest are temperature_2, ")
        .hasSizeLessThan(170);
    assertThat(mistakes("market = { type = 'logit', slope = 1 }").getFirst())
        .endsWith("it needs type = \"cournot\" or \"bertrand\" under [market]");
  }
}
