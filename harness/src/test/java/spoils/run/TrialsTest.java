package spoils.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.FullTests;
import spoils.Rows;
import spoils.kernel.Rematch;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/** The forecast's periods against the means in {@code results/}. Its seconds need a benchmark. */
class TrialsTest {
  static List<String> studies() {
    List<String> quick =
        List.of(
            "paper",
            "imperfect-monitoring",
            "waltman-kaymak",
            "asker-fershtman-pakes",
            "three-firms");
    return !FullTests.ON
        ? quick
        : Stream.concat(
                quick.stream(),
                Stream.of("calvano-robustness", "calvano-costs", "calvano-shocks", "calvano-firms"))
            .toList();
  }

  @ParameterizedTest
  @MethodSource("studies")
  void everyBuiltInCellTakesAboutTheForecastPeriods(String name) throws IOException {
    List<Cell> cells = StudyText.builtIn(name).parse().cells();
    List<CSVRecord> means = Rows.of(Path.of("../results", name, "cells.csv"));
    List<Trials.Length> lengths = Trials.of(cells);
    for (int index = 0; index < cells.size(); index++) {
      Cell cell = cells.get(index);
      Trials.Length length = lengths.get(index);
      // The results count only the last phase of a rematch.
      double periods =
          cell.learning().rematch() == Rematch.NONE ? length.periods() : RunLength.meeting(cell);
      double mean = Rows.number(means.get(index), "periods");
      assertThat(length.open()).as("cell %s", index + 1).isFalse();
      assertThat(periods).as("cell %s", index + 1).isBetween(mean / 1.5, mean * 1.5);
    }
  }
}
