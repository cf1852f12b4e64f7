package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;

/** What must not change a result. */
class SameBytesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        """
        [market]
        type = "logit"
        prices = 6
        costs = [1, 0.5]
        [learning]
        beta = 1e-3
        memory = 2
        alpha_2 = 0.3
        """
      })
  void threadsKernelAndLocaleChangeNoByte(String text) throws IOException {
    Path study = Spoils.study(folder, text.isEmpty() ? Spoils.QUICK : "runs = 12\n" + text);
    Spoils.run(study, folder.resolve("one"), "--threads", 1, "--kernel", "vector").succeeded();
    Spoils.run(study, folder.resolve("two"), "--threads", 2, "--kernel", "scalar").succeeded();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      Spoils.run(study, folder.resolve("seven"), "--threads", 7).succeeded();
    } finally {
      Locale.setDefault(before);
    }
    assertThat(Rows.texts(folder.resolve("one")))
        .isEqualTo(Rows.texts(folder.resolve("two")))
        .isEqualTo(Rows.texts(folder.resolve("seven")));
  }

  @Test
  void aCellsRunsDoNotDependOnItsPlace() throws IOException {
    Spoils.run(Spoils.study(folder, Spoils.QUICK), folder.resolve("all")).succeeded();
    Spoils.run(
            Spoils.study(folder, Spoils.QUICK.replace("[19, 19], [13, 25], ", "")),
            folder.resolve("last"))
        .succeeded();
    assertThat(Rows.of(folder.resolve("last/runs.csv")).getLast().stream().skip(1))
        .containsExactlyElementsOf(
            Rows.of(folder.resolve("all/runs.csv")).getLast().stream().skip(1).toList());
  }
}
