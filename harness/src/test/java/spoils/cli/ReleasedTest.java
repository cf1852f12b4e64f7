package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Fixtures.assertKeeps;
import static spoils.cli.Fixtures.header;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.Rows;
import spoils.study.Cell;
import spoils.study.Seeds;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** The seeds, runs and columns of the first release. */
class ReleasedTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir private Path folder;

  static Stream<String> studies() throws IOException {
    return Rows.of(RELEASED.resolve("seeds.csv")).stream().map(row -> row.get("study")).distinct();
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aBuiltInStudyKeepsItsSeeds(String name) throws IOException {
    Study study = StudyText.builtIn(name).parse();
    List<List<String>> ours = new ArrayList<>();
    for (Cell cell : study.cells()) {
      Seeds seeds = cell.seeds(study.seed());
      ours.add(
          Stream.of(
                  name,
                  study.fingerprint(),
                  ours.size() + 1,
                  seeds.run(0),
                  seeds.run(1),
                  seeds.bootstrap())
              .map(String::valueOf)
              .toList());
    }
    assertThat(Rows.of(RELEASED.resolve("seeds.csv")))
        .filteredOn(row -> row.get("study").equals(name))
        .map(CSVRecord::toList)
        .containsExactlyElementsOf(ours);
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aBuiltInStudyKeepsItsRuns(String name) throws IOException {
    Spoils.succeed("run", name, "--runs", 2, "--out", folder, "--no-report");
    assertKeeps(RELEASED.resolve(name + ".csv"), folder.resolve("runs.csv"));
  }

  @Test
  void theScoreboardAndInspectKeepTheirColumns() throws IOException {
    Spoils.succeed("run", "calvano", "--runs", 1, "--out", folder);
    Spoils.succeed("inspect", folder, "--cell", 1, "--run", 1, "--out", folder);
    Map<String, String> headers =
        Map.of(
            "scoreboard.csv", "subject,published,ours,rule,verdict",
            "learning_curve.csv", "period,profit_1,profit_2",
            "policies.csv", "state,lag1_price_1,lag1_price_2,price_1,price_2,on_cycle",
            "q_1.csv", "state,lag1_price_1,lag1_price_2,price,q",
            "q_2.csv", "state,lag1_price_1,lag1_price_2,price,q");
    for (Map.Entry<String, String> file : headers.entrySet()) {
      assertThat(header(folder.resolve(file.getKey()))).startsWith(file.getValue().split(",", -1));
    }
  }
}
