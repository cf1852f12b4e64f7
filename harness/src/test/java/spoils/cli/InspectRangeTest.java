package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;

class InspectRangeTest {
  private static Path results(Path folder, String keys) throws IOException {
    Path out = folder.resolve("out");
    Path study = Spoils.study(folder, "runs = 5\nlearning.beta = 2e-4\n" + keys);
    Spoils.run(study, out, "--no-report").succeeded();
    return out;
  }

  private static List<String> trade(CSVRecord row) {
    return Stream.of("profit_2", "price_1", "quantity_2", "market_price").map(row::get).toList();
  }

  private static List<CSVRecord> ofRun(Path file, String run) throws IOException {
    return Rows.of(file).stream().filter(row -> row.get("run").equals(run)).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "learning.stable_periods = 5000",
        "learning.horizon = 1",
        "learning.horizon = 9000\nlearning.exploration = 'boltzmann'\nlearning.temperature = 100",
        "learning.stable_periods = 5000\nlearning.rematch = 'frozen'",
        "learning.stable_periods = 5000\nlearning.rematch = 'exploring'",
        "learning.stable_periods = 5000\nlearning.memory = 0\nmarket.costs = [19, 19, 19]",
        "learning.stable_periods = 5000\nlearning.observe = 'price'"
      })
  void curvesShareAGridAndEndAtTheStoredRows(String keys, @TempDir Path folder) throws IOException {
    Path out = results(folder, keys);
    Spoils.succeed("inspect", out, "--cell", 1);
    Path curves = out.resolve("inspect/cell-1-runs-1-5/learning_curves.csv");
    List<String> grid = ofRun(curves, "1").stream().map(row -> row.get("period")).toList();
    assertThat(grid).startsWith("0").doesNotHaveDuplicates();
    for (CSVRecord stored : Rows.of(out.resolve("runs.csv"))) {
      List<CSVRecord> curve = ofRun(curves, stored.get("run"));
      assertThat(curve.stream().map(row -> row.get("period")).toList()).isEqualTo(grid);
      assertThat(
              curve.stream()
                  .filter(row -> Rows.number(row, "period") >= Rows.number(stored, "periods"))
                  .map(row -> row.get("ended") + " " + trade(row)))
          .containsOnly("1 " + trade(stored));
    }
  }

  @Test
  void theFilesHoldEachRunsOwnAtAnyNumberOfThreads(@TempDir Path folder) throws IOException {
    Path out = results(folder, "learning.stable_periods = 5000");
    Path one = folder.resolve("one");
    Path two = folder.resolve("two");
    Spoils.succeed("inspect", out, "--cell", 1, "--run", "2-4", "--threads", 1, "--out", one);
    Spoils.succeed("inspect", out, "--cell", 1, "--run", "2-4", "--threads", 2, "--out", two);
    for (String file :
        List.of("policies.csv", "learning_curves.csv", "deviations.csv", "inspect.html")) {
      assertThat(two.resolve(file)).hasSameBinaryContentAs(one.resolve(file));
    }
    List<String> expected = new ArrayList<>();
    for (int run : new int[] {2, 3, 4}) {
      assertThat(Spoils.succeed("inspect", out, "--cell", 1, "--run", run).out())
          .contains("Some deviation from the path pays");
      Path alone = out.resolve("inspect/cell-1-run-" + run);
      Files.readAllLines(alone.resolve("policies.csv")).stream()
          .skip(1)
          .forEach(line -> expected.add(run + "," + line));
      assertThat(alone.resolve("figures/policies.svg")).content().contains("On the cycle");
    }
    assertThat(Files.readAllLines(one.resolve("policies.csv")).stream().skip(1).toList())
        .isEqualTo(expected);
  }

  /** With two actions and a dominant one, the deviation to that is the static best response. */
  @Test
  void aRangeOfCellsGetsEveryDeviationAndItsPageFollowsTheStudy(@TempDir Path folder)
      throws IOException {
    String keys =
        """
        name = 's'
        learning.stable_periods = 5000
        market.quantities = [18, 24]
        learning.delta =\
        """;
    Path out = results(folder, keys + "[0.5, 0.9]");
    Spoils.succeed("inspect", out, "--cell", "1-2", "--run", "1-5");
    Path both = out.resolve("inspect/cells-1-2-runs-1-5");
    List<CSVRecord> rows = Rows.of(both.resolve("deviations.csv"));
    assertThat(rows).hasSize(2 * 5 * 2 * 2);
    assertThat(
            rows.stream()
                .filter(row -> row.get("firm").equals("2") && row.get("action").equals("24"))
                .map(
                    row ->
                        Stream.of("cell", "run", "gain", "loss", "rival_response")
                            .map(row::get)
                            .toList()))
        .containsExactlyElementsOf(
            Rows.of(out.resolve("runs.csv")).stream()
                .map(
                    row ->
                        Stream.of(
                                "cell",
                                "run",
                                "deviation_gain_2",
                                "deviation_loss_2",
                                "rival_response_2")
                            .map(row::get)
                            .toList())
                .toList());
    assertThat(both.resolve("figures/deviations-firm-1.svg"))
        .content()
        .contains("Cell 2, delta = 0.9");

    results(folder, keys + "[0.5, 0.7, 0.9]");
    assertThat(out.resolve("inspect").toFile().list()).containsExactly("cell-1-runs-1-5");
  }

  @Test
  void aBadRangeOrARowThatDiffersIsRefusedAndLeavesNoFile(@TempDir Path folder) throws IOException {
    Path out = results(folder, "learning.stable_periods = 5000");
    for (String range : List.of("0-2", "3-2", "1-6", "1-", "1,2", "99999999999")) {
      Spoils.call("inspect", out, "--cell", 1, "--run", range).refused(2, "a range such as 1-5");
    }
    Path runs = out.resolve("runs.csv");
    Files.writeString(runs, Files.readString(runs).replace("\n1,3,", "\n1,3,9"));
    assertThat(Spoils.call("inspect", out, "--cell", 1).err())
        .contains("differs from the stored run");
    assertThat(out.resolve("inspect/cell-1-runs-1-5")).doesNotExist();
  }

  @Test
  void theTrainingBeforeARematchCountsAsPlay(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("out");
    Path study =
        Spoils.study(folder, "runs = 3\nlearning = { rematch = 'frozen', horizon = 5000 }");
    Spoils.run(study, out).succeeded("Played 30,000 periods");
    assertThat(Spoils.succeed("inspect", out, "--cell", 1, "--run", 1).out())
        .contains("stored row: 10,000 periods of training.");
  }
}
