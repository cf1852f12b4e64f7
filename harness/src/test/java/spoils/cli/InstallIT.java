package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.PROJECT;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;
import spoils.kernel.Kernel;

class InstallIT {
  @TempDir private Path folder;

  @Test
  void theArchiveRunsWithNoOtherJava() throws Exception {
    Launcher shell = new Launcher(folder);
    String archive = shell.call(SPOILS, "dist", "--out", folder).succeeded().out().strip();
    Path home = Files.createDirectory(folder.resolve("my tools"));
    shell.call("tar", "-xzf", archive, "-C", home, "--strip-components=1").succeeded();
    shell.environment.put("JAVA_HOME", "");
    shell.environment.put("SPOILS_JAVA_OPTS", "-XshowSettings:properties");
    Spoils result = shell.call(home.resolve("spoils"), "run", "main", "--runs", 2).succeeded();
    assertThat(result.err())
        .contains("java.home = " + home.toRealPath().resolve("runtime"), "vector kernel")
        .doesNotContain("warning");
    Spoils.succeed("run", "main", "--runs", 2, "--out", folder.resolve("clone"), "--no-report");
    assertThat(Rows.texts(folder.resolve("out/main")))
        .isEqualTo(Rows.texts(folder.resolve("clone")));
  }

  @Test
  void theDocumentedExampleNeedsTheKernelsJarAlone() throws Exception {
    String page = Files.readString(PROJECT.resolve("docs/extending.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), block(page, "java"));
    Path jar = Path.of(Kernel.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Spoils result =
        new Launcher(folder)
            .call(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "--add-modules",
                "jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                jar,
                source);
    assertThat(result.succeeded().out()).isEqualTo(block(page, "text"));
  }

  private static String block(String page, String language) {
    Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(page);
    assertThat(block.find()).isTrue();
    return block.group(1);
  }
}
