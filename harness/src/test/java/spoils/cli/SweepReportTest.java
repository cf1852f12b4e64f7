package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Reports.FAST;
import static spoils.cli.Reports.assertInOrder;
import static spoils.cli.Reports.figures;
import static spoils.cli.Reports.report;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports of studies that sweep keys other than the costs. */
class SweepReportTest {

  @TempDir private Path folder;

  @Test
  void theNumberOfFirmsCanBeSwept() throws IOException {
    assertThat(
            report(
                folder,
                "runs = 2\nmarket = { type = 'logit', firms = [2, 6], costs = 1, prices = 3 }"
                    + FAST))
        .contains("Two to six Q-learning firms", "Nash price 6")
        .doesNotContain("predicts the split");
    assertThat(figures(folder)).contains("sweep-firms.svg");
  }

  @Test
  void oneSweptKeyGetsLines() throws IOException {
    report(folder, "runs = 2" + FAST + "alpha_2 = { from = 0.1, to = 1, step = 0.1 }");
    assertThat(folder.resolve("out/figures/sweep-alpha_2.svg"))
        .content()
        .contains("(a) Profit share of firm 2", "(b) Profit gain");
    assertThat(folder.resolve("out/figures/cells-impulse.svg"))
        .content()
        .contains("Nash", "Monopoly");
  }

  @Test
  void firmsThatSetPricesLeadWithThePriceAndTheGain() throws IOException {
    report(folder, "runs = 2\nmarket = { type = 'logit' }" + FAST + "alpha_1 = [0.1, 0.5]");
    assertThat(folder.resolve("out/figures/sweep-alpha_1.svg"))
        .content()
        .contains("(a) Profit share of firm 1", "(b) Market price", "(c) Profit gain");
  }

  @Test
  void twoSweptKeysGetLinesUnlessBothHaveManyValues() throws IOException {
    String study =
        "name = 's'\nruns = 2" + FAST + "alpha = { from = 0.1, to = 0.8, step = 0.1 }\ndelta = ";
    report(folder, study + "[0, 0.5, 0.9]");
    assertThat(figures(folder)).contains("sweep-lines.svg").doesNotContain("sweep-map-1.svg");
    String page = report(folder, study + "[0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.9]");
    assertThat(figures(folder)).doesNotContain("sweep-lines.svg");
    assertInOrder(
        page,
        "From alpha = 0.1 to 0.8",
        "differ from the defaults: alpha = 0.1, 0.2",
        "id=\"sweep-map-1\"",
        "<nav>");
    assertThat(page.split("class=\"file\"", -1).length - 1).isBetween(5, 20);
    assertThat(figures(folder)).allMatch(name -> name.matches("panels|(sweep|cells)-.*"));
  }

  @Test
  void threeSweptKeysGetSmallMultiplesAndFitATerminal() throws IOException {
    String study =
        "runs = 2" + FAST + "alpha = [0.1, 0.2, 0.3]\ndelta = [0, 0.5, 0.9]\nmemory = [0, 1]";
    String out =
        Spoils.succeed("run", Spoils.study(folder, study), "--out", folder.resolve("out")).out();
    assertThat(out.lines()).allMatch(line -> line.length() <= 80);
    assertThat(out)
        .containsOnlyOnce("\nCell ")
        .containsPattern("Cell +alpha +delta +memory")
        .containsPattern("\n18[ †]+0.3 +0.9 +1 ");
    assertThat(folder.resolve("out/figures/sweep-profit_gain.svg"))
        .content()
        .contains("memory = 0", "memory = 1");
  }

  @Test
  void anEvenSweepKeepsAPlainAxisThoughItStartsNearZero() throws IOException {
    report(folder, "runs = 1\nlearning = { beta = 1e-3, delta = [0.01, 0.3, 0.6, 0.9] }");
    assertThat(folder.resolve("out/figures/sweep-delta.svg"))
        .content()
        .contains("Discount factor")
        .doesNotContain("log scale");
  }

  @Test
  void aSweepThroughAPublishedCellHasNoScoreboard() throws IOException {
    assertThat(
            report(
                folder,
                "runs = 1\nmarket.type = 'logit'\nlearning.beta = [4e-6, 2e-5, 5e-5, 1e-4]"))
        .contains("scoreboard.csv compares")
        .doesNotContain("Against the published");
    assertThat(folder.resolve("out/figures/sweep-beta.svg"))
        .content()
        .contains("(log scale)", ">1e-5<");
  }
}
