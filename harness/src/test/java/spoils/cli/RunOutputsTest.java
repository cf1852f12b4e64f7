package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;

/** The CSV files of a run. */
class RunOutputsTest {
  @TempDir private Path folder;

  @Test
  void theLongFormHasEveryEstimateOfTheWideOne() throws IOException {
    Spoils.run(Spoils.study(folder, Spoils.QUICK), folder.resolve("out")).succeeded();
    List<List<String>> expected = new ArrayList<>();
    for (CSVRecord cell : Rows.of(folder.resolve("out/cells.csv"))) {
      for (String name : cell.toMap().keySet()) {
        if (cell.isMapped(name + "_se")) {
          expected.add(
              List.of(
                  cell.get("cell"),
                  name,
                  cell.get(name),
                  cell.get(name + "_se"),
                  cell.get(name + "_low"),
                  cell.get(name + "_high")));
        }
      }
    }
    assertThat(folder.resolve("out/estimates.csv"))
        .content()
        .startsWith("cell,measure,value,se,low,high\n");
    assertThat(Rows.of(folder.resolve("out/estimates.csv")))
        .map(CSVRecord::toList)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void theScoreboardFollowsTheRunsEvenWithNoReport() throws IOException {
    Path scores = folder.resolve("scoreboard.csv");
    Spoils.succeed("run", "calvano", "--runs", 1, "--out", folder, "--no-report");
    String first = Files.readString(scores);
    Spoils.succeed("run", "calvano", "--runs", 3, "--out", folder, "--no-report");
    assertThat(scores).content().contains("Profit gain").isNotEqualTo(first);
  }

  @Test
  void cappedRunsAreFlaggedCountedAndKept() throws IOException {
    Spoils.run(Spoils.study(folder, Spoils.QUICK + "max_periods = 500"), folder.resolve("out"))
        .succeeded("36 runs reached max_periods");
    assertThat(Rows.of(folder.resolve("out/runs.csv")))
        .hasSize(36)
        .allMatch(row -> row.get("converged").equals("0") && row.get("periods").equals("500"));
  }
}
