package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.FullTests;

/** Java's flags, caches and limits, through the real launcher. */
@FullTests
class JvmOptionsIT {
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
}
