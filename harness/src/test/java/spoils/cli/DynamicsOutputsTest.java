package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;

/** Moves in turn, seen and lasting shocks, SARSA and rules, from the study to its files. */
class DynamicsOutputsTest {
  private static final String STUDY =
      """
      name = "quick"
      runs = 6
      [market]
      quantities = { from = 12, to = 36, step = 6 }
      shocks = [-9, 9]
      persistence = 0.75
      moves = ["simultaneous", "alternating"]
      [learning]
      beta = 2e-4
      horizon = 40000
      shocks_observed = 1
      strategy_2 = ["learn", "myopic"]
      """;

  @TempDir private Path folder;

  @Test
  void threadsKernelsShardsAndGrowthChangeNoByte() throws IOException {
    Path study = Spoils.study(folder, STUDY + "average_last = 5000");
    Path whole = folder.resolve("whole");
    Path grown = folder.resolve("grown");
    Spoils.run(study, whole, "--threads", 1, "--kernel", "plain").succeeded();
    Path smaller = Spoils.study(folder, Files.readString(study).replace("\"simultaneous\", ", ""));
    Spoils.run(smaller, grown, "--runs", 4, "--kernel", "scalar").succeeded();
    for (String shard : List.of("2/2", "1/2")) {
      Spoils.run(study, grown, "--shard", shard, "--threads", 3).succeeded("stored");
    }
    Spoils.succeed("merge", grown, "--out", grown, "--no-report");
    assertThat(Rows.texts(grown)).isEqualTo(Rows.texts(whole));
    assertThat(grown.resolve("shocks.csv")).hasSameBinaryContentAs(whole.resolve("shocks.csv"));
  }

  @Test
  void aSeenShockHasItsOwnOutcomesAndBenchmarks() throws IOException {
    Path out = folder.resolve("out");
    Spoils.succeed("run", Spoils.study(folder, STUDY), "--out", out);
    List<CSVRecord> shocks = Rows.of(out.resolve("shocks.csv"));
    assertThat(shocks).hasSize(8);
    for (CSVRecord row : shocks) {
      double margin = 91 - 19 + Rows.number(row, "shock");
      assertThat(Rows.number(row, "nash_producer_surplus"))
          .isCloseTo(2 * margin * margin / 9, within(1e-9));
      assertThat(Rows.number(row, "monopoly_producer_surplus"))
          .isCloseTo(margin * margin / 4, within(1e-9));
    }
    // Each shock has half of the periods, but for the first few of 1,000.
    assertThat(
            (Rows.number(shocks.get(0), "profit_1") + Rows.number(shocks.get(1), "profit_1")) / 2)
        .isCloseTo(
            Rows.number(Rows.of(out.resolve("cells.csv")).getFirst(), "profit_1"),
            withinPercentage(0.1));

    CSVRecord ruled = Rows.of(out.resolve("runs.csv")).getLast();
    assertThat(ruled.get("deviation_pays_1")).isNotEmpty();
    assertThat(ruled.get("deviation_pays_2")).isEmpty();

    Spoils.run(Spoils.study(folder, Spoils.QUICK), out).succeeded();
    assertThat(out.resolve("shocks.csv")).doesNotExist();
  }

  @Test
  void aShockThatNeverFallsHasNoOutcomes() throws IOException {
    Path out = folder.resolve("out");
    Spoils said =
        Spoils.run(Spoils.study(folder, STUDY + "average_last = 1"), out, "--runs", 1).succeeded();
    assertThat(said.out()).doesNotContain("seen shock");
    assertThat(Rows.of(out.resolve("shocks.csv")))
        .allMatch(
            row -> row.get("profit_1").isEmpty() == (Rows.number(row, "share_of_periods") == 0));
  }

  @Test
  void anEdgeworthCycleShowsItsPath() throws IOException {
    Path out = folder.resolve("out");
    Spoils.succeed("run", "klein", "--runs", 1, "--out", out, "--no-report");
    for (int again = 0; again < 2; again++) {
      Spoils.succeed("inspect", out, "--cell", 3, "--run", 1);
    }
    int length = (int) Rows.number(Rows.of(out.resolve("runs.csv")).get(2), "cycle_length");
    List<CSVRecord> path = Rows.of(out.resolve("inspect/cell-3-run-1/path.csv"));
    assertThat(length).isGreaterThan(2);
    assertThat(path.get(length).get("state")).isEqualTo(path.getFirst().get("state"));
    for (int period = 1; period < path.size(); period++) {
      CSVRecord before = path.get(period - 1);
      CSVRecord now = path.get(period);
      assertThat(List.of("price_1", "price_2"))
          .as("only one firm moves")
          .anyMatch(price -> now.get(price).equals(before.get(price)));
    }
    assertThat(out.resolve("inspect/cell-3-run-1/inspect.html"))
        .content()
        .contains("Path of prices");
  }
}
