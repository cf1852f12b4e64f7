package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.PROJECT;
import static spoils.cli.Launcher.SPOILS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.FullTests;
import spoils.Rows;
import spoils.kernel.Simulator;

/** The archive, which takes half a minute to make. */
@FullTests
class InstallIT {
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\(([^):#]+)(#[^)]*)?\\)");

  private static Path home;
  @TempDir private Path folder;

  @BeforeAll
  static void unpackTheArchive(@TempDir Path shared) throws Exception {
    Launcher shell = new Launcher(shared);
    String archive = shell.call(SPOILS, "dist", "--out", shared).succeeded().out().strip();
    home = Files.createDirectory(shared.resolve("my tools"));
    shell.call("tar", "-xzf", archive, "-C", home, "--strip-components=1").succeeded();
  }

  @Test
  void theNoticesNameEveryLibraryTheFontAndTheRuntime() throws Exception {
    List<String> libraries =
        files(home.resolve("lib"), ".jar").stream()
            .map(jar -> jar.getFileName().toString())
            .filter(name -> !name.startsWith("spoils-"))
            .toList();
    assertThat(libraries).isNotEmpty();
    assertThat(home.resolve("THIRD-PARTY.md"))
        .content()
        .contains(libraries)
        .contains("Liberation Sans", "runtime/legal/")
        .containsPattern("jfreechart.*licenses/LGPL-2.1.txt");
    assertThat(home.resolve("runtime/legal/java.base/LICENSE")).isNotEmptyFile();
    assertThat(files(home.resolve("licenses"), "LICENSE"))
        .anySatisfy(text -> assertThat(text).content().contains("Liberation", "OPEN FONT LICENSE"));
  }

  @Test
  void aLibraryOfUnknownLicenceIsRefused() throws Exception {
    Files.createFile(Files.createDirectory(folder.resolve("lib")).resolve("novel-1.0.jar"));
    Path notices = PROJECT.resolve("notices");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    new Launcher(folder)
        .call(java, notices.resolve("Notices.java"), notices, folder)
        .refused(1, "novel-1.0.jar has no row");
  }

  @Test
  void everyLinkLeadsToAFileInTheArchive() throws Exception {
    List<Path> pages =
        files(home, ".md").stream()
            .filter(page -> !page.startsWith(home.resolve("runtime")))
            .toList();
    assertThat(pages).contains(home.resolve("README.md"), home.resolve("docs/model.md"));
    for (Path page : pages) {
      assertThat(LOCAL_LINK.matcher(Files.readString(page)).results())
          .as(page.toString())
          .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }

  @Test
  void theArchiveNamesTheCommitOfItsClone() throws Exception {
    Launcher shell = new Launcher(folder);
    shell.environment.put("SPOILS_JAVA_OPTS", "-XshowSettings:properties");
    Matcher commit =
        Pattern.compile("spoils.commit = .+\n").matcher(shell.call(SPOILS, "--version").err());
    assertThat(commit.find()).isTrue();
    assertThat(shell.call(home.resolve("spoils"), "--version").err()).contains(commit.group());
  }

  @Test
  void theArchivesCacheWorksWhereverItIsUnpacked() throws Exception {
    Launcher shell = new Launcher(folder);
    shell.environment.put("SPOILS_JAVA_OPTS", "-Xlog:class+load");
    assertThat(shell.call(home.resolve("spoils"), "--version").succeeded().out())
        .contains("spoils.cli.Main source: shared objects file");
  }

  @Test
  void theArchiveRunsWithNoOtherJava() throws Exception {
    Launcher shell = new Launcher(folder);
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
    Path jar = Path.of(Simulator.class.getProtectionDomain().getCodeSource().getLocation().toURI());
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

  private static List<Path> files(Path root, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static String block(String page, String language) {
    Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(page);
    assertThat(block.find()).isTrue();
    return block.group(1);
  }
}
