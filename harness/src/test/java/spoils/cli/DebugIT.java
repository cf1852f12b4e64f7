package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.FullTests;

@FullTests
class DebugIT {
  @Test
  void aStackTraceComesOnlyWhenAskedFor(@TempDir Path folder) throws Exception {
    Launcher shell = new Launcher(folder);
    shell.call(Launcher.SPOILS, "report", "nowhere").refused(2, "holds no results");
    shell.environment.put("SPOILS_DEBUG", "1");
    assertThat(shell.call(Launcher.SPOILS, "report", "nowhere").err())
        .contains("holds no results", "\tat spoils.");
  }
}
