package spoils.study.toml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.text.BadInput;

/** In these tables, ¶ ends a line. */
class RepairTest {
  private static StudyText text(String lines) {
    return StudyText.decode("s.toml", "s", lines.replace('¶', '\n').getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          delta = .9 | delta = 0.9
          delta = [.5,.75] | delta = [0.5, 0.75]
          beta = 2.e-5 | beta = 2e-5
          beta = 2e–5 | beta = 2e-5
          beta = 2*10^-5 | beta = 2e-5
          beta = [2.5 × 10⁻⁵, 10**(−4)] | beta = [2.5e-5, 1e-4]
          delta = c(0.5,¶ .75) | delta = [0.5, 0.75]
          delta <- 0.5;¶memory: 0 | delta = 0.5¶memory = 0
          delta = { from = 0.5, to = 0.9, by = 0.2 } | delta = [0.5, 0.7, 0.9]
          delta = {¶ from = .5,¶ to = 0.9,¶ by = 0.2,¶} | delta = [0.5, 0.7, 0.9]
          delta <- c(0.5,¶ 0.75); | delta = [0.5, 0.75]
          δ = 0.5¶α₂ = 0.3 | delta = 0.5¶alpha_2 = 0.3
          % it's mine¶delta = [0.5] % low | delta = 0.5
          %{¶delta = 0.5¶%}¶memory = 0 | memory = 0
          /* delta = 0.5¶*/¶memory = 0 // none | memory = 0
          observe = [price, actions] | observe = ["price", "actions"]
          observe = „price“ | observe = "price"
          observe = ‘price’; | observe = "price"
          """)
  void anUnambiguousSlipGivesTheCleanStudy(String slip, String clean) {
    assertThat(text("[learning]¶" + slip).parse().fingerprint())
        .isEqualTo(text("[learning]¶" + clean).parse().fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          epsilon = 1% | 0.01 for 1 per cent
          delta = 0.5 % it's low | write # to start a comment
          delta = 1/2 | 1/2 is not worked out
          horizon = 100 // 2 | is not worked out
          beta = 2*10^-5*3 | is not worked out
          delta = [0.5 0.7] | write [0.5, 0.7]
          delta = (0.5, 0.7) | write [0.5, 0.7]
          delta = 0.5:0.1:0.9 | { from = 0.5, to = 0.9, step = 0.1 }
          delta = seq(0.5, 0.9, by = 0.1) | { from = 0.5, to = 0.9, step = 0.1 }
          delta = { from = 0.5, stop = 0.9, step = 0.1 } | write to
          delta = 0.5; beta = 1e-5 | each key on its own line
          delta = [0.5, 0.7 | write [0.5, 0.7]
          delta = { from = 0.5, to = 0.9, count = 2 | bracket is not closed
          observe = "price | quote is not closed
          delta = { from = 0.5, to = 0.9, by = 0.1, step = 0.2 } | another name of step
          beta = 10^-5.5 | is not worked out
          delta = [0.5¶* 1.5] | is not worked out
          delta = [0.5¶; 0.7¶] | ; separates nothing here
          delta = ≈0.5 | ≈
          γ = 0.9 | gamma: unknown key; the discount factor is delta
          discount = 0.9 | the discount factor is delta
          eps = 0.1 | starts at epsilon
          iterations = 100 | horizon fixes
          theta = 0.1 | use one of
          eta = 0.1 | which has only alpha, beta
          min_periods = 10 | use one of
          """)
  void anyOtherSlipGetsOneMessage(String slip, String advice) {
    StudyText text = text("[learning]¶" + slip + "¶alpha = 0.2¶");
    assertThat(catchThrowableOfType(BadInput.class, text::parse).getMessage())
        .hasLineCount(1)
        .startsWith("s.toml:2: ")
        .contains(advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"* 2", "*2", "+ 2", "- 2", "/ 2", "// 2", "^2", "; 90", "* it's a = 1"})
  void aLineThatMayContinueAValueIsNeverDropped(String line) {
    StudyText text = text("[market]¶intercept = 100¶  " + line + "¶slope = 1");
    assertThat(catchThrowableOfType(BadInput.class, text::parse).getMessage())
        .hasLineCount(1)
        .startsWith("s.toml:3: a line cannot start with " + line.charAt(0) + "; write #");
  }

  @Test
  void aStudyThatIsPastedWithItsFenceIsRead() {
    assertThat(text("```toml¶runs = 7¶```").parse().runs()).isEqualTo(7);
  }

  @Test
  void aMistypedTypeRaisesNoAlarmAboutItsKeys() {
    StudyText text = text("[market]¶tpye = 'logit'¶mu = 0.5");
    assertThat(catchThrowableOfType(BadInput.class, text::parse).getMessage())
        .isEqualTo("s.toml:2: tpye: unknown key; did you mean type?");
  }

  @Test
  void textInQuotesIsLeftAlone() {
    String name = "“α” = .5; 5% // c(1) − 10^2";
    assertThat(text("name = \"" + name + "\"").parse().name()).isEqualTo(name);
  }

  @Test
  void aHiddenEndingIsNoticed(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("mine.toml.txt"), "");
    assertThatThrownBy(() -> StudyText.find(folder.resolve("mine.toml").toString()))
        .hasMessageEndingWith("write " + folder.resolve("mine.toml.txt"));
  }

  @Test
  void textThatBreaksTheParserStillGetsItsLine() {
    StudyText text =
        text("runs = 2¶market = { costs = c(10, 28), quantities = {from=0,#to=45}¶learning:¶");
    assertThatThrownBy(text::parse)
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("s.toml:2: market: ");
  }
}
