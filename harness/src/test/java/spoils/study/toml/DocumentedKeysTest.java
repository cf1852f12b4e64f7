package spoils.study.toml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.diagnostics.OpenChoice;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.study.Keys;
import spoils.study.Markets;

/** Holds the pages on keys to the program. */
class DocumentedKeysTest {
  private static String text(String page) throws IOException {
    return Files.readString(Path.of("../docs", page));
  }

  @ParameterizedTest
  @ValueSource(strings = {"studies.md", "rules.md"})
  void everyExampleIsAStudyThatPlays(String page) throws IOException {
    assertThat(Pattern.compile("(?s)```toml\n(.*?)```").matcher(text(page)).results())
        .hasSizeGreaterThan(2)
        .allSatisfy(
            example ->
                assertThat(OpenChoice.in(new StudyText("s.toml", "s", example.group(1)).parse()))
                    .isEmpty());
  }

  @Test
  void everyKeyIsNamed() throws IOException {
    String page = text("studies.md") + text("formulas.md") + text("rules.md");
    for (MarketType type : Markets.ALL) {
      assertThat(Stream.concat(type.keys().stream(), Keys.LEARNING.stream()))
          .filteredOn(key -> !Key.isSuffixed(key.name()))
          .allSatisfy(key -> assertThat(page).containsPattern("[`.]" + key.name() + "`"));
    }
  }
}
