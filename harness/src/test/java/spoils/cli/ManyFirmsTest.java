package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spoils.Rows.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.FullTests;
import spoils.Rows;

/** Studies of more firms than a payoff table holds. */
class ManyFirmsTest {
  private static final String QUICK = "runs = 3\n[learning]\nbeta = 5e-3\nhorizon = 2000\n";

  @TempDir private Path folder;

  @Test
  void everyFirmHasItsRowsAndItsOwnKeys() throws IOException {
    Path study =
        Spoils.study(
            folder,
            QUICK + "memory = 0\nalpha_40 = 0.5\nstrategy_100 = 'ucb'\n[market]\nfirms = 100");
    Path out = folder.resolve("out");
    Spoils.run(study, out).succeeded();
    List<CSVRecord> firms = Rows.of(out.resolve("firms.csv"));
    assertThat(firms).hasSize(300);
    assertThat(firms.subList(98, 101))
        .map(row -> row.get("strategy"))
        .containsExactly("learn", "ucb", "learn");
    CSVRecord first = Rows.of(out.resolve("runs.csv")).getFirst();
    assertThat(first.toMap()).containsKey("profit_6").doesNotContainKey("profit_7");
    assertThat(sum(firms.subList(0, 100), "quantity"))
        .isCloseTo(number(first, "total_quantity"), within(1e-9));
    assertThat(sum(firms.subList(0, 100), "profit"))
        .isCloseTo(number(first, "producer_surplus"), within(1e-9));
    assertThat(sum(firms.subList(0, 100), "regret") / 100)
        .isCloseTo(number(first, "regret"), within(1e-9));

    // The stored study alone must give the same cell, or the replay would differ.
    String before = Files.readString(out.resolve("firms.csv"));
    Spoils.succeed("inspect", out, "--cell", 1, "--run", 1);
    Spoils.succeed("report", out);
    assertThat(out.resolve("firms.csv")).hasContent(before);
    assertThat(Rows.of(out.resolve("parameters.csv")).getFirst().get("alpha_40")).isEqualTo("0.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "observe = 'price'\n[market]\nfirms = [3, 8]",
        "memory = 0\n[market]\ncosts = [[9, 9, 9, 9, 9, 9, 9, 9], [7, 8, 9, 9, 9, 9, 10, 11]]",
        """
        observe = 'own'
        shocks_observed = 1
        [market]
        type = 'logit'
        firms = 7
        shocks = [-0.1, 0.1]
        """,
        "memory = 0\nstrategy_9 = 'undercut'\n[market]\ntype = 'bertrand'\nfirms = 9",
        "memory = 0\naverage_last = 1500\n[market]\ntype = 'first_price'\nfirms = 12"
      })
  @FullTests
  void eachKindOfStudyHasItsTheoryItsReportAndItsReplay(String keys) throws IOException {
    Path study = Spoils.study(folder, QUICK + keys);
    Path out = folder.resolve("out");
    assertThat(Spoils.succeed("theory", study).out()).contains("Nash", "Monopoly");
    assertThat(Spoils.succeed("run", study, "--dry-run").out()).contains("Estimated memory");
    assertThat(Spoils.succeed("run", study, "--out", out).out()).doesNotContain("NaN");
    Spoils.succeed("inspect", out, "--cell", Rows.of(out.resolve("cells.csv")).size());
    Path plain = folder.resolve("plain");
    Spoils.run(study, plain, "--kernel", "plain").succeeded();
    assertThat(plain.resolve("firms.csv")).hasSameBinaryContentAs(out.resolve("firms.csv"));
    assertThat(Rows.of(out.resolve("runs.csv")))
        .allMatch(run -> Double.isFinite(number(run, "profit_gain")));
  }

  @Test
  void theTestsOnThePathAreMadeAndTheOthersAreEmpty() throws IOException {
    Path study = Spoils.study(folder, QUICK + "observe = 'price'\n[market]\nfirms = 8");
    Spoils.run(study, folder.resolve("out")).succeeded();
    for (CSVRecord run : Rows.of(folder.resolve("out/runs.csv"))) {
      assertThat(List.of("equilibrium_on_path", "deviation_loss_1", "cycle_length"))
          .noneMatch(column -> run.get(column).isEmpty());
      assertThat(List.of("equilibrium_best_response", "value_left_1"))
          .allMatch(column -> run.get(column).isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          market.firms = 101 | 100
          market.firms = 10 | memory = 0
          market.firms = 10;learning = { memory = 0, alpha_11 = 0.1 } | alpha_11
          market.firms = 10;learning = { memory = 0, nu = 20 } | more than 6 firms
          """)
  void aMistakeIsRefusedWithItsCause(String lines, String cause) throws IOException {
    Spoils.run(Spoils.study(folder, lines.replace(';', '\n')), folder.resolve("out"))
        .refused(2, cause);
  }

  private static double sum(List<CSVRecord> rows, String column) {
    return rows.stream().mapToDouble(row -> number(row, column)).sum();
  }
}
