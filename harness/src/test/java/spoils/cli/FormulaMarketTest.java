package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A formula market through the commands. */
class FormulaMarketTest {
  private static final String LEARNING =
      "runs = 6\nlearning = { beta = 2e-4, stable_periods = 2000, shocks_observed = 1 }\n";

  /** Its parameters have the names of a learning key and of a column. */
  private static final String STUDY =
      LEARNING
          + """
          [market]
          type = "formula"
          demand = "-p + 1 + shock + alpha * rival_mean(p) * (p < runs)"
          shocks = [0.1, -0.1]
          chances = [0.2, 0.8]
          prices = 7
          [parameters]
          runs = 9
          alpha = [0.25, 0.5]
          """;

  @TempDir private Path folder;

  @Test
  void theReportShowsTheFormulaTheParameterAndHowBenchmarksWereFound() throws IOException {
    Path out = folder.resolve("out");
    Path study = Spoils.study(folder, STUDY);
    assertThat(Spoils.succeed("run", study, "--out", out).out())
        .containsIgnoringWhitespaces("found numerically");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("-p + 1 + shock + alpha * rival_mean(p) * (p &lt; runs)", "found numerically");
    assertThat(out.resolve("figures/sweep-alpha.svg")).content().contains(">alpha<");
    for (String file : List.of("cells.csv", "theory.csv", "parameters.csv")) {
      List<String> lines = Files.readAllLines(out.resolve(file));
      assertThat(lines.getFirst().split(","))
          .doesNotHaveDuplicates()
          .contains("demand_formula", "parameters.alpha");
      assertThat(lines.get(1)).contains("'-p + 1");
    }
    assertThat(Spoils.succeed("theory", study).out()).contains("Price 1", "found numerically");
    Spoils.succeed("inspect", out, "--cell", 2, "--run", 1);
  }

  @Test
  void aSurplusThatNoFormulaGivesHasNoPanelOrTableColumn() throws IOException {
    Path out = folder.resolve("out");
    String study =
        LEARNING
            + "[market]\n"
            + "type = 'formula'\n"
            + "price = '9 + shock - sum(q)'\n"
            + "shocks = [0, 1]\n"
            + "costs = [[1, 1], [1, 2]]";
    Spoils.succeed("run", Spoils.study(folder, study), "--out", out);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Producer surplus")
        .doesNotContain("Consumer surplus", "Total surplus", "undefined");
  }

  @Test
  void growthAndShardsGiveTheBytesOfOneRun() throws IOException {
    Path study = Spoils.study(folder, "name = 'own'\n" + STUDY);
    Spoils.run(study, folder.resolve("whole")).succeeded();
    Path smaller =
        Spoils.study(
            folder, "name = 'own'\n" + STUDY.replace("[0.25, 0.5]", "0.5").replace(" + ", "+"));
    Spoils.run(smaller, folder.resolve("grown")).succeeded();
    Spoils.run(study, folder.resolve("grown")).succeeded("6 runs to play");
    for (String shard : List.of("1/2", "2/2")) {
      Spoils.run(study, folder.resolve("merged"), "--shard", shard, "--threads", 3).succeeded();
    }
    Spoils.succeed(
        "merge", folder.resolve("merged"), "--out", folder.resolve("merged"), "--no-report");
    for (String other : List.of("grown", "merged")) {
      for (String file : List.of("runs.csv", "cells.csv", "theory.csv", "shocks.csv")) {
        assertThat(folder.resolve(other).resolve(file))
            .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
      }
    }
  }
}
