package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.kernel.KernelChoice;
import spoils.run.Forecast;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/** What a dry run says, and that it writes nothing. */
class DryRunTest {
  @TempDir private Path folder;

  @Test
  void neitherADryRunNorAMistakeWritesAnything() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Spoils.run(Spoils.study(folder, Spoils.QUICK), out, "--dry-run").succeeded().out())
        .contains("13/25", "3 cells, 36 runs", "Estimated time", "Estimated memory");
    Spoils.run(Spoils.study(folder, "rnus = 1"), out).refused(2, ":1: rnus");
    assertThat(out).doesNotExist();
  }

  @Test
  void aDryRunCountsWhatIsLeft() throws IOException {
    Path out = folder.resolve("out");
    Path study = Spoils.study(folder, Spoils.QUICK);
    Spoils.run(study, out, "--runs", 2).succeeded();
    Spoils.run(study, out, "--runs", 6, "--shard", "1/2").succeeded();
    assertThat(Spoils.run(study, out, "--dry-run").succeeded().out())
        .contains("24 runs left to play, 12 stored already");
    assertThat(Spoils.run(study, out, "--dry-run", "--shard", "1/2").succeeded().out())
        .contains("9 runs left to play, 9 stored already");
    assertThat(
            Spoils.run(study, out, "--dry-run", "--seed", 2)
                .succeeded("would not run here", "seed 1, not 2")
                .out())
        .contains("36 runs in all");
  }

  @Test
  void theForecastCountsALargePayoffTable() {
    Forecast forecast = new Forecast(KernelChoice.AUTO);
    String text =
        """
        market = { firms = [2, 5], costs = 19, quantities = { from = 0, to = 30, step = 1 } }
        learning = { observe = "own", beta = 1e-5, horizon = 200000 }
        """;
    List<Cell> cells = new StudyText("s", "s", text).parse().cells();
    // Ratios do not depend on the machine's speed.
    assertThat(forecast.setUpSeconds(cells.getFirst()))
        .isLessThan(forecast.secondsAtCap(cells.getFirst()) / 10);
    assertThat(forecast.setUpSeconds(cells.getLast()))
        .isGreaterThan(100 * forecast.secondsAtCap(cells.getLast()));
  }

  @Test
  void aForecastThatNoTrialBacksIsALowerBound() throws IOException {
    Path study =
        Spoils.study(folder, "market = { type = 'logit', firms = 5 }\nlearning.beta = 4e-6");
    assertThat(Spoils.run(study, folder.resolve("out"), "--dry-run").succeeded().out())
        .contains("at least")
        .doesNotContain("within a factor");
  }
}
