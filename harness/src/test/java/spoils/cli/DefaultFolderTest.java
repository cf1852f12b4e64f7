package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefaultFolderTest {
  @TempDir private Path root;

  @Test
  void namesKeepTheirLetters() {
    assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")));
    assertThat(DefaultFolder.of(root, "Größe à 5%")).hasFileName("größe-à-5");
    assertThat(DefaultFolder.of(root, "价格 战")).hasFileName("价格-战");
  }

  @Test
  void namesDoNotCollide() {
    assertThat(
            Stream.of(
                    "价格",
                    "产量",
                    "Été",
                    "Èté",
                    "a €",
                    "a £",
                    "价".repeat(79) + "一",
                    "价".repeat(79) + "二")
                .map(name -> DefaultFolder.of(root, name)))
        .doesNotHaveDuplicates();
    assertThat(DefaultFolder.of(root, "E\u0301te\u0301")).isEqualTo(DefaultFolder.of(root, "Été"));
    assertThat(DefaultFolder.of(root, "My Study_2 (b)")).hasFileName("my-study_2-b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run --no-report", "run --shard 1/2"})
  void aFolderWithTheAsciiNameIsFoundByItsOwnStudyAlone(String command) throws IOException {
    Path study =
        Spoils.study(root, "name = 'Été'\nruns = 2\nlearning = { beta = 0.01, horizon = 100 }");
    Path older = root.resolve("t");
    Spoils.succeed(
        Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(study, "--out", older))
            .toArray());
    assertThat(DefaultFolder.of(root, "Été")).isEqualTo(older);
    assertThat(DefaultFolder.of(root, "Èté")).isNotEqualTo(older);
  }
}
