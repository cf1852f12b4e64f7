package spoils.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.files.Ledger;
import spoils.stats.Summary;
import spoils.study.Study;

class RuleTest {
  private static final Study MAIN = MadeUpRuns.study("main");

  /** Total quantity is 40 in the first cell and rises by 0.1 a cell, with an SD of 2.3. */
  private static final Summary MANY = rising(1000);

  private static final Summary FEW = rising(30);
  private static final Summary TWO = rising(2);

  private static Summary rising(int runs) {
    return MadeUpRuns.of(MAIN, runs, cell -> 40 + cell / 10.0, 4);
  }

  /** Scores a claim on total quantity, given as "column=value" pairs. */
  private static List<Score> score(Summary summary, String pairs) {
    Map<String, String> fields =
        new LinkedHashMap<>(
            Map.of(
                "subject",
                "Output",
                "source",
                "Table 9",
                "study",
                "main",
                "measure",
                "total_quantity",
                "runs",
                "1000",
                "says",
                "so"));
    for (String pair : pairs.split(" ", -1)) {
      fields.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    String csv = String.join(",", fields.keySet()) + "\n" + String.join(",", fields.values());
    Paper paper =
        new Paper("test", "Test (2000)", "A test", List.of("main"), List.of("cournot"), List.of());
    return Scoreboard.of(
            new PublishedCells(summary),
            Claim.parse(paper, Score.Kind.CLAIM, csv),
            summary.study().runs())
        .scores();
  }

  private static Verdict verdict(Summary summary, String pairs) {
    return score(summary, pairs).getFirst().verdict();
  }

  @ParameterizedTest
  @CsvSource({
    "rule=within tolerance=0.6, 40.3, 41",
    "rule=within tolerance=0.1 across=mean, 40.3, 40.6",
    "rule=within tolerance=0.3 across=change, 0.6, -0.3",
    "rule=above, 39.7, 40.4",
    "rule=below, 40.9, 40.2",
    "rule=at_most, 40.9, 40.2",
    "rule=below compare=ratio concept=nash, 0.852, 0.84",
    "rule=above cells=1 measure=least_profit_over_nash, 1.035, 1.05",
    "rule=at_most cells=1 measure=frontier_gap, 8%, 6.5%",
    "rule=estimate cells=1 sd=2.3, 40.3, 40.5",
    "rule=estimate cells=1, 40.3, 40.5",
    "rule=estimate cells=1 measure=share_both_deviate, 0.1%, 3%",
    "rule=estimate cells=1 statistic=median, 40.5, 41",
    "rule=estimate cells=1 statistic=lower_quartile, 38, 39",
    "rule=estimate cells=1 statistic=upper_quartile, 42, 41",
    "rule=distance concept=nash tolerance=0.2, 59, 64",
    "rule=normalized_distance concept=nash tolerance=0.25, 0.08, 0.5",
  })
  void enoughRunsDecideWhatFewLeaveOpen(String rule, String right, String wrong) {
    assertThat(verdict(MANY, rule + " published=" + right)).isEqualTo(Verdict.AGREES);
    assertThat(verdict(MANY, rule + " published=" + wrong)).isEqualTo(Verdict.DIFFERS);
    for (Summary few : List.of(FEW, TWO)) {
      assertThat(verdict(few, rule + " published=" + right)).isEqualTo(Verdict.INCONCLUSIVE);
      assertThat(verdict(few, rule + " published=" + wrong)).isEqualTo(Verdict.INCONCLUSIVE);
    }
  }

  @Test
  void fewRunsStillSettleAPlainCase() {
    assertThat(verdict(FEW, "rule=above published=30")).isEqualTo(Verdict.AGREES);
    assertThat(verdict(FEW, "rule=estimate cells=1 published=30")).isEqualTo(Verdict.DIFFERS);
  }

  @Test
  void aRiseDiffersOnlyIfThePaperCouldNotHaveSeenOne() {
    assertThat(verdict(MANY, "rule=rises")).isEqualTo(Verdict.AGREES);
    assertThat(verdict(FEW, "rule=rises")).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(MadeUpRuns.of(MAIN, 1000, cell -> 40 - cell / 10.0, 4), "rule=rises"))
        .isEqualTo(Verdict.DIFFERS);
    Summary flat = MadeUpRuns.of(MAIN, 1000, _ -> 40, 4);
    assertThat(verdict(flat, "rule=rises")).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(flat, "rule=rises runs=100")).isEqualTo(Verdict.DIFFERS);
  }

  @Test
  void theNearestConceptMustBeNearerByMoreThanNoise() {
    assertThat(verdict(MANY, "rule=nearest published=monopoly")).isEqualTo(Verdict.AGREES);
    assertThat(verdict(MANY, "rule=nearest published=nash")).isEqualTo(Verdict.DIFFERS);
    assertThat(verdict(FEW, "rule=nearest published=monopoly")).isEqualTo(Verdict.INCONCLUSIVE);
  }

  /** Firm 2's ratio is 49 times as noisy as firm 1's, but far too high to be the lesser. */
  @Test
  void aRivalsNoiseDoesNotHideTheLesserProfit() {
    assertThat(verdict(MANY, "rule=above cells=7 measure=least_profit_over_nash published=0.36"))
        .isEqualTo(Verdict.DIFFERS);
  }

  @Test
  void aPredictionNeedsNoRuns() {
    String nash = "rule=within tolerance=0.01 statistic=prediction concept=nash published=";
    assertThat(score(TWO, nash + 48))
        .singleElement()
        .matches(score -> score.closedForm() && score.verdict() == Verdict.AGREES);
    assertThat(verdict(TWO, nash + 47)).isEqualTo(Verdict.DIFFERS);
  }

  @Test
  void fewerRunsNeverTurnADifferenceIntoAgreement() {
    List<Summary> fewer = List.of(rising(1), FEW, rising(100), rising(900));
    for (double published : new double[] {38, 39.5, 40.45, 41}) {
      String claim = "rule=estimate cells=1 sd=2.3 published=" + published;
      assertThat(verdict(MANY, claim)).isEqualTo(Verdict.DIFFERS);
      assertThat(fewer).noneMatch(summary -> verdict(summary, claim) == Verdict.AGREES);
    }
  }

  @Test
  void cellsArePickedByPartSeriesOrNumber() {
    Summary alpha = MadeUpRuns.of(MadeUpRuns.study("paper"), 1, cell -> cell, 0);
    String claim = "rule=above published=0 format=whole study=paper ";
    assertThat(score(alpha, claim + "series=alpha").getFirst().ours()).isEqualTo("14 to 27");
    assertThat(score(alpha, claim + "series=high-exploration cells=2-3").getFirst().ours())
        .isEqualTo("8 to 9");
    assertThat(score(alpha, claim + "cells=30").getFirst().ours()).isEqualTo("29");
    assertThat(score(TWO, claim + "series=alpha")).isEmpty();
  }

  @Test
  void aSecondHandFigureIsMarkedWhereverItShows(@TempDir Path folder) throws IOException {
    Scoreboard board =
        new Scoreboard(score(TWO, "rule=above published=0 second_hand=notes note=Known."), 2);
    assertThat(board.verdict()).contains("Test (2000)", "second-hand in 1 row");
    assertThat(board.scores().getFirst().reference())
        .isEqualTo("Test (2000), Table 9 (second-hand, from notes)");
    board.writeCsv(new Ledger(folder, _ -> {}).outputs("csv"));
    assertThat(folder.resolve("scoreboard.csv"))
        .content()
        .endsWith("inconclusive,Test (2000),Table 9,claim,0,notes,Known.\n");
  }

  @ParameterizedTest
  @CsvSource({
    "rule=near, near is none of",
    "rule=within published=1, needs tolerance",
    "rule=above published=1 measure=output, no measure output",
    "rule=above published=1 cells=8, cells must lie in 1-7",
    "rule=above published=1 series=other, no series or part other",
    "rule=estimate published=1, needs one value",
  })
  void aMistakeInTheDataNamesItsRow(String claim, String cause) {
    assertThatThrownBy(() -> score(TWO, claim))
        .hasMessageContainingAll("test/claims.csv", "Output", cause);
  }
}
