package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spoils.Rows.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.FullTests;
import spoils.Rows;

/** The built-in studies against the published figures and against the C baseline. */
class ReplicationIT {
  @TempDir private Path out;

  @Test
  void cellsWithNoMemoryAgreeWithTheBaseline() throws IOException {
    int runs = FullTests.ON ? 2000 : 500;
    Spoils.succeed("run", "no-memory", "--runs", runs, "--out", out, "--no-report");
    assertAgreementWithBaseline("no-memory", runs);
  }

  /**
   * The published tolerances need 1,000 runs a cell, which take minutes on a small machine. The
   * same runs are held to the baseline.
   */
  @ParameterizedTest
  @ValueSource(strings = {"main", "alternative-costs"})
  @FullTests
  void everySimulatedEntryOfThePapersTablesAgrees(String study) throws IOException {
    assertThat(Spoils.succeed("run", study, "--out", out).out())
        .contains("Martin et al.", "64 of 64 simulated table entries agree");
    assertAgreementWithBaseline(study, 1000);
    List<CSVRecord> scores = Rows.of(out.resolve("scoreboard.csv"));
    assertThat(scores)
        .filteredOn(row -> row.get("kind").equals("entry") && row.get("closed_form").equals("0"))
        .hasSize(64)
        .allMatch(row -> row.get("verdict").equals("agrees"));
    if (study.equals("main")) {
      assertThat(scores)
          .filteredOn(row -> row.get("subject").equals("Consumer surplus over the monopoly's"))
          .singleElement()
          .matches(
              row -> row.get("verdict").equals("differs"), "differs, as it does at high asymmetry");
    }
  }

  /** The published Δ has an SD of 0.112 over 1,000 runs. */
  @Test
  void calvanosProfitGainShowsInFewerRuns() throws IOException {
    Spoils.succeed("run", "calvano", "--runs", 300, "--out", out, "--no-report");
    assertProfitGain(0.849, 0.112 / Math.sqrt(1000));
    assertThat(verdicts()).hasSize(7).contains("agrees").doesNotContain("differs");
  }

  /** The baseline has 7 figures, and the most unequal costs one. */
  @Test
  @FullTests
  void calvanosFiguresAgreeAtEqualAndUnequalCosts(@TempDir Path folder) throws IOException {
    String study =
        Spoils.succeed("studies", "calvano-costs")
            .out()
            .replaceAll("(?m)^costs = .*", "costs = [[1, 1], [1, 0.25]]");
    assertThat(
            Spoils.succeed("run", Spoils.study(folder, study), "--out", out, "--no-report").out())
        .contains("Calvano et al. (2020)", "8 of 8 simulated claims agree");
  }

  /** The last grid is the one that stops at 0. */
  @Test
  @FullTests
  void calvanosLinearDemandAgrees(@TempDir Path folder) throws IOException {
    String study =
        Spoils.succeed("studies", "calvano-linear")
            .out()
            .replaceAll("(?m)^gamma = .*", "gamma = [0.75, 0.99]");
    assertThat(
            Spoils.succeed("run", Spoils.study(folder, study), "--out", out, "--no-report").out())
        .contains("2 of 2 simulated claims agree");
  }

  /** At the paper's number of runs, so that no row can be inconclusive. */
  @Test
  @FullTests
  void calvanosOtherLearnersAgree(@TempDir Path folder) throws IOException {
    String study = withParts("calvano-robustness", "start-at-5|start-at-10|boltzmann|memory-0");
    Spoils.succeed("run", Spoils.study(folder, study), "--out", out, "--no-report");
    assertThat(verdicts()).hasSize(7).containsOnly("agrees");
  }

  /** These are slow, and far from the baseline's 0.849, so fewer runs tell them from it. */
  @ParameterizedTest
  @CsvSource({"rematch-frozen, 0.125", "update-all, 0.345"})
  @FullTests
  void theReplicatorsProfitGainsShow(String part, double theirs, @TempDir Path folder)
      throws IOException {
    String study = withParts("calvano-robustness", part);
    Spoils.succeed("run", Spoils.study(folder, study), "--runs", 200, "--out", out, "--no-report");
    double ourError = number(Rows.of(out.resolve("cells.csv")).getFirst(), "profit_gain_se");
    assertProfitGain(theirs, ourError * Math.sqrt(200.0 / 1000));
  }

  /** It misses by so much that few runs show it. */
  @Test
  @FullTests
  void calvanosMemoryTwoDiffersForTheKnownReason(@TempDir Path folder) throws IOException {
    String study = withParts("calvano-robustness", "memory-2");
    Spoils.succeed("run", Spoils.study(folder, study), "--runs", 40, "--out", out, "--no-report");
    assertThat(Rows.of(out.resolve("scoreboard.csv")))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.get("verdict")).isEqualTo("differs");
              assertThat(row.get("source")).contains("Table A13");
              assertThat(row.get("note")).contains("two prices swapped");
            });
    // The authors' own learning code gives this, with the last state read in order.
    assertProfitGain(0.678, 0.004);
  }

  @Test
  @FullTests
  void waltmanAndKaymaksFiguresAgree() throws IOException {
    assertThat(
            Spoils.succeed("run", "waltman-kaymak", "--runs", 40, "--out", out, "--no-report")
                .out())
        .contains("second-hand in 16 rows");
    // With fewer runs than theirs, a figure may stay inconclusive.
    assertThat(verdicts()).hasSize(16).doesNotContain("differs");
    assertThat(verdicts().subList(0, 8)).containsOnly("agrees");
  }

  @Test
  @FullTests
  void askersMediansAndQuartilesAgree() throws IOException {
    Spoils.succeed("run", "asker-fershtman-pakes", "--out", out, "--no-report");
    assertThat(verdicts()).hasSize(13).containsOnly("agrees");
    assertThat(Rows.of(out.resolve("scoreboard.csv")))
        .allMatch(row -> row.get("paper").equals("Asker et al. (2021)"))
        .allMatch(row -> row.get("second_hand").contains("ndouglas/SugarScape"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"klein", "imperfect-monitoring"})
  @FullTests
  void allFourFiguresAgree(String study) throws IOException {
    Spoils.succeed("run", study, "--out", out, "--no-report");
    assertThat(verdicts()).hasSize(4).containsOnly("agrees");
  }

  @Test
  @FullTests
  void ballesterosLastingCostsDifferForTheKnownReason() throws IOException {
    Spoils.succeed("run", "ballestero", "--out", out, "--no-report");
    assertThat(verdicts()).containsExactly("agrees", "differs");
    assertThat(Rows.of(out.resolve("scoreboard.csv")).getLast().get("note"))
        .contains("the costs of one period earlier");
  }

  @Test
  void oneRunSettlesNothing() throws IOException {
    assertThat(Spoils.succeed("run", "calvano", "--runs", 1, "--out", out).out())
        .contains("7 simulated claims are inconclusive");
    assertThat(Rows.of(out.resolve("scoreboard.csv")))
        .hasSize(7)
        .allMatch(row -> row.get("verdict").equals("inconclusive"))
        .allMatch(row -> row.get("paper").equals("Calvano et al. (2020)"));
  }

  private List<String> verdicts() throws IOException {
    return Rows.of(out.resolve("scoreboard.csv")).stream().map(row -> row.get("verdict")).toList();
  }

  /** Holds the only cell to another study's Δ, within 4 standard errors of the difference. */
  private void assertProfitGain(double theirs, double theirError) throws IOException {
    CSVRecord cell = Rows.of(out.resolve("cells.csv")).getFirst();
    assertThat(number(cell, "profit_gain"))
        .isCloseTo(theirs, within(4 * Math.hypot(theirError, number(cell, "profit_gain_se"))));
  }

  /** A built-in study's text, with only the parts whose names match. */
  private static String withParts(String study, String names) {
    return Spoils.succeed("studies", study)
        .out()
        .replaceAll("\\[\\[part]]\\Rname = \"(?!(" + names + ")\").*\\R.*", "");
  }

  private void assertAgreementWithBaseline(String study, int runs) throws IOException {
    List<CSVRecord> theirs =
        Rows.expected("textbook-cells.csv").stream()
            .filter(row -> row.get("study").equals(study))
            .toList();
    List<CSVRecord> ours = Rows.of(out.resolve("cells.csv"));
    assertThat(ours).hasSameSizeAs(theirs);
    for (int i = 0; i < ours.size(); i++) {
      CSVRecord their = theirs.get(i);
      for (String column :
          List.of("total_quantity", "profit_1", "profit_2", "periods", "share_neither_deviates")) {
        double mean = number(their, column);
        double sd =
            column.startsWith("share")
                ? Math.sqrt(mean * (1 - mean))
                : number(their, column + "_sd");
        double se =
            Math.hypot(sd / Math.sqrt(number(their, "runs")), number(ours.get(i), column + "_se"));
        assertThat(number(ours.get(i), column))
            .as("%s of cell %s at %s runs", column, i + 1, runs)
            .isCloseTo(mean, within(4 * se));
      }
    }
  }
}
