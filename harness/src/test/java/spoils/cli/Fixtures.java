package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import spoils.Rows;

/** Works with files that a release wrote. They stand for what users have on their disks. */
final class Fixtures {
  /** Format 1 gave the edges of histogram buckets here, which were wrong. */
  private static final List<String> CORRECTED_AFTER_FORMAT_1 =
      List.of("periods_p5", "periods_p50", "periods_p95", "periods_max");

  private Fixtures() {}

  static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
    return to;
  }

  /** Every released value is there under its column's name, but for {@link Corrections}. */
  static void assertKeeps(Path released, Path ours) throws IOException {
    assertThat(header(ours))
        .contains(Stream.of(header(released)).map(Corrections::renamed).toArray(String[]::new));
    List<CSVRecord> then = Rows.of(released);
    List<Map<String, String>> now = Corrections.asReleased(ours);
    if (ours.endsWith("estimates.csv")) {
      // The long form has a row where the others have columns, so its rows go by name too.
      Map<List<String>, Map<String, String>> byName =
          now.stream()
              .collect(
                  Collectors.toMap(
                      row -> List.of(row.get("cell"), row.get("measure")), row -> row));
      now =
          then.stream()
              .map(
                  row ->
                      byName.get(List.of(row.get("cell"), Corrections.renamed(row.get("measure")))))
              .toList();
    }
    assertThat(now).isNotEmpty().doesNotContainNull().hasSameSizeAs(then);
    for (int i = 0; i < then.size(); i++) {
      Map<String, String> expected = Corrections.stillValid(then.get(i).toMap(), now.get(i));
      if (released.toString().contains("format-1")) {
        expected.keySet().removeAll(CORRECTED_AFTER_FORMAT_1);
      }
      if ("".equals(expected.get("cycle_length"))) {
        // The releases had no equilibrium checks where shocks move the state.
        expected.keySet().removeIf(key -> key.matches("(equilibrium|value_left)_.*"));
      }
      assertThat(now.get(i)).as("row %s of %s", i + 1, ours).containsAllEntriesOf(expected);
    }
  }

  static String[] header(Path file) throws IOException {
    return Files.readAllLines(file).getFirst().split(",", -1);
  }
}
