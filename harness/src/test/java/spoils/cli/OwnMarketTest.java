package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;
import spoils.diagnostics.Artefacts;
import spoils.study.toml.StudyText;

/** What the outputs say of markets that no paper has. */
class OwnMarketTest {
  private static final String FAST = "\n[learning]\nbeta = 1e-4\nstable_periods = 30000\n";

  @TempDir Path folder;

  @Test
  void aFirmThatMonopolyPaysLessHasNoGainButItsProfitOverNash() throws IOException {
    String printed =
        run("runs = 6\nmarket = { intercept = 250, slope = 2, costs = [40, 55] }" + FAST).out();
    CSVRecord cell = rows("cells").getFirst();
    assertThat(cell.get("profit_gain_2")).isEmpty();
    assertThat(number(cell, "profit_gain_1"))
        .isCloseTo((number(cell, "profit_1") - 2812.5) / 2700, within(1e-9));
    assertThat(number(cell, "profit_over_nash_2"))
        .isCloseTo(number(cell, "profit_2") / 1800, within(1e-9));
    assertThat(printed.replace('\n', ' '))
        .contains("against 61.0 % at Nash", "against 115.0 at Nash", "firm 2 earns");

    List<CSVRecord> runs = rows("runs");
    double surplus =
        runs.stream()
            .mapToDouble(run -> number(run, "consumer_surplus_per_period"))
            .average()
            .orElseThrow();
    double quantity =
        runs.stream().mapToDouble(run -> number(run, "total_quantity")).average().orElseThrow();
    assertThat(number(cell, "consumer_surplus")).isCloseTo(surplus, within(1e-9));
    assertThat(number(cell, "consumer_surplus_at_mean"))
        .isCloseTo(quantity * quantity, within(1e-9))
        .isLessThan(surplus);

    double spread = number(cell, "profit_gain_se") * Math.sqrt(6);
    double needed =
        Double.parseDouble(
            printed
                .replace('\n', ' ')
                .replaceFirst(".*needs about ([\\d,]+) runs.*", "$1")
                .replace(",", ""));
    assertThat(1.96 * spread / Math.sqrt(needed)).isCloseTo(0.01, within(0.0003));
  }

  @Test
  void aMergerOpensWithThePriceBesideNash() throws IOException {
    Path study = Spoils.study(folder, "name = 'My merger'\nruns = 3\nmarket.firms = [3, 2]" + FAST);
    String printed = Spoils.succeed("run", study, "--out", out()).out().replace('\n', ' ');
    assertThat(printed)
        .matches(
            "From firms = 3 to 2, the market price [^;]*; at Nash it would rise by 6.000\\. .*");

    String page = Files.readString(out().resolve("report.html"));
    int start = page.indexOf("base64,") + "base64,".length();
    String lead =
        new String(
            Base64.getDecoder().decode(page.substring(start, page.indexOf('"', start))),
            StandardCharsets.UTF_8);
    assertThat(lead).contains("(a) Market price", "(b) Profit gain", "Nash", "Possible artefact");
    assertThat(page)
        .contains("Chosen to suit the market: quantities = 0..45 (16); initial_q = uniform_rival.");

    assertThat(out().resolve("tables/cells.tex"))
        .content()
        .contains(
            "\\label{tab:my-merger:cells}",
            "3 \\dag{} &",
            "Nash & 37 & 0 & 1,458 & 972",
            "Nash & 43 & 0 & 1,152 & 1,152",
            "{[}")
        .containsOnlyOnce("\\begin{tabular}");
    try (var tables = Files.list(out().resolve("tables"))) {
      assertThat(tables.toList())
          .hasSize(6)
          .allSatisfy(
              table -> assertThat(table).content().doesNotContain("resizebox", "undefined"));
    }
    assertThat(out().resolve("tables/cells-punishment.tex")).content().contains("Later loss");
    assertThat(out().resolve("figures/sweep-firms.pdf"))
        .content(StandardCharsets.ISO_8859_1)
        .startsWith("%PDF-1.4");
    assertThat(rows("cells").getFirst().get("artefacts")).contains("little_exploration");
    assertThat(rows("cells").getLast().get("artefacts")).contains("exploration_shift");
    assertThat(rows("theory"))
        .filteredOn(row -> row.get("concept").equals("monopoly"))
        .extracting(row -> row.get("quantity_2"))
        .containsExactly("12", "18");
  }

  @Test
  void theFirstTableKeepsToOneBlockInAnyUnit() throws IOException {
    Reports.report(
        folder, "runs = 3\nmarket = { intercept = 9100000, costs = 1900000 }" + Reports.FAST);
    assertThat(out().resolve("tables/cells.tex"))
        .content()
        .containsOnlyOnce("\\begin{tabular}")
        .contains("Market price", "Monopoly & 1 & 5,500,000")
        .doesNotContain("Total profit");
  }

  @Test
  void aSweepOfFiveByFiveIsAHeatMap() throws IOException {
    String page =
        Reports.report(
            folder,
            "runs = 1"
                + Reports.FAST
                + "alpha = [0.1, 0.2, 0.3, 0.4, 0.5]\ndelta = [0, 0.2, 0.4, 0.6, 0.8]");
    assertThat(Reports.figures(folder))
        .contains("sweep-map-1.svg")
        .doesNotContain("sweep-lines.svg");
    assertThat(page).contains("At Nash the market price is 43.00.");
  }

  @Test
  void aKeyHasOneValueInEveryFileAndStataTakesEveryName() throws IOException {
    run(
        """
        runs = 2
        market = { firms = 6, quantities = [0, 9] }
        learning = { beta = 1e-2, horizon = 2000, alpha_2 = 0.3, memory = 0 }
        """);
    Map<String, String> cell = rows("cells").getFirst().toMap();
    Map<String, String> parameters = rows("parameters").getFirst().toMap();
    assertThat(cell)
        .containsEntry("alpha", "")
        .containsEntry("alpha_1", "0.15")
        .containsEntry("delta", "0.95")
        .containsEntry("max_periods", "");
    parameters.remove("costs");
    assertThat(cell).containsAllEntriesOf(parameters);
    for (String file : List.of("cells", "runs", "parameters", "theory")) {
      assertThat(Fixtures.header(out().resolve(file + ".csv")))
          .doesNotHaveDuplicates()
          .allMatch(name -> name.matches("[a-z][a-z0-9_]{0,31}"));
    }
  }

  @Test
  void twoPartsOfOneCellAreCompared() throws IOException {
    run("runs = 3" + FAST + "[[part]]\nname = 'a'\n[[part]]\nname = 'b'\nlearning.delta = 0.5");
    assertThat(rows("contrasts"))
        .extracting(
            row ->
                List.of(row.get("cell"), row.get("base_cell"), row.get("key"), row.get("measure")))
        .contains(List.of("2", "1", "delta", "profit_gain"));
  }

  @Test
  void aStudyThatHappensToHoldAPublishedCellPrintsNoVerdict() throws IOException {
    assertThat(run("runs = 2\nmarket.type = 'logit'").out()).doesNotContain("Against", "agree");
    assertThat(rows("scoreboard")).isNotEmpty();
  }

  @Test
  void wordsHaveNoMean() throws IOException {
    Files.writeString(
        folder.resolve("game.csv"),
        """
        action_1,action_2,profit_1,profit_2
        high,high,3,3
        high,low,0,4
        low,high,4,0
        low,low,1,1
        """);
    run("runs = 2\nmarket = { type = 'table', file = 'game.csv' }" + Reports.FAST);
    for (String file : List.of("runs", "cells", "impulse")) {
      assertThat(rows(file)).extracting(row -> row.get("action_1")).as(file).containsOnly("");
    }
    assertThat(rows("theory"))
        .extracting(row -> row.get("action_1"))
        .containsExactly("low", "high");
  }

  /** Demand is 2 × (24 − p) + r for a rival's price r, so Nash is 16 and monopoly 24. */
  @Test
  void aTableOfManyNumbersIsCheckedAsAGrid() throws IOException {
    assertThat(warnings(12, 4)).doesNotContain("artefact");
    assertThat(warnings(0, 8))
        .contains(
            "too coarse to have an action between firm 1's Nash one, 16, and its monopoly one, 24");
    assertThat(warnings(13, 2)).contains("monopoly action, 21, is at an end of the table");
  }

  private String warnings(int from, int step) throws IOException {
    IntBinaryOperator profit = (own, rival) -> own * Math.max(0, 2 * (24 - own) + rival);
    StringBuilder table = new StringBuilder("action_1,action_2,profit_1,profit_2\n");
    int[] prices = IntStream.range(0, 5).map(place -> from + place * step).toArray();
    for (int first : prices) {
      for (int second : prices) {
        table.append(
            "%s,%s,%s,%s\n"
                .formatted(
                    first,
                    second,
                    profit.applyAsInt(first, second),
                    profit.applyAsInt(second, first)));
      }
    }
    Files.writeString(folder.resolve("game.csv"), table);
    return String.join(
        "\n",
        Artefacts.of(
                StudyText.find(
                        Spoils.study(folder, "market = { type = 'table', file = 'game.csv' }")
                            .toString())
                    .parse())
            .beforeRuns());
  }

  private Spoils run(String study) throws IOException {
    return Spoils.run(Spoils.study(folder, study), out()).succeeded();
  }

  private Path out() {
    return folder.resolve("out");
  }

  private List<CSVRecord> rows(String file) throws IOException {
    return Rows.of(out().resolve(file + ".csv"));
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
