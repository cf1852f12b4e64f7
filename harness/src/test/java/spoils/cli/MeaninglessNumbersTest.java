package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;
import spoils.text.Numbers;

/** A number that means nothing is never shown as a result. */
class MeaninglessNumbersTest {
  private static final String FAST =
      "\n[learning]\nmemory = 0\nbeta = 1e-2\nstable_periods = 500\n";
  private static final String ROUNDING_ERROR = "\\de-(1[4-9]|[23]\\d)\\b";

  @TempDir private Path folder;
  private Path out;
  private String printed;

  /** Returns the text of the report. */
  private String report(String study) throws IOException {
    out = folder.resolve("out");
    printed = Spoils.succeed("run", Spoils.study(folder, study), "--out", out).out();
    return Files.readString(out.resolve("report.html")).replaceAll("base64,[^\"]*", "");
  }

  private List<String> column(String file, String name) throws IOException {
    return Rows.of(out.resolve(file + ".csv")).stream().map(row -> row.get(name)).toList();
  }

  @Test
  void aZeroSumGameHasNoSharesAndNoGain() throws IOException {
    Files.writeString(
        folder.resolve("zero.csv"),
        """
        action_1,action_2,action_3,profit_1,profit_2,profit_3
        0,0,0,0.1,0.2,-0.3
        0,0,1,-0.9,-0.8,1.7
        0,1,0,-0.9,2.2,-1.3
        0,1,1,-1.9,1.2,0.7
        1,0,0,2.1,-0.8,-1.3
        1,0,1,1.1,-1.8,0.7
        1,1,0,1.1,1.2,-2.3
        1,1,1,0.1,0.2,-0.3
        """);
    String page =
        report("runs = 3\nmarket = { type = 'table', file = 'zero.csv' }" + FAST + "delta = 0");
    for (String name : List.of("profit_share_1", "profit_gain", "profit_gain_1")) {
      assertThat(column("runs", name)).containsOnly("");
      assertThat(column("cells", name)).containsOnly("");
    }
    assertThat(column("cells", "producer_surplus")).containsOnly("0");
    assertThat(column("theory", "action_1"))
        .as("equal totals go to the lowest actions")
        .containsExactly("1", "0");
    assertThat(page + printed)
        .doesNotContainPattern(ROUNDING_ERROR)
        .doesNotContain("Pooled Δ", "Gap in shares", "In brackets");
  }

  @Test
  void bertrandRanksNoConceptAloneAndPrintsNoRoundingErrors() throws IOException {
    String page =
        report(
            """
            runs = 6
            market = { type = "bertrand", costs = [[2, 2], [2, 3], [2, 5]], price_grid = { from = 1, to = 10, step = 0.5 } }
            learning = { beta = 1e-4, stable_periods = 2000 }
            """);
    assertThat(page).contains("Bertrand market", "Prices and profits", "Gap in profits");
    assertThat(page + printed)
        .doesNotContainPattern(ROUNDING_ERROR)
        .doesNotContain("Gap in shares", "NaN");
    assertThat(page).as("all buyers always buy").doesNotContain("Total quantity");
    assertThat(out.resolve("figures/base-levels.svg")).content().doesNotContain("Total quantity");
    assertThat(column("splits", "share_best_fit")).containsOnly("");
    assertThat(column("splits", "profit_best_fit")).doesNotContain("");
    assertThat(Rows.of(out.resolve("distances.csv")))
        .filteredOn(row -> row.get("outcome").equals("total_quantity"))
        .extracting(row -> row.get("distance") + " " + row.get("distance_high"))
        .containsExactly("0 0", "0 0");
  }

  @Test
  void aGameWithNoNashRanksNothing() throws IOException {
    Files.writeString(
        folder.resolve("pennies.csv"),
        "action_1,action_2,profit_1,profit_2\n0,0,2,0\n0,1,0,1\n1,0,0,1\n1,1,1,0\n");
    String page =
        report(
            "runs = 3\nmarket = { type = 'table', file = 'pennies.csv' }" + FAST + "alpha_2 = 0.3");
    assertThat(page + printed).doesNotContain("fits best", "Nearest");
    assertThat(column("distances", "share_best")).containsOnly("");
  }

  @Test
  void aCellHasNoValueForAKeyThatIsIdleInIt() throws IOException {
    String page =
        report(
            "runs = 4"
                + FAST
                + "initial_q = 'random'\n"
                + "exploration = ['epsilon_greedy', 'boltzmann']\n"
                + "temperature = [1, 100]");
    assertThat(printed).containsPattern("\n1 +epsilon_greedy +none ");
    assertThat(page)
        .contains("temperature = 1, 100.", "1, where it has an effect")
        .doesNotContain("epsilon_greedy, temperature");
    List<Double> gains = column("cells", "profit_gain").stream().map(Double::valueOf).toList();
    assertThat(page)
        .containsPattern(
            "From temperature = 1 to 100, [^.]*"
                + Numbers.plain(Math.abs(gains.get(2) - gains.get(1))));
    assertThat(
            Rows.of(out.resolve("contrasts.csv")).stream()
                .map(row -> row.get("cell") + " " + row.get("base_cell") + " " + row.get("key"))
                .distinct())
        .containsExactly("2 1 exploration", "3 1 exploration", "3 2 temperature");
  }

  @Test
  void aFirmThatACellLacksGivesItNoValue() throws IOException {
    String page = report("runs = 2\nmarket.firms = [2, 3]" + FAST + "alpha_3 = [0.1, 0.3]");
    assertThat(printed).containsPattern("\n1 +2 +none .*\n2 +3 +0.1 .*\n3 +3 +0.3 ");
    assertThat(page).doesNotContain("firms = 2, alpha_3");
  }

  @Test
  void aSweepThatOnlyChangesSeedsIsWarnedOfAndShowsNoEffect() throws IOException {
    String page =
        report(
            "runs = 2" + FAST.replace("1e-2", "[1e-2, 1e-3]") + "epsilon = 0\nalpha = [0.1, 0.2]");
    assertThat(page)
        .contains(
            "in cell 2 (likewise in 4): beta has no effect with epsilon = 0, so this is cell 1",
            "From alpha = 0.1")
        .doesNotContain("From beta");
  }

  @Test
  void aMeasureThatOneCellAloneHasIsNotCompared() throws IOException {
    String header = "action_1,action_2,profit_1,profit_2\n";
    Files.writeString(folder.resolve("a.csv"), header + "0,0,2,0\n0,1,0,1\n1,0,0,1\n1,1,1,0\n");
    Files.writeString(folder.resolve("b.csv"), header + "0,0,3,3\n0,1,0,4\n1,0,4,0\n1,1,1,1\n");
    assertThat(report("runs = 2\nmarket = { type = 'table', file = ['a.csv', 'b.csv'] }" + FAST))
        .contains("From file = a.csv to b.csv, the total profit");
  }
}
