package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.Rows;
import spoils.files.OwnFiles;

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
  void classesComeFromTheCacheUnlessAFlagMightContradictIt() throws Exception {
    shell.environment.put("SPOILS_JAVA_OPTS", "-Xmx40g -Xlog:class+load");
    assertThat(shell.call(SPOILS, "--version").succeeded().out())
        .contains("spoils.cli.Main source: shared objects file");
    shell.environment.put("SPOILS_JAVA_OPTS", "-Xshare:off");
    assertThat(shell.call(SPOILS, "--version").succeeded().out()).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "-Djava.security.manager=allow, Security Manager",
    "-Xmx1k, heap",
    "-Djava.system.class.loader=Missing, Missing"
  })
  void aFailedStartSaysWhy(String flag, String reason) throws Exception {
    shell.call(SPOILS, "--version").succeeded();
    shell.environment.put("SPOILS_JAVA_OPTS", flag);
    Spoils failed = shell.call(SPOILS, "--version");
    assertThat(failed.status()).isOne();
    assertThat(failed.err()).contains(reason);
  }

  @Test
  void aSlowPathIsNamedAndTheUsualOneIsQuiet() throws Exception {
    assertThat(shell.call(SPOILS, "run", study, "--no-report", "--runs", 1).succeeded().err())
        .doesNotContain("without", "scalar");
    shell.environment.put(
        "SPOILS_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Dspoils.directives=gone.json");
    shell
        .call(SPOILS, "inspect", "out/quick", "--cell", 1, "--run", 1)
        .succeeded(
            "using the scalar kernel",
            "-XX:TieredStopAtLevel=1 might contradict it",
            "gone.json could not be read");
  }

  @Test
  void noMoreWorkersStartThanThereAreCpus() throws Exception {
    shell.environment.put("SPOILS_JAVA_OPTS", "-XX:ActiveProcessorCount=3");
    shell.call(SPOILS, "run", study, "--no-report", "--threads", 128).succeeded("on 3 threads");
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
        .succeeded("using the scalar kernel: the C2 compiler is off");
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
    assertThat(OwnFiles.includes(folder.resolve("a, b/flame.html")))
        .as("it can be renewed")
        .isTrue();
    // The page writes each frame's name as what it adds to the one before it, in sorted order.
    assertThat(folder.resolve("a, b/flame.html"))
        .content()
        .contains("spoils run main", "playBlock");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC",
    "JDK_JAVA_OPTIONS, -XX:+UseParallelGC",
    "_JAVA_OPTIONS, -XX:+UseG1GC -Xms8m",
    "SPOILS_JAVA_OPTS, -XX:+UseG1GC",
    "JAVA_TOOL_OPTIONS, -Xmx24m",
    "JDK_JAVA_OPTIONS, -Xms16m",
    "_JAVA_OPTIONS, -XX:MaxHeapSize=24m",
    "SPOILS_JAVA_OPTS, -Xmn200m"
  })
  void javaStartsQuietlyWithTheUsersOwnCollectorOrHeap(String variable, String flags)
      throws Exception {
    shell.call(SPOILS, "--version").succeeded();
    shell.environment.put(variable, flags);
    Spoils result = shell.call(SPOILS, "--version").succeeded();
    assertThat(result.out()).startsWith("spoils ").hasLineCount(1);
    assertThat(result.err()).doesNotContainIgnoringCase("warning");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLimitOnAddressSpaceIsMetOrNamed() throws Exception {
    String limited = "ulimit -v $0; exec \"$@\"";
    shell.call("sh", "-c", limited, 4194304, SPOILS, "run", study, "--threads", 32).succeeded();
    assertThat(folder.resolve("out/quick/report.html"))
        .content()
        .doesNotContain("could not be drawn");
    shell.call("sh", "-c", limited, 1572864, SPOILS, "run", study, "--no-report").succeeded();
    Spoils refused = shell.call("sh", "-c", limited, 1048576, SPOILS, "--version");
    refused.refused(1, "ulimit -v allows 1024 MB", "needs 1536 MB");
    assertThat(refused.err()).hasLineCount(1);
    shell.environment.put("SPOILS_JAVA_OPTS", "-Xmx8g");
    shell.call("sh", "-c", limited, 4194304, SPOILS, "--version").refused(1, "-Xmx8g does not fit");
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

  private void assertResumes() throws Exception {
    Spoils.run(study, out, "--runs", 200).succeeded("stored already");
    Spoils.run(study, folder.resolve("unbroken"), "--runs", 200).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(folder.resolve("unbroken")));
  }
}
