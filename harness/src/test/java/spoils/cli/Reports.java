package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the tests of reports share. Each writes its results into {@code out} of its folder. */
final class Reports {
  static final String FAST = "\n[learning]\nbeta = 1e-2\nstable_periods = 100\n";

  private Reports() {}

  static String report(Path folder, String study) throws IOException {
    Spoils result =
        Spoils.succeed("run", Spoils.study(folder, study), "--out", folder.resolve("out"));
    assertThat(result.err()).doesNotContainPattern(Spoils.OTHER_WARNING);
    String page = Files.readString(folder.resolve("out/report.html"));
    assertThat(page.replaceAll("base64,[^\"]*", "")).doesNotContain("NaN", "Infinity", "null");
    return page;
  }

  static List<String> figures(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("out/figures"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  /**
   * Use this on a page, and not AssertJ's containsSubsequence. That one copies the rest of the text
   * at every character, which for a megabyte takes seconds or minutes, as the JIT's state has it.
   */
  static void assertInOrder(String page, String... parts) {
    int from = 0;
    for (String part : parts) {
      int at = page.indexOf(part, from);
      assertThat(at).as("the index of %s, after the parts before it", part).isNotNegative();
      from = at + part.length();
    }
  }
}
