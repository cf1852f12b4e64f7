package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.study.toml.BuiltInStudies;
import spoils.study.toml.StudyText;

/** Arguments, help, and the commands that play nothing. */
class CommandLineTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rnu | did you mean run?
          run | needs STUDY
          run mian | did you mean main?
          run main extra | unexpected argument extra
          run main --thread 2 | did you mean --threads?
          run main --runs | --runs needs a value
          run main --runs 0 | from 1 to
          run main --runs 1 --runs 2 | given twice
          run main --seed x | a whole number
          run main --threads -1 | from 1 to
          run main --shard 0/4 | I from 1 to N
          run main --kernel fast | auto, vector, scalar or plain
          theory --costs 10 | 2 to 6 numbers
          theory --costs 10,NaN | 2 to 6 numbers
          theory --costs 10,95 | not below the intercept
          studies nothing | no built-in study
          report nowhere | holds no results
          merge nowhere | needs --out DIR
          submit main | needs --shards N
          """)
  void aWrongArgumentGetsOneLineAndExit2(String words, String cause) {
    Spoils result = Spoils.call((Object[]) words.split(" "));
    result.refused(2, cause);
    assertThat(result.err()).hasLineCount(1);
    assertThat(result.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"run", "studies", "theory", "report", "inspect", "merge", "submit", "profile"})
  void eachCommandHasHelpWithAnExample(String command) {
    assertThat(Spoils.succeed("--help").out()).contains("  " + command + " ");
    assertThat(Spoils.succeed(command, "--help").out()).contains("Example: spoils " + command);
  }

  @Test
  void theoryGivesNumbersOrSaysWhyNot() {
    assertThat(Spoils.succeed("theory", "--costs", "10,28").out())
        .containsPattern("Equal relative gains +36.761 ");
    assertThat(Spoils.succeed("theory", "--costs", "1,80").out())
        .contains("undefined: the disagreement profit of firm 2 is 0");
  }

  @Test
  void aPrintedBuiltInIsTheSameStudy() throws IOException {
    for (String name : BuiltInStudies.NAMES) {
      assertThat(Spoils.succeed("studies").out()).contains(name);
      Path file = Spoils.study(folder, Spoils.succeed("studies", name).out());
      assertThat(StudyText.find(file.toString()).parse().fingerprint())
          .isEqualTo(StudyText.builtIn(name).parse().fingerprint());
    }
  }
}
