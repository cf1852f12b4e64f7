package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports of studies that sweep keys other than the costs. */
class SweepReportTest {
  private static final String FAST = "\n[learning]\nbeta = 1e-2\nstable_periods = 100\n";

  @TempDir private Path folder;

  private String report(String study) throws IOException {
    Spoils result =
        Spoils.succeed("run", Spoils.study(folder, study), "--out", folder.resolve("out"));
    assertThat(result.err()).doesNotContainPattern(Spoils.OTHER_WARNING);
    String page = Files.readString(folder.resolve("out/report.html"));
    assertThat(page.replaceAll("base64,[^\"]*", "")).doesNotContain("NaN", "Infinity", "null");
    return page;
  }

  private List<String> figures() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("out/figures"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void theNumberOfFirmsCanBeSwept() throws IOException {
    assertThat(
            report(
                "runs = 2\nmarket = { type = 'logit', firms = [2, 6], costs = 1, prices = 3 }"
                    + FAST))
        .contains("Two to six Q-learning firms", "Profit 6")
        .doesNotContain("predicts the split");
    assertThat(figures()).contains("sweep-firms.svg");
  }

  @Test
  void oneSweptKeyGetsLines() throws IOException {
    report("runs = 2" + FAST + "alpha_2 = { from = 0.1, to = 1, step = 0.1 }");
    assertThat(folder.resolve("out/figures/sweep-alpha_2.svg"))
        .content()
        .contains("Nash", "Monopoly", "All firms", "Share of total profit");
    assertThat(folder.resolve("out/figures/cells-impulse.svg"))
        .content()
        .contains("Nash", "Monopoly");
  }

  @Test
  void twoSweptKeysGetHeatMaps() throws IOException {
    String page =
        report("runs = 2" + FAST + "alpha = [0.1, 0.2, 0.3, 0.4, 0.5]\ndelta = [0, 0.3, 0.5, 0.9]");
    assertThat(page)
        .containsSubsequence(
            "Swept: alpha = 0.1, 0.2", "Δ ranges from", "id=\"sweep-map-1\"", "<nav>");
    assertThat(page.split("class=\"file\"", -1).length - 1).isBetween(5, 20);
    assertThat(figures()).allMatch(name -> name.matches("(sweep|cells)-.*"));
  }

  @Test
  void threeSweptKeysGetSmallMultiplesAndFitATerminal() throws IOException {
    String study =
        "runs = 2" + FAST + "alpha = [0.1, 0.2, 0.3]\ndelta = [0, 0.5, 0.9]\nmemory = [0, 1]";
    String out =
        Spoils.succeed("run", Spoils.study(folder, study), "--out", folder.resolve("out")).out();
    assertThat(out.lines()).allMatch(line -> line.length() <= 80);
    assertThat(out)
        .containsPattern("Cell +alpha +delta +memory")
        .containsPattern("\n18 +0.3 +0.9 +1 ");
    assertThat(folder.resolve("out/figures/sweep-profit_gain.svg"))
        .content()
        .contains("memory = 0", "memory = 1");
  }

  @Test
  void aSweepThroughAPublishedCellHasNoScoreboard() throws IOException {
    assertThat(report("runs = 1\nmarket.type = 'logit'\nlearning.beta = [4e-6, 2e-5, 5e-5, 1e-4]"))
        .contains("scoreboard.csv compares")
        .doesNotContain("Against the published");
    assertThat(folder.resolve("out/figures/sweep-beta.svg"))
        .content()
        .contains("(log scale)", ">1e-5<");
  }
}
