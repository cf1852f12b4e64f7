package spoils.study.toml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spoils.diagnostics.OpenChoice;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.study.Keys;
import spoils.study.Markets;

/** Holds docs/studies.md to the program. */
class DocumentedKeysTest {
  private static final Path PAGE = Path.of("../docs/studies.md");

  @Test
  void everyExampleIsAStudyThatPlays() throws IOException {
    assertThat(Pattern.compile("(?s)```toml\n(.*?)```").matcher(Files.readString(PAGE)).results())
        .hasSizeGreaterThan(8)
        .allSatisfy(
            example ->
                assertThat(OpenChoice.in(new StudyText("s.toml", "s", example.group(1)).parse()))
                    .isEmpty());
  }

  @Test
  void everyKeyIsNamed() throws IOException {
    String page = Files.readString(PAGE) + Files.readString(PAGE.resolveSibling("formulas.md"));
    for (MarketType type : Markets.ALL) {
      assertThat(Stream.concat(type.keys().stream(), Keys.LEARNING.stream()))
          .filteredOn(key -> !Key.isSuffixed(key.name()))
          .allSatisfy(key -> assertThat(page).containsPattern("[`.]" + key.name() + "`"));
    }
  }
}
