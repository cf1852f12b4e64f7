package spoils.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.study.toml.StudyText;

class StreamVersionTest {
  @ParameterizedTest
  @CsvSource({
    "learning.memory = 1, 2, 1",
    "market.firms = 3, 1, 2",
    "market = { type = \"logit\"; prices = 641 }, 2, 1",
    "market = { type = \"logit\"; prices = 642 }, 1, 2",
    "learning.rematch = \"frozen\", 1001, 2",
    "learning = { rematch = \"greedy\"; update = \"all\" }, 1, 2"
  })
  void itChangesWithEachStreamThatTheCellDrawsFrom(
      String keys, int afterClassic, int afterGeneral) {
    Cell cell = new StudyText("s", "s", keys.replace(';', ',')).parse().cells().getFirst();
    assertThat(cell.streamVersion(1, 1)).isOne();
    assertThat(cell.streamVersion(2, 1)).isEqualTo(afterClassic);
    assertThat(cell.streamVersion(1, 2)).isEqualTo(afterGeneral);
  }
}
