package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.FullTests;
import spoils.Rows;

/** What only a process of its own can show: the launcher, signals, limits and missing fonts. */
@FullTests
class LauncherIT {
  @TempDir private Path folder;

  private Launcher shell;

  private Path study;

  private Path out;

  @BeforeEach
  void prepare() throws Exception {
    shell = new Launcher(folder);
    study = Spoils.study(folder, Spoils.QUICK);
    out = folder.resolve("out");
  }

  @Test
  void worksThroughALinkAndSaysNothingButItsOwnLine() throws Exception {
    Path link =
        Files.createSymbolicLink(
            Files.createDirectory(folder.resolve("my bin")).resolve("sp"), SPOILS);
    assertThat(shell.call(link, "--version").succeeded().out())
        .matches("spoils \\d+\\.\\d+\\.\\d+\n");
    Spoils refused = shell.call(link, "run", "main", "--runs", "x");
    refused.refused(2, "--runs");
    assertThat(refused.err()).hasLineCount(1);
    shell.call(link, "run", study, "--no-report", "--kernel", "vector").succeeded();
    assertThat(folder.resolve("out/quick/manifest.json"))
        .content()
        .contains("\"kernel\": \"vector\"");
  }

  @Test
  void noMoreWorkersStartThanThereAreCpus() throws Exception {
    shell.environment.put("SPOILS_JAVA_OPTS", "-XX:ActiveProcessorCount=3");
    shell.call(SPOILS, "run", study, "--no-report", "--threads", 128).succeeded("on 3 threads");
  }

  @Test
  void aMachineThatCannotDrawStillGetsItsResults() throws Exception {
    shell.environment.put(
        "SPOILS_JAVA_OPTS",
        "-Dsun.awt.fontconfig=none -Djava.io.tmpdir=" + folder.resolve("missing"));
    assertThat(shell.call(SPOILS, "run", study, "--out", out).succeeded().err())
        .contains("could not be drawn")
        .doesNotContain("\tat ");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Average squared distances", "could not be drawn");
    assertThat(Rows.of(out.resolve("runs.csv"))).hasSize(36);
  }

  @Test
  void aProfileShowsTheKernel() throws Exception {
    Files.writeString(Files.createDirectory(folder.resolve("a, b")).resolve("flame.html"), "mine");
    shell.call(SPOILS, "profile", "main", "--runs", 2, "--out", "a, b/flame.html").succeeded();
    assertThat(folder.resolve("a, b/kept/flame.html")).hasContent("mine");
    String page = Files.readString(folder.resolve("a, b/flame.html"));
    assertThat(page).contains("spoils run main");
    assertThat(frameNames(page)).contains("ThresholdEngine.playBlock");
  }

  /** A page lists each name as one character for the length shared with the last, then the rest. */
  private static List<String> frameNames(String page) {
    List<String> names = new ArrayList<>(List.of("all"));
    page.substring(page.indexOf("const cpool"), page.indexOf("unpack(cpool);"))
        .lines()
        .filter(line -> line.startsWith("'"))
        .skip(1)
        .map(line -> line.substring(1, line.lastIndexOf('\'')).replaceAll("\\\\(.)", "$1"))
        .forEach(
            entry ->
                names.add(
                    names.getLast().substring(0, entry.charAt(0) - ' ') + entry.substring(1)));
    return names;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"LANG=C", "LC_CTYPE=UTF-8", "LC_ALL=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX"})
  void aPathWithAccentsOpensWhateverTheLocale(String locale) throws Exception {
    // The shell spells the name, since this JVM's own locale may lack the letter.
    String commands =
        """
        unset LANG LC_ALL LC_CTYPE
        name=$(printf 'caf\\303\\251')
        env %s "$0" run "$1" --no-report --out "$name" && test -s "$name/runs.csv" && rm -r "$name"
        """;
    shell.call("sh", "-c", commands.formatted(locale), SPOILS, study).succeeded();
  }
}
