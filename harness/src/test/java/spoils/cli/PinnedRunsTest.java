package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.FullTests;
import spoils.kernel.KernelChoice;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** Holds the runs of the wider model to the bits that they first had. See {@code pins/}. */
class PinnedRunsTest {
  private static final Path PINS = Path.of("src/test/resources/pins");

  @TempDir private Path out;

  static Stream<String> studyFiles() {
    return Stream.concat(Stream.of("learners", "five-firms", "rules-many"), withQTables());
  }

  /** Those whose Q-values are pinned too. */
  static Stream<String> withQTables() {
    return Stream.of(
        "cournot",
        "logit",
        "bertrand",
        "table",
        "dynamics",
        "formula-prices",
        "formula-quantities",
        "rules");
  }

  /** {@link ReleasedTest} has the others. */
  static Stream<String> builtInStudies() {
    return Stream.of(
        "calvano-firms",
        "calvano-shocks",
        "calvano-robustness",
        "calvano-linear",
        "imperfect-monitoring",
        "waltman-kaymak",
        "asker-fershtman-pakes",
        "three-firms",
        "klein",
        "ballestero",
        "sarsa",
        "spoils-in-turn",
        "rises",
        "platform",
        "reference",
        "entry",
        "totals");
  }

  @ParameterizedTest
  @MethodSource({"studyFiles", "builtInStudies"})
  void everyCellKeepsItsIdentityAndSeeds(String name) throws IOException {
    assertThat(Pins.seeds(study(name))).containsExactlyElementsOf(pinned(name, "seeds.csv"));
  }

  @ParameterizedTest
  @MethodSource("studyFiles")
  void everyRunKeepsItsRow(String name) throws IOException {
    Spoils.run(PINS.resolve(name + ".toml"), out).succeeded();
    Fixtures.assertKeeps(PINS.resolve(name).resolve("runs.csv"), out.resolve("runs.csv"));
  }

  @ParameterizedTest
  @MethodSource("builtInStudies")
  @FullTests
  void aBuiltInStudyKeepsItsFirstRuns(String name) throws IOException {
    Spoils.succeed("run", name, "--runs", 1, "--out", out, "--no-report");
    Fixtures.assertKeeps(PINS.resolve(name).resolve("runs.csv"), out.resolve("runs.csv"));
  }

  @ParameterizedTest
  @MethodSource("withQTables")
  @FullTests
  void theScalarKernelKeepsItsQValues(String name) throws IOException {
    assertKeepsQValues(name, KernelChoice.SCALAR, "q-tuned.csv");
  }

  @ParameterizedTest
  @MethodSource("withQTables")
  @FullTests
  void theVectorKernelKeepsItsQValues(String name) throws IOException {
    assertKeepsQValues(name, KernelChoice.VECTOR, "q-tuned.csv");
  }

  @ParameterizedTest
  @MethodSource("withQTables")
  @FullTests
  void thePlainKernelKeepsItsQValues(String name) throws IOException {
    assertKeepsQValues(name, KernelChoice.PLAIN, "q-plain.csv");
  }

  private static void assertKeepsQValues(String name, KernelChoice kernel, String file)
      throws IOException {
    assertThat(Pins.qValues(study(name), kernel)).containsExactlyElementsOf(pinned(name, file));
  }

  private static Study study(String name) {
    Path file = PINS.resolve(name + ".toml");
    return StudyText.find(Files.exists(file) ? file.toString() : name).parse();
  }

  private static List<String> pinned(String name, String file) throws IOException {
    return Files.readAllLines(PINS.resolve(name).resolve(file));
  }
}
