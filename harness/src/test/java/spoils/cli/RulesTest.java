package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spoils.Rows.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.FullTests;
import spoils.Rows;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/** Rules, variables and signals, from a study to its files. */
class RulesTest {
  private static final String LOGIT =
      """
      runs = 6
      learning = { beta = 2e-4, stable_periods = 2000 }
      [market]
      type = "logit"
      price_grid = { from = 1.4, to = 2, count = 7 }
      """;

  private static final String RISES =
      """
      played = "if(day == 0, p, min(p, last(p)))"
      [state.day]
      values = [0, 1, 2, 3]
      next = "mod(day + 1, 4)"
      """;

  @TempDir private Path folder;

  /** Of an independent C program. */
  static Stream<CSVRecord> independent() throws IOException {
    return Rows.expected("markov-cells.csv").stream();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("independent")
  @FullTests
  void aBuiltInStudyGivesAnIndependentProgramsMeans(CSVRecord theirs) throws IOException {
    int count = (int) number(theirs, "runs") / 4;
    Spoils.succeed("run", theirs.get("study"), "--runs", count, "--no-report", "--out", folder);
    List<CSVRecord> runs = Rows.of(folder.resolve("runs.csv"));
    String level = theirs.get("study").equals("totals") ? "quantity_" : "price_";
    Map.<String, ToDoubleFunction<CSVRecord>>of(
            "periods", run -> number(run, "periods"),
            "producer_surplus", run -> number(run, "producer_surplus"),
            "mean_action",
                run ->
                    IntStream.rangeClosed(1, 3)
                        .filter(firm -> run.isMapped(level + firm))
                        .mapToDouble(firm -> number(run, level + firm))
                        .average()
                        .orElseThrow())
        .forEach(
            (column, ours) -> {
              double mean = number(theirs, column);
              double se =
                  number(theirs, column + "_sd")
                      * Math.sqrt(1.0 / count + 1 / number(theirs, "runs"));
              // The program prints 8 digits, which counts where every run ends alike.
              assertThat(runs.stream().mapToDouble(ours).average().orElseThrow())
                  .as(column)
                  .isCloseTo(mean, within(4 * se + 1e-7 * mean));
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "played = 'p'",
        "played = 'min(p, cap)'\n[parameters]\ncap = 1.96",
        "played_2 = 'max(p, last(p) - 1)'",
        "[state.day]\nvalues = [3]\nnext = 'day + p_1'",
        "played = 'if(day == 0, p, min(p, last(p)))'\n[state.day]\nvalues = [0]\nnext = '0'"
      })
  void aRuleThatNeverBindsOrAVariableWithOneValueGivesThePlainMarketsRuns(String more)
      throws IOException {
    assertThat(Files.readString(play(LOGIT + more, "ruled").resolve("runs.csv")))
        .isEqualTo(Files.readString(play(LOGIT, "plain").resolve("runs.csv")));
  }

  @Test
  void aSweepOfACapOpensWithPriceSurplusAndGainOnOneSetOfBenchmarks() throws IOException {
    Path study =
        Spoils.study(
            folder,
            LOGIT.replace("runs = 6", "runs = 30")
                + "played = 'min(p, cap)'\n[parameters]\ncap = [2, 1.5, 1.4]");
    Spoils result = Spoils.run(study, folder.resolve("out")).succeeded();
    assertThat(result.out().replaceAll("\\s+", " "))
        .matches(
            "From cap = 2 to 1.4, the market price falls by [^;]*?\\. The consumer surplus rises by"
                + " [^;]*?\\. The profit gain Δ falls by .*")
        .contains("Nash and monopoly are those of the market with no rule.");
    assertThat(result.err()).doesNotContain("grid");
    List<CSVRecord> cells = Rows.of(folder.resolve("out/cells.csv"));
    assertThat(number(cells.get(2), "market_price")).isCloseTo(1.4, within(1e-12));
    // Calvano et al.'s Nash and monopoly profits are 0.22293 and 0.33749.
    assertThat(cells)
        .allSatisfy(
            cell ->
                assertThat(number(cell, "profit_gain"))
                    .isCloseTo(
                        (number(cell, "producer_surplus") / 2 - 0.22293) / 0.11456, within(1e-4)));
  }

  @Test
  void aRuleInAMarketOfQuantitiesIsJudgedByThePriceToo() throws IOException {
    String parts =
        Spoils.QUICK.replace("costs = [[19, 19], [13, 25], [7, 31]]", "")
            + "[[part]]\nname = 'free'\n[[part]]\nname = 'floor'\nmarket.played_1 = 'max(q, 33)'";
    assertThat(Spoils.run(Spoils.study(folder, parts), folder.resolve("out")).succeeded().out())
        .containsPattern("^floor: Against free, the market price falls");
  }

  @Test
  void profitThatDependsOnAStateHasAGainOnlyWithGivenBenchmarks() throws IOException {
    String habit =
        """
        runs = 3
        learning = { beta = 1e-3, stable_periods = 500 }
        [market]
        type = "formula"
        price_grid = [1, 2, 3]
        demand = "4 - p + (rival_mean(p) + last(p)) / 4"
        """;
    assertThat(Rows.of(play(habit, "none").resolve("runs.csv")))
        .allMatch(run -> run.get("profit_gain").isEmpty());
    assertThat(
            Rows.of(
                play(habit + "nash_profit = 5\nmonopoly_profit = 9", "given").resolve("runs.csv")))
        .allSatisfy(
            run ->
                assertThat(number(run, "profit_gain"))
                    .isCloseTo((number(run, "producer_surplus") - 10) / 8, within(1e-12)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "beta = 2e-4, stable_periods = 2000",
        "beta = 2e-4, stable_periods = 2000, signal = 'p > rival_mean(p)'",
        "strategy = 'exp3', horizon = 3000"
      })
  void inspectShowsTheVariablesAndTheChosenPricesAlongThePath(String learning) throws IOException {
    // On day 0 it changes every choice.
    String rule = RISES.replace("day == 0, p", "day == 0, if(p < 1.65, 2, 1.4)");
    Path out = play(LOGIT.replace("beta = 2e-4, stable_periods = 2000", learning) + rule, "out");
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 1);
    Path page = out.resolve("inspect/cell-1-run-1");
    List<CSVRecord> path = Rows.of(page.resolve("path.csv"));
    assertThat(path).hasSizeGreaterThanOrEqualTo(40);
    for (int period = 1; period < path.size(); period++) {
      CSVRecord now = path.get(period);
      CSVRecord before = path.get(period - 1);
      assertThat(number(now, "state_day")).isEqualTo((number(before, "state_day") + 1) % 4);
      for (String price : List.of("price_1", "price_2")) {
        double chosen = number(now, "chosen_" + price);
        double flipped = chosen < 1.65 ? 2 : 1.4;
        assertThat(number(now, price))
            .isEqualTo(
                number(now, "state_day") == 0 ? flipped : Math.min(chosen, number(before, price)));
      }
    }
    String html = Files.readString(page.resolve("inspect.html"));
    assertThat(html).contains("Crosses are choices that the rule changed.");
    assertThat(html.contains(" (chose ")).isEqualTo(html.contains("Limit cycle"));
  }

  @Test
  void aFirmHasQValuesForTheSignalsThatCanOccurAndNoOthers() throws IOException {
    Path out =
        play(
            """
            runs = 1
            market = { firms = 3, quantities = [12, 15, 18] }
            learning = { signal = "q, sum(q)", beta = 1e-3, stable_periods = 500 }
            """,
            "out");
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 1);
    List<CSVRecord> rows = Rows.of(out.resolve("inspect/cell-1-run-1/q_2.csv"));
    assertThat(rows)
        .hasSize(3 * 5 * 3)
        .allSatisfy(
            row ->
                assertThat(number(row, "lag1_signal2") - number(row, "lag1_signal1_2"))
                    .isBetween(24.0, 36.0));
  }

  /** No table could hold their 4^20 joint actions. */
  @Test
  @FullTests
  void twentyFirmsPlayOnASignalAndUnderARule() throws IOException {
    Path out =
        play(
            """
            runs = 2
            market = { firms = 20, quantities = [1, 2, 3, 4], played = "max(q, last(q) - 1, 2)" }
            learning = { signal = "q, rival_sum(q)", beta = 1e-3, horizon = 8000 }
            """,
            "out");
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 2);
    List<CSVRecord> path = Rows.of(out.resolve("inspect/cell-1-run-2/path.csv"));
    for (int period = 1; period < path.size(); period++) {
      CSVRecord now = path.get(period);
      double floor = Math.max(number(path.get(period - 1), "quantity_20") - 1, 2);
      assertThat(number(now, "quantity_20"))
          .isEqualTo(Math.max(number(now, "chosen_quantity_20"), floor));
      double total =
          IntStream.rangeClosed(1, 20).mapToDouble(firm -> number(now, "quantity_" + firm)).sum();
      assertThat(number(now, "profit_20"))
          .isEqualTo((91 - total - 19) * number(now, "quantity_20"));
    }
  }

  @Test
  @FullTests
  void threadsKernelsShardsAndGrowthChangeNoByte() throws IOException {
    String learners =
        """
        [[part]]
        name = "actions"
        [[part]]
        name = "signal"
        learning.signal = ["p, mean(p)", "profit > 0.3"]
        [[part]]
        name = "bandit"
        learning = { strategy_2 = "ucb", horizon = 4000 }
        """;
    Path study =
        Spoils.study(
            folder,
            LOGIT.replace(", stable_periods = 2000", ", horizon = 20000") + RISES + learners);
    Spoils.run(study, folder.resolve("whole"), "--threads", 1).succeeded();
    Spoils.run(study, folder.resolve("plain"), "--threads", 3, "--kernel", "plain").succeeded();
    Path parts = folder.resolve("parts");
    Spoils.run(study, parts, "--runs", 2, "--kernel", "scalar").succeeded();
    Spoils.run(study, parts, "--shard", "1/2").succeeded();
    Spoils.run(study, parts, "--shard", "2/2").succeeded();
    Spoils.succeed("merge", parts, "--out", parts);
    assertThat(Rows.texts(folder.resolve("whole")))
        .isEqualTo(Rows.texts(folder.resolve("plain")))
        .isEqualTo(Rows.texts(parts));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          cap = 1.6 | cap | played = "min(p, 1.7)"
          played = 'min(p, cap)' | played | cap is not known
          played = 'sqrt(p - 1.6)' | played | no finite value
          played = 'last(last(p))' | played | one period
          shocks = [0, 0.1];played = 'last(shock)' | played | last actions alone
          played_3 = 'p' | played_3 | no effect
          played = 'p';[parameters];cap = 2 | cap | no formula uses it
          [state.day];values = [0, 1] | state.day.next | is missing
          [state.day];next = '1' | state.day.values | is missing
          [state];values = [0, 1] | values | [state.NAME]
          [state.day];values = [0, 1];next = 'p > 1.6' | state.day.next | differs from firm to firm
          [state.p];values = [0, 1];next = '1' | state.p.values | another name
          firms = 5;[state.k];values = { from = 1, to = 1000, step = 1 };next = 'k' | state.k.values | 1,000 values of k
          [learning];signal = 'p';observe = 'own' | signal | keep one
          [learning];signal = 'p';memory = 0 | signal | no effect
          firms = 30;[learning];signal = 'profit' | signal | too many values
          firms = 4;[learning];signal = 'p_1, p_2, p_3, p_4';memory = 2 | signal | 50,625 values of the signal
          """)
  void aMistakeIsRefusedWithItsCause(String lines, String key, String cause) throws IOException {
    Path study = Spoils.study(folder, "[market]\ntype = 'logit'\n" + lines.replace(';', '\n'));
    Spoils.run(study, folder.resolve("out")).refused(2, key, cause);
  }

  @Test
  void explorationFollowsTheVariablesThatFirmsSee() {
    String day =
        "market.type = 'logit'\n[state.day]\nvalues = [0, 1, 2, 3]\nnext = 'mod(day + 1, 4)'\n";
    assertThat(beta(day)).isCloseTo(4e-6 / 4, withinPercentage(1));
    assertThat(beta(day + "seen = false")).isEqualTo(4e-6);
  }

  private static double beta(String study) {
    Cell cell = new StudyText("s.toml", "s", study).parse().cells().getFirst();
    return cell.ofFirm(0).number("beta");
  }

  private Path play(String text, String name) throws IOException {
    Spoils.run(Spoils.study(folder, text), folder.resolve(name)).succeeded();
    return folder.resolve(name);
  }
}
