package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spoils.Rows.number;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.FullTests;
import spoils.Rows;

/** The learners with no state, and noise, from a study to its files. */
class LearnersTest {
  private static final String SWEEP =
      """
      runs = 4
      market = { type = "logit", noise = "0.02 * p" }
      [learning]
      strategy = ["learn", "ucb", "thompson", "hedge"]
      beta = 1e-3
      horizon = 6000
      average_last = 1000
      """;

  @TempDir private Path folder;

  /** Means of 200 runs of an independent C program. */
  static Stream<CSVRecord> independent() throws IOException {
    return Rows.expected("learner-cells.csv").stream();
  }

  @ParameterizedTest
  @MethodSource("independent")
  void theDefaultsGiveAnIndependentProgramsMeans(CSVRecord theirs) throws IOException {
    int runs = FullTests.ON ? 200 : 30;
    CSVRecord ours =
        cells(
                """
                runs = %s
                market = { type = "logit", noise = %s }
                learning = { strategy_1 = "%s", strategy_2 = "%s" }
                """
                    .formatted(
                        runs,
                        theirs.get("noise"),
                        theirs.get("strategy_1"),
                        theirs.get("strategy_2")))
            .getFirst();
    assertThat(number(ours, "producer_surplus"))
        .isCloseTo(
            number(theirs, "producer_surplus"),
            within(4 * Math.hypot(number(ours, "producer_surplus_se"), number(theirs, "se"))));
    if (!theirs.get("regret_1").isEmpty()) {
      // Their regret has two digits and no error, so its runs are taken to vary as ours do.
      double rounding = new BigDecimal(theirs.get("regret_1")).ulp().doubleValue() / 2;
      double error = number(ours, "regret_1_se") * Math.sqrt(1 + runs / 200.0);
      assertThat(number(ours, "regret_1"))
          .isCloseTo(number(theirs, "regret_1"), within(4 * error + rounding));
    }
  }

  /** As Hansen, Misra and Pai (2021) find. */
  @Test
  @FullTests
  void ucbTunedPricesRiseAsNoiseFalls() throws IOException {
    List<CSVRecord> cells =
        cells(
            """
            runs = 40
            learning = { strategy = "ucb_tuned", horizon = 2000000 }
            [market]
            type = "formula"
            demand = "0.48 - 0.9 * p + 0.6 * rival_mean(p)"
            price_grid = { from = 0.1, to = 1, count = 91 }
            noise = "p / ratio / sqrt(3)"
            noise_shape = "uniform"
            [parameters]
            ratio = [0.1, 1, 10]
            """);
    for (int cell = 1; cell < cells.size(); cell++) {
      assertThat(number(cells.get(cell), "price_1_low"))
          .isGreaterThan(number(cells.get(cell - 1), "price_1_high"));
    }
  }

  /** Against rivals who stand still, regret is the best reply's profit less the firm's own. */
  @Test
  void regretIsWhatTheBestFixedActionWouldAdd() throws IOException {
    cells(
        """
        runs = 5
        market = { costs = [19, 25], quantities = { from = 0, to = 45, step = 3 }, noise = 30 }
        learning = { memory = 0, beta = 0.01, horizon = 20000, average_last = 1 }
        """);
    for (CSVRecord run : Rows.of(folder.resolve("out/runs.csv"))) {
      double rival = number(run, "quantity_1");
      double best =
          Stream.iterate(0, own -> own <= 45, own -> own + 3)
              .mapToDouble(own -> (Math.max(91 - rival - own, 0) - 25) * own)
              .max()
              .orElseThrow();
      assertThat(number(run, "regret_2")).isCloseTo(best - number(run, "profit_2"), within(1e-9));
      // The noise is in no outcome.
      assertThat(number(run, "profit_1"))
          .isEqualTo((91 - rival - number(run, "quantity_2") - 19) * rival);
    }
  }

  @Test
  void oneKeyIsAWholeStudyWhoseFindingsSayWhatRegretShows() throws IOException {
    Path study =
        Spoils.study(folder, "runs = 30\nmarket.type = 'logit'\nlearning.strategy = 'ucb'");
    Spoils result = Spoils.run(study, folder.resolve("out")).succeeded();
    assertThat(result.out().replaceAll("\\s+", " "))
        .contains("earn more than at Nash, with regret", "a failure to learn the best reply");
    assertThat(result.err()).doesNotContain("arning");
    assertThat(Rows.of(folder.resolve("out/cells.csv")).getFirst().toMap())
        .containsEntry("horizon", "100000")
        .containsEntry("average_last", "10000")
        .containsEntry("share_converged", "")
        .containsEntry("deviation_gain_1", "");
  }

  @Test
  void threadsKernelsShardsAndGrowthChangeNoByte() throws IOException {
    Path study = Spoils.study(folder, SWEEP);
    Spoils.run(study, folder.resolve("whole"), "--threads", 1).succeeded();
    Spoils.run(study, folder.resolve("plain"), "--threads", 3, "--kernel", "plain").succeeded();
    Path parts = folder.resolve("parts");
    Spoils.run(study, parts, "--runs", 2, "--kernel", "scalar").succeeded();
    Spoils.run(study, parts, "--shard", "1/2").succeeded();
    Spoils.run(study, parts, "--shard", "2/2").succeeded();
    Spoils.succeed("merge", parts, "--out", parts, "--no-report");
    assertThat(Rows.texts(folder.resolve("whole")))
        .isEqualTo(Rows.texts(folder.resolve("plain")))
        .isEqualTo(Rows.texts(parts));
  }

  @Test
  void aSweepOfLearnersIsRankedAndEachCanBeInspected() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Spoils.succeed("run", Spoils.study(folder, SWEEP), "--out", out).out())
        .contains("By strategy, the market price is highest with");
    Spoils.succeed("inspect", out, "--cell", 4, "--run", 2);
    Path page = out.resolve("inspect/cell-4-run-2");
    List<CSVRecord> beliefs = Rows.of(page.resolve("beliefs.csv"));
    assertThat(beliefs).hasSize(30).allMatch(row -> row.get("kind").equals("chance"));
    for (String column : List.of("belief", "share_played")) {
      assertThat(beliefs.stream().mapToDouble(row -> number(row, column)).sum())
          .isCloseTo(2, within(1e-9));
    }
    double price =
        beliefs.subList(0, 15).stream()
            .mapToDouble(row -> number(row, "share_played") * number(row, "price"))
            .sum();
    assertThat(price)
        .isCloseTo(number(Rows.of(out.resolve("runs.csv")).get(13), "price_1"), within(1e-9));
    assertThat(Rows.of(page.resolve("learning_curve.csv"))).hasSizeGreaterThan(20);
    Spoils.succeed("inspect", out, "--cell", 2);
    assertThat(Files.readString(out.resolve("inspect/cell-2-runs-1-4/inspect.html")))
        .contains("What each firm came to believe");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          learning = { strategy = 'ucb', alpha = 0.1 } | alpha | bonus
          learning = { strategy = 'hedge', bonus = 2 } | bonus | eta
          learning = { bonus = 2 } | bonus | alpha
          learning = { strategy = 'exp3', eta = 2 } | eta | 1
          learning = { strategy = 'ucb', reward_low = 5, reward_high = 5 } | reward_high | more than
          learning = { strategy = 'mean', rematch = 'frozen' } | rematch | no policy
          learning.strategy = 'ucb';market.moves = 'alternating' | strategy | turn
          market.noise = -1 | noise | -1
          market.noise = 'sqrt(q - 4)' | noise | no finite value
          market.noise = '0.1 * prise' | prise | price
          market.noise_shape = 'uniform' | noise_shape | no noise
          """)
  void aMistakeIsRefusedWithItsCause(String lines, String key, String cause) throws IOException {
    Spoils.run(Spoils.study(folder, lines.replace(';', '\n')), folder.resolve("out"))
        .refused(2, key, cause);
  }

  private List<CSVRecord> cells(String text) throws IOException {
    Spoils.run(Spoils.study(folder, text), folder.resolve("out")).succeeded();
    return Rows.of(folder.resolve("out/cells.csv"));
  }
}
