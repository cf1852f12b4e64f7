package spoils.output.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.KernelChoice;
import spoils.kernel.Simulator;
import spoils.measure.Examiner;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

class ReplayTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "rematch = 'frozen'",
        "rematch = 'greedy'",
        "rematch = 'exploring'",
        "horizon = 1"
      })
  void theCurveRisesFromPeriodZeroToTheOutcome(String key) {
    String text = "[learning]\nbeta = 1e-3\nstable_periods = 20000\n" + key;
    Cell cell = new StudyText("s", "s", text).parse().cells().getFirst();
    try (Simulator simulator = Simulator.open(KernelChoice.SCALAR)) {
      Replay replay = Replay.of(cell, cell.scenario(), 1, 30_000, simulator, Steps.SILENT);
      assertThat(replay.curve().stream().map(Replay.Point::period).toList())
          .startsWith(0L)
          .isSorted()
          .doesNotHaveDuplicates()
          .endsWith(replay.result().periods());
      assertThat(replay.curve().getLast().play())
          .isEqualTo(Examiner.of(cell.market(), cell.scenario()).greedyPlay(simulator).mean());
    }
  }
}
