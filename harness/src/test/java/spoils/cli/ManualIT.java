package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's examples, run as they are printed, at a few runs. */
@Tag("system")
class ManualIT {
  @TempDir private static Path folder;

  @BeforeAll
  static void runTheMainStudy() {
    Spoils.succeed("run", "main", "--runs", 2, "--out", folder.resolve("out/main"), "--no-report");
  }

  @Test
  void theRExampleGivesEachRunItsCosts() throws Exception {
    String script =
        block("outputs.md", "r")
            + "cat(nrow(runs), sum(runs$cost_1), is.numeric(runs$profit_gain))";
    assertThat(call("load.R", script, "Rscript").out()).isEqualTo("14 140 TRUE");
  }

  @Test
  void thePandasExampleGivesEachRunItsCosts() throws Exception {
    String script =
        block("outputs.md", "python")
            + "print(len(runs), runs.cost_1.sum(), runs.profit_gain.dtype)";
    // The system's Python, for which its packages install pandas.
    assertThat(call("load.py", script, "/usr/bin/python3").out()).isEqualTo("14 140 float64\n");
  }

  @ParameterizedTest
  @CsvSource({"walk-through.md, learners", "walk-through-rule.md, price-rises"})
  void aWalkThroughEndsInAPaper(String page, String name) throws Exception {
    Path study = Spoils.study(folder, block(page, "toml"));
    Spoils.succeed("run", study, "--runs", 2, "--out", folder.resolve("out").resolve(name));
    call(
        name + ".tex",
        block(page, "latex"),
        "pdflatex",
        "-halt-on-error",
        "-interaction=nonstopmode");
    assertThat(folder.resolve(name + ".pdf")).isNotEmptyFile();
  }

  private static Spoils call(String file, String text, String... program) throws Exception {
    Files.writeString(folder.resolve(file), text);
    Spoils result =
        new Launcher(folder).call(Stream.concat(Stream.of(program), Stream.of(file)).toArray());
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result;
  }

  private static String block(String page, String language) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Launcher.PROJECT.resolve("docs").resolve(page)));
    assertThat(block.find()).as("%s in %s", language, page).isTrue();
    return block.group(1);
  }
}
