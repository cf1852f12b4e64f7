package spoils.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final ByteArrayOutputStream said = new ByteArrayOutputStream();

  @Test
  void aLogHearsOfSummariesOnlyOnceTheyTakeLong() {
    try (ProgressLine progress = summaries(false)) {
      progress.show(900, 9);
      assertThat(said.size()).isZero();
      progress.show(1200, 12);
      progress.show(1300, 13);
    }
    assertThat(said.toString(UTF_8))
        .isEqualTo("1,200 of 5,000 runs summarised, 100.0 a second, 38 s left\n");
  }

  @Test
  void aTerminalGetsTheirBarAfterASecond() {
    try (ProgressLine progress = summaries(true)) {
      progress.show(5000, 0.5);
    }
    assertThat(said.size()).isZero();
    try (ProgressLine progress = summaries(true)) {
      progress.show(1000, 1.5);
      progress.show(5000, 7);
      assertThat(said.toString(UTF_8)).contains("runs summarised", "5000/5000").endsWith("\n");
    }
  }

  private ProgressLine summaries(boolean terminal) {
    Printer printer = new Printer(said);
    return ProgressLine.ifSlow(new Console(printer, printer, terminal), "runs summarised", 5000);
  }
}
