package spoils.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.RandomStream;
import spoils.study.toml.StudyText;

class StreamVersionTest {
  @ParameterizedTest
  @CsvSource({
    "learning.memory = 1, CLASSIC, CLASSIC",
    "market.firms = 3, GENERAL, GENERAL",
    "market = { type = \"logit\"; prices = 641 }, CLASSIC, CLASSIC",
    "market = { type = \"logit\"; prices = 642 }, GENERAL, GENERAL",
    "learning.rematch = \"frozen\", CLASSIC, GENERAL",
    "learning = { rematch = \"greedy\"; update = \"all\" }, GENERAL, GENERAL"
  })
  void aCellKeepsTheStreamsOfItsStoredRuns(String keys, RandomStream training, RandomStream last) {
    Cell cell = new StudyText("s", "s", keys.replace(';', ',')).parse().cells().getFirst();
    assertThat(RandomStream.of(cell.scenario().training())).isEqualTo(training);
    assertThat(RandomStream.of(cell.scenario())).isEqualTo(last);
    assertThat(cell.streamVersion()).isOne();
  }
}
