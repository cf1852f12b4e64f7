package spoils.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import org.junit.jupiter.api.Test;
import spoils.kernel.Scenario;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;

class FootprintTest {
  private static final String SIX_FIRMS = "market.firms = 6\n[learning]\nmemory = 0\nbeta = 1e-3\n";

  @Test
  void rematchesAndWholeRowsTakeMoreMemory() {
    long states = 16 * 16 * 16 * 16;
    assertThat(bytes("rematch = 'frozen'") - bytes(""))
        .isEqualTo((long) Scenario.bytes(2, 16, (double) states));
    assertThat(bytes("exploration_1 = 'boltzmann'") - bytes("")).isEqualTo(2 * 12 * states);
    assertThat(bytes("update_1 = 'all'") - bytes("")).isEqualTo((2 * 12 + 8) * states + 256 * 12);
  }

  @Test
  void tooManyLargeMatricesAreRefusedWithTheThreadsThatFit() {
    Footprint large =
        Footprint.of(
            study(
                "market.quantities = {from = 0, to = 39, step = 1}\n"
                    + "learning = {memory = 2, beta = 4e-6}"));
    Memory memory = new Memory(8_000_000_000L, 7_000_000_000L);
    large.check(4, memory);
    assertThatThrownBy(() -> large.check(5, memory))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("there is 8.0 GB")
        .hasMessageContaining("--threads 4 or fewer");
  }

  @Test
  void eachThreadMayHoldThePayoffsOfAnotherCell() {
    long table = (6L * Double.BYTES) << 24;
    Footprint three = Footprint.of(study(SIX_FIRMS + "alpha = [0.1, 0.2, 0.3]"));
    assertThat(three.bytes(1)).isBetween(table, 2 * table);
    assertThat(three.bytes(3)).isBetween(3 * table, 4 * table);
    assertThat(three.bytes(8)).isLessThan(4 * table);
  }

  @Test
  void aHeapThatTheUserHasLimitedIsNamed() {
    assertThat(Footprint.of(study(SIX_FIRMS)).shortage(1, new Memory(8L << 30, 500_000_000)))
        .get(STRING)
        .contains("heap is limited to 500 MB", "-Xmx");
  }

  @Test
  void oneCellNeedsItsOwnSize() {
    Study study = study("learning.beta = 1e-3\nmarket.costs = 19\nmarket.firms = [2, 5]");
    assertThat(Footprint.of(study, 0, 1, 0).bytes(1)).isLessThan(250_000_000);
    assertThat(Footprint.of(study, 1, 1, 0).bytes(1))
        .isEqualTo(Footprint.of(study).bytes(1))
        .isGreaterThan(1_000_000_000);
  }

  private static Study study(String text) {
    return new StudyText("s", "s", text).parse();
  }

  private static long bytes(String key) {
    return Footprint.of(study("[learning]\nmemory = 2\nbeta = 4e-6\n" + key)).bytes(1);
  }
}
