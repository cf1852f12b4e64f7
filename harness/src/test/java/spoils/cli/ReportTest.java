package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Reports.FAST;
import static spoils.cli.Reports.assertInOrder;
import static spoils.cli.Reports.figures;
import static spoils.cli.Reports.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.FullTests;
import spoils.Rows;

class ReportTest {
  /** Would be a formula, a script, and LaTeX and shell commands, if it did not stay text. */
  static final String HOSTILE = "=1+1,<script>x()</script> \\input{x} $(y) `z` 100% #_&^~ 中é";

  @TempDir private Path folder;

  @Test
  void aSeriesGetsEveryFigureAndCanBeReportedAgainFromItsLog() throws IOException {
    String page = report(folder, Spoils.QUICK);
    for (String name :
        List.of(
            "levels",
            "statics",
            "frontier",
            "deviations",
            "subsamples",
            "impulse",
            "spread",
            "convergence")) {
      assertThat(figures(folder)).contains("quick-" + name + ".svg", "quick-" + name + ".pdf");
    }
    assertThat(folder.resolve("out/tables/quick-normalized-distances.tex"))
        .content()
        .contains("\\toprule");
    assertThat(page).doesNotContain("published");
    assertThat(figures(folder)).noneMatch(name -> name.contains("-all"));
    assertThat(folder.resolve("out/figures/panels/quick-levels-d.pdf")).isNotEmptyFile();
    Files.delete(folder.resolve("out/report.html"));
    assertThat(Spoils.succeed("report", folder.resolve("out")).err()).doesNotContain("to play");
    assertThat(folder.resolve("out/report.html")).hasContent(page);
  }

  @Test
  void oneRunOfOneLopsidedCellIsEnough() throws IOException {
    assertThat(report(folder, "name = 'a'\nruns = 1\nmarket.costs = [80, 1]" + FAST))
        .contains("share of total profit is", "firm 2 earns")
        .doesNotContain("distances", "predicts the split");
    assertThat(report(folder, "name = 'a'\nruns = 1\nmarket.costs = [[80, 1], [70, 1]]" + FAST))
        .contains("no cell has equal costs", "disagreement profit of firm 1 is 0");
    assertThat(figures(folder)).noneMatch(name -> name.contains("statics"));
  }

  @Test
  void aLogitReportHasNothingOfCournots() throws IOException {
    assertThat(
            report(
                    folder,
                    "runs = 3\nmarket = { type = 'logit', costs = [[1, 1], [1, 0.5]] }" + FAST)
                .replaceAll("base64,[^\"]*", ""))
        .contains("Prices and profits")
        .doesNotContainIgnoringCase("cournot", "frontier", "kalai", "min-max", "subsample");
  }

  @Test
  void threeUnequalFirmsGetTheirSplitAndNoFrontier() throws IOException {
    String page =
        report(
            folder,
            "name = 't'\n"
                + "runs = 3\n"
                + "[market]\n"
                + "quantities = [6, 12, 18, 24]\n"
                + "costs = [[19, 19, 19], [13, 19, 25]]"
                + FAST);
    assertThat(page)
        .contains("Three Q-learning firms", "Profit 3", "Profit 3 over Nash", "predicts the split")
        .doesNotContain("Two Q", "both profits");
    assertThat(figures(folder))
        .contains("t-split.svg", "t-quantities.svg")
        .noneMatch(name -> name.contains("frontier"));
    assertThat(folder.resolve("out/figures/t-deviations.svg"))
        .content()
        .contains("Only firm 3", "Several");
    assertThat(folder.resolve("out/figures/t-impulse.svg")).content().contains("Firm 3 deviates");
  }

  @Test
  void playWithNoCycleGetsNoTestsOfOnePhase() throws IOException {
    assertThat(report(folder, "runs = 2\nmarket.shocks = [-3, 3]" + FAST + "observe = 'price'"))
        .contains("play has no cycle", "Equilibrium on path")
        .doesNotContain("At rest, %");
    assertThat(figures(folder)).noneMatch(name -> name.matches(".*(deviations|subsamples).*"));
  }

  @Test
  void aTableWithNoNashHasOnlyActionsAndProfits() throws IOException {
    Files.writeString(
        folder.resolve("pennies.csv"),
        "action_1,action_2,profit_1,profit_2\n0,0,2,0\n0,1,0,1\n1,0,0,1\n1,1,1,0\n");
    assertThat(
            report(folder, "runs = 3\nmarket = { type = 'table', file = 'pennies.csv' }" + FAST)
                .replaceAll("base64,[^\"]*", ""))
        .contains("Actions and profits", "Δ is undefined")
        .doesNotContainIgnoringCase("quantity", "consumer", "price", ">costs", "Pooled Δ");
  }

  @Test
  void oneCellShowsItsFirmsSideBySide() throws IOException {
    assertThat(report(folder, "name = 'one'\nruns = 2\nmarket.costs = [19, 19]" + FAST))
        .contains("against 43.00 at Nash and 55.00 at monopoly");
    assertThat(figures(folder))
        .containsOnly(
            "panels", "one-levels.svg", "one-levels.pdf", "one-impulse.svg", "one-impulse.pdf");
  }

  @Test
  @FullTests
  void thePapersCellsGetItsNumbersAndTheScoreboardComesLast() throws IOException {
    Path out = folder.resolve("out");
    Spoils.succeed("run", "no-memory", "--runs", 1, "--out", out);
    assertInOrder(
        Files.readString(out.resolve("report.html")),
        "Figure B.3: Levels",
        "href=\"#no-memory-levels\"",
        "no-memory-convergence.tex");
    assertThat(Rows.of(out.resolve("paper-index.csv")))
        .extracting(row -> row.get("number") + " " + row.get("file"))
        .containsExactly(
            "Figure 3b figures/no-memory-frontier.pdf", "Figure B.3 figures/no-memory-levels.pdf");
    Spoils.succeed("run", "calvano", "--runs", 1, "--out", folder.resolve("calvano"));
    assertThat(folder.resolve("calvano/paper-index.csv")).doesNotExist();
    assertInOrder(
        Files.readString(folder.resolve("calvano/report.html")),
        "calvano-convergence.tex",
        "scoreboard-claims.tex");
  }

  @Test
  void aRenamedStudyLeavesNoOldFigureAndTakesNoneOfTheUsers() throws IOException {
    report(folder, "name = 'before'\nruns = 1" + FAST);
    Files.writeString(folder.resolve("out/figures/mine.pdf"), "");
    report(folder, "name = 'after'\nruns = 1" + FAST);
    assertThat(figures(folder))
        .contains("mine.pdf", "after-levels.svg")
        .noneMatch(name -> name.startsWith("before"));
    assertThat(folder.resolve("out/tables")).isDirectoryNotContaining("glob:**/before*");
    assertThat(folder.resolve("out/figures/panels"))
        .isDirectoryContaining("glob:**/after*")
        .isDirectoryNotContaining("glob:**/before*");
  }

  @Test
  void aNameStaysText() throws IOException {
    assertThat(report(folder, "runs = 1\nname = '" + HOSTILE + "'" + FAST))
        .contains("&lt;script&gt;")
        .doesNotContain("<script");
    assertThat(Rows.of(folder.resolve("out/cells.csv")).getFirst().get("series"))
        .isEqualTo("'" + HOSTILE);
    try (Stream<Path> tables = Files.list(folder.resolve("out/tables"))) {
      assertThat(
              tables
                  .filter(file -> file.toString().endsWith("cells.tex"))
                  .findFirst()
                  .orElseThrow())
          .content()
          .contains("\\textbackslash{}input\\{x\\} \\$(y)");
    }
  }
}
