package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.FullTests;
import spoils.Rows;

/** Published cells and other mixes of keys, against the means of the independent C programs. */
@FullTests
class GeneralBaselineTest {
  static List<CSVRecord> cells() throws IOException {
    return Stream.concat(
            Rows.expected("general-cells.csv").stream(),
            Rows.expected("dynamic-cells.csv").stream())
        .toList();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("cells")
  void aCellAgreesWithinFourStandardErrors(CSVRecord theirs, @TempDir Path folder)
      throws IOException {
    String study =
        "runs = 200\nmarket = { %s }\nlearning = { %s }"
            .formatted(theirs.get("market"), theirs.get("learning"));
    Spoils.run(Spoils.study(folder, study), folder.resolve("out")).succeeded();
    CSVRecord ours = Rows.of(folder.resolve("out/cells.csv")).getFirst();
    for (String column :
        Stream.of("periods", "producer_surplus", "profit_1").filter(theirs::isMapped).toList()) {
      double se =
          Math.hypot(
              Rows.number(theirs, column + "_sd") / Math.sqrt(Rows.number(theirs, "runs")),
              Rows.number(ours, column + "_se"));
      assertThat(Rows.number(ours, column))
          .as("%s of %s", column, study)
          // The programs print 8 digits, which counts where every run ends alike.
          .isCloseTo(
              Rows.number(theirs, column), within(4 * se + 1e-7 * Rows.number(theirs, column)));
    }
  }
}
