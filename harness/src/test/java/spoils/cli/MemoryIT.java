package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.SPOILS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import spoils.FullTests;

/** Commands that are granted just the memory that spoils names end well, and stay within it. */
@FullTests
@EnabledOnOs(OS.LINUX)
class MemoryIT {
  @TempDir private Path folder;
  private Launcher shell;
  private long granted;

  @BeforeEach
  void prepare() {
    shell = new Launcher(folder);
  }

  @Test
  void payoffTablesFitInWhatSubmitAsksFor() throws Exception {
    Path study =
        Spoils.study(
            folder,
            """
            runs = 1
            market = { firms = 6, quantities = { from = 0, to = 39, step = 3 } }
            learning = { memory = 0, alpha = [0.1, 0.2], beta = 1e-3, horizon = 20000 }
            """);
    grant(Spoils.call("submit", study, "--shards", 1, "--mem", "1M").err(), "--mem (\\d+)M");
    withinTheGrant("run", study, "--out", "out", "--shard", "1/1");
    withinTheGrant("merge", "out", "--out", "out");
  }

  @Test
  void droppedTablesLeaveRoomForQValues() throws Exception {
    // Each cell has a million states, with 70 MB on the heap and 550 MB of Q-values beside it.
    Path study =
        Spoils.study(
            folder,
            """
            runs = 1
            market.quantities = { from = 0, to = 31, step = 1 }
            [learning]
            memory = 2
            alpha = [0.1, 0.2, 0.3, 0.4, 0.5]
            beta = 1e-3
            horizon = 100
            """);
    grantWhatADryRunNames(study, "--shard", "1/1");
    withinTheGrant("run", study, "--out", "out", "--shard", "1/1");
  }

  @Test
  void theReportOfManyCellsFitsAndTooLittleHeapGetsAdvice() throws Exception {
    Path study =
        Spoils.study(
            folder,
            """
            runs = 2
            market = { type = "logit", prices = 3 }
            [learning]
            alpha = { from = 0.025, to = 0.25, count = 20 }
            beta = { from = 0.01, to = 0.02, count = 20 }
            horizon = 100
            """);
    Spoils.run(study, folder.resolve("out"), "--shard", "1/1").succeeded();
    grantWhatADryRunNames(study);
    withinTheGrant("merge", "out", "--out", "out");

    shell.environment.put("SPOILS_JAVA_OPTS", "-Xmx10m");
    Spoils starved = shell.call(SPOILS, "report", "out");
    starved.refused(1, "out of memory", "raise -Xmx", "Stored runs are safe");
  }

  private void grantWhatADryRunNames(Path study, Object... flags) {
    Object[] words = {"--dry-run", "--threads", 1};
    grant(
        Spoils.run(study, folder.resolve("out"), joined(words, flags)).succeeded().out(),
        "--mem (\\d+)M");
  }

  private void grant(String said, String pattern) {
    Matcher megabytes = Pattern.compile(pattern).matcher(said);
    assertThat(megabytes.find()).as(said).isTrue();
    granted = Long.parseLong(megabytes.group(1));
    shell.environment.put("SLURM_MEM_PER_NODE", String.valueOf(granted));
  }

  /** The launcher becomes Java, so the process that it started as has the peak. */
  private void withinTheGrant(Object... words) throws Exception {
    Launcher.Started started =
        shell.start(joined(new Object[] {SPOILS}, joined(words, "--threads", 1)));
    long peak = 0;
    do {
      peak = Math.max(peak, peakKilobytes(started.process()));
    } while (!started.process().waitFor(20, TimeUnit.MILLISECONDS));
    assertThat(started.finish().succeeded().err()).doesNotContain("of memory");
    assertThat(peak / 1024).as("the peak in megabytes").isBetween(50L, granted);
  }

  private static long peakKilobytes(Process process) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s+(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) : 0;
    } catch (IOException ended) {
      return 0;
    }
  }

  private static Object[] joined(Object[] first, Object... rest) {
    return Stream.of(first, rest).flatMap(Arrays::stream).toArray();
  }
}
