package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;

/** The files and the command that set one cell against another. */
class DifferencesTest {
  private static final String FIRMS =
      "runs = 4\nmarket = { firms = [2, 3], quantities = [6, 12, 18, 24] }";
  private static final String STUDY = FIRMS + Reports.FAST + "delta = [0.9, 0, 0.5]";
  private static final String SHIFT = "exploration changes with";

  @TempDir private Path folder;

  private Path run(String study) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Spoils.run(Spoils.study(folder, study), out).succeeded();
    return out;
  }

  @Test
  void eachCellIsSetAgainstTheFirstValueOfEachKey() throws IOException {
    Path out = run(STUDY);
    List<CSVRecord> cells = Rows.of(out.resolve("cells.csv"));
    List<CSVRecord> contrasts = Rows.of(out.resolve("contrasts.csv"));
    assertThat(
            contrasts.stream()
                .map(row -> row.get("cell") + "-" + row.get("base_cell") + " " + row.get("key"))
                .distinct())
        .containsExactly(
            "2-1 delta",
            "3-1 delta",
            "4-1 firms",
            "5-2 firms",
            "5-4 delta",
            "6-3 firms",
            "6-4 delta");
    for (CSVRecord row : contrasts) {
      CSVRecord cell = cells.get(Integer.parseInt(row.get("cell")) - 1);
      CSVRecord base = cells.get(Integer.parseInt(row.get("base_cell")) - 1);
      assertThat(Rows.number(row, "difference"))
          .isCloseTo(
              Rows.number(cell, row.get("measure")) - Rows.number(base, row.get("measure")),
              within(1e-9));
    }
    assertThat(Files.readString(out.resolve("contrasts.csv")))
        .contains(
            Spoils.succeed("compare", out, "--cell", 5, "--against", 4, "--csv")
                .out()
                .replaceFirst(".*\n", ""));
  }

  @Test
  void anyTwoCellsCanBeCompared() throws IOException {
    Path out = run(STUDY);
    Spoils compared = Spoils.call("compare", out, "--cell", 6, "--against", 2).succeeded(SHIFT);
    assertThat(compared.out())
        .startsWith("Cell 6 (delta = 0.5, firms = 3) against cell 2 (delta = 0, firms = 2)")
        .containsOnlyOnce("Profit gain Δ");
    Spoils.call("compare", out, "--cell", 6).refused(2, "needs --against");
    Spoils.call("compare", out, "--cell", 7, "--against", 1).refused(2, "from 1 to 6");
    Spoils.call("compare", out, "--cell", 1, "--against", 1).refused(2, "another cell");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cournot", "logit", "bertrand"})
  void parametersHaveNamesThatStataTakesAndThatNoRunHas(String market) throws IOException {
    Path out = run("runs = 1\nmarket.type = '" + market + "'" + Reports.FAST + "alpha_2 = 0.3");
    List<String> names = List.of(Fixtures.header(out.resolve("parameters.csv")));
    assertThat(names)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[a-z][a-z0-9_]{0,31}"));
    assertThat(names)
        .filteredOn(List.of(Fixtures.header(out.resolve("runs.csv")))::contains)
        .containsExactly("cell");
    assertThat(Rows.of(out.resolve("parameters.csv")).getFirst().toMap())
        .containsEntry("alpha_1", "0.15")
        .containsEntry("alpha_2", "0.3")
        .containsEntry("firms", "2");
  }

  @Test
  void aSweepThatChangesNuIsWarnedOfBeforehandAndInTheReport() throws IOException {
    assertThat(warnings("market.firms = [2, 3]\nlearning.beta = 3.41e-6"))
        .contains(SHIFT + " firms", "falls from 21 in cell 1 to 0.92 in cell 2", "write nu = 21");
    assertThat(warnings("learning.memory = [0, 1]\nlearning.beta = 3.41e-6"))
        .contains(SHIFT + " memory", "write nu = 21");
    assertThat(warnings("market.firms = [2, 3]\nlearning.nu = 21")).doesNotContain(SHIFT);
    assertThat(warnings("learning.beta = [1e-6, 1e-5]")).doesNotContain(SHIFT);
    assertThat(Reports.report(folder, FIRMS + Reports.FAST)).contains(SHIFT + " firms");
  }

  /** Those that come before any run: no folder can be made where a file is. */
  private String warnings(String keys) throws IOException {
    Path study = Spoils.study(folder, keys);
    return Spoils.run(study, study).err();
  }
}
