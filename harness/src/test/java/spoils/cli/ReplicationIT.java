package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spoils.Rows.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.Rows;

/** The built-in studies against the published figures and against the C baseline. */
class ReplicationIT {
  @TempDir private Path out;

  @ParameterizedTest
  @CsvSource({"main, 200", "alternative-costs, 100", "no-memory, 2000"})
  void cellsAgreeWithTheBaseline(String study, int runs) throws IOException {
    Spoils.succeed("run", study, "--runs", runs, "--out", out, "--no-report");
    assertAgreementWithBaseline(study, runs);
  }

  /** The published tolerances need 1,000 runs a cell, which take minutes on a small machine. */
  @Test
  @EnabledIfSystemProperty(named = "full.tests", matches = ".*")
  void theMainStudyMeetsEveryPublishedTableEntry() throws IOException {
    assertThat(Spoils.succeed("run", "main", "--out", out).out())
        .contains("92 of 92 published table entries");
    assertAgreementWithBaseline("main", 1000);
    assertThat(Rows.of(out.resolve("scoreboard.csv")))
        .filteredOn(row -> row.get("subject").equals("Consumer surplus over the monopoly's"))
        .singleElement()
        .matches(
            row -> row.get("verdict").equals("differs"), "differs, as it does at high asymmetry");
  }

  @Test
  void calvanoMeetsThePublishedFigures() {
    assertThat(Spoils.succeed("run", "calvano", "--out", out, "--no-report").out())
        .contains("7 of 7 published claims");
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
