package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;

/** What only a process of its own can show: the launcher, signals, limits and missing fonts. */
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
  void withoutVectorsItFallsBackUnlessTheyAreAskedFor() throws Exception {
    shell.environment.put("SPOILS_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    shell
        .call(SPOILS, "run", study, "--no-report", "--kernel", "vector")
        .refused(1, "vector kernel cannot be used");
    assertThat(out).doesNotExist();
    shell
        .call(SPOILS, "run", study, "--no-report")
        .refused(0, "using the scalar kernel: the C2 compiler is off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void aKilledSweepResumesToTheSameBytes(String signal) throws Exception {
    Launcher.Started endless = shell.start(SPOILS, "run", study, "--runs", 1_000_000, "--out", out);
    try {
      Launcher.await("runs are stored", () -> Launcher.size(out.resolve("runs.bin")) > 5000);
      Spoils.run(study, out).refused(2, "another spoils is writing");
      shell.call("sh", "-c", "kill -s " + signal + " " + endless.process().pid()).succeeded();
      Spoils killed = endless.finish();
      assertThat(killed.status()).isNotZero();
      assertThat(killed.err().contains("the same command resumes"))
          .isEqualTo(signal.equals("TERM"));
    } finally {
      endless.process().destroyForcibly();
    }
    assertResumes();
  }

  @Test
  void aDiskThatTakesNoMoreIsNamedAndTheSweepResumes() throws Exception {
    shell.call(SPOILS, "--version").succeeded();
    shell
        .call(
            "sh",
            "-c",
            "ulimit -f 20; exec \"$@\"",
            "sh",
            SPOILS,
            "run",
            study,
            "--runs",
            200,
            "--out",
            out)
        .refused(1, "cannot write", "runs.bin", "stored runs are safe");
    assertResumes();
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
    shell.call(SPOILS, "profile", "main", "--runs", 2, "--out", "a, b/flame.html").succeeded();
    assertThat(folder.resolve("a, b/flame.html"))
        .content()
        .contains("spoils run main", "playUntilCrossing");
  }

  private void assertResumes() throws Exception {
    Spoils.run(study, out, "--runs", 200).refused(0, "stored already");
    Spoils.run(study, folder.resolve("unbroken"), "--runs", 200).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(folder.resolve("unbroken")));
  }
}
