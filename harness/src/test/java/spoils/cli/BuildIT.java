package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.PROJECT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's builds, in a small clone with stand-ins for Maven and Java. */
class BuildIT {
  /** Takes the version from pom.xml and, like Maven, leaves older jars where they are. */
  private static final String MAVEN =
      """
      echo built >>"$BUILDS"
      mkdir -p harness/target
      touch harness/target/spoils-harness-$(cat pom.xml).jar harness/target/library.jar
      printf %s "$PWD/harness/target/library.jar" >harness/target/class-path.txt
      """;

  @TempDir private Path folder;
  private Launcher shell;
  private Path clone;

  @BeforeEach
  void prepare() throws Exception {
    shell = new Launcher(folder);
    shell.environment.put("JAVA_HOME", Launcher.fakeJdk(folder.resolve("jdk"), "25").toString());
    shell.environment.put("BUILDS", folder.resolve("builds").toString());
    shell.environment.put("PROJECT", PROJECT.toString());
    shell.environment.put("GIT_CONFIG_GLOBAL", "/dev/null");
    shell.fake("mvn", MAVEN);
    shell.fake("flock", "exit 127");
    clone = Files.createDirectory(folder.resolve("my clone"));
    inClone(
        """
        for part in spoils launcher scripts .mvn .gitignore; do cp -R "$PROJECT/$part" .; done
        for module in kernel harness jmh; do
          mkdir -p $module/src/main
          touch $module/pom.xml $module/src/main/Code.java
        done
        echo 1 >pom.xml
        git init -q
        git config user.name test
        git config user.email test@example.invalid
        """);
    commitAll();
  }

  @Test
  void theCommitFollowsTheCloneAndOnlyChangedSourcesAreCompiled() throws Exception {
    String first = inClone("git rev-parse HEAD");
    Path queued = Path.of(property(clone.resolve("spoils"), "launcher"));
    assertThat(commit()).isEqualTo(first);

    inClone("echo words >README.md");
    assertThat(commit()).isEqualTo(first);
    String docs = commitAll();
    assertThat(commit()).isEqualTo(docs);
    assertThat(builds()).isOne();

    inClone("touch kernel/src/main/New.java");
    assertThat(commit()).isEqualTo(docs + "-dirty");
    String code = commitAll();
    assertThat(commit()).isEqualTo(code);
    assertThat(builds()).isEqualTo(2);

    assertThat(property(queued, "commit")).isEqualTo(first);
  }

  @Test
  @EnabledIfSystemProperty(named = "user.name", matches = "root")
  @EnabledOnOs(OS.LINUX)
  void aSecondUserRunsABuiltCloneAndNamesItsCommit() throws Exception {
    String built = commit();
    inClone("chmod -R a+rX ..");
    String asNobody = "setpriv --reuid=65534 --regid=65534 --clear-groups ./spoils";
    assertThat(inClone(asNobody)).contains("-Dspoils.commit=" + built + "\n");

    inClone("echo words >README.md");
    commitAll();
    assertThat(inClone(asNobody))
        .as("a commit with the same sources")
        .contains("-Dspoils.commit=" + built + "\n");
    assertThat(builds()).isOne();
  }

  @Test
  void aCopyInsideAnotherRepositoryHasNoCommit() throws Exception {
    inClone("mv .git ..");
    assertThat(commit()).isEqualTo("unknown");
  }

  @Test
  void aNewVersionLeavesNoOldJarOnTheClassPath() throws Exception {
    inClone("mvn; ./spoils; echo 2 >pom.xml");
    Path lib = Path.of(property(clone.resolve("spoils"), "launcher")).resolveSibling("lib");
    assertThat(lib.toFile().list())
        .containsExactlyInAnyOrder("spoils-harness-2.jar", "library.jar");
  }

  @Test
  void ofSeveralFirstUsesAtOnceOneBuilds() throws Exception {
    shell.fake("mvn", "sleep 1\n" + MAVEN);
    List<Launcher.Started> uses = new ArrayList<>();
    for (int use = 0; use < 4; use++) {
      uses.add(shell.start(clone.resolve("spoils")));
    }
    for (Launcher.Started use : uses) {
      use.finish().succeeded();
    }
    assertThat(builds()).isOne();
  }

  @Test
  void eachJdkGetsOneTryAtACacheOfItsOwn() throws Exception {
    Path other = Launcher.fakeJdk(folder.resolve("other jdk"), "26");
    Launcher.script(
        other.resolve("bin/java"),
        """
        case $* in *AOTMode=create*) echo made >>"$BUILDS.aot"; echo classes >cache ;; esac
        printf '%s\\n' "$@"
        """);
    assertThat(inClone("./spoils")).doesNotContain("AOTCache");
    shell.environment.put("JAVA_HOME", other.toString());
    assertThat(inClone("./spoils >/dev/null; ./spoils"))
        .contains("-XX:AOTCache=", "-XX:-AOTAdapterCaching", "-XX:-AOTStubCaching");
    assertThat(folder.resolve("builds.aot")).hasContent("made");
    assertThat(builds()).isOne();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCacheThatFailsUnderALimitIsTriedAgainWithoutIt() throws Exception {
    Launcher.script(
        folder.resolve("jdk/bin/java"),
        """
        case $* in *CompressedClassSpaceSize*) ;; *AOTMode=create*) echo classes >cache ;; esac
        printf '%s\\n' "$@"
        """);
    assertThat(inClone("ulimit -v 4194304; ./spoils")).contains("uncached=none could be made");
    assertThat(inClone("./spoils")).contains("-XX:AOTCache=");
  }

  @Test
  void aFailedOrKilledBuildDoesNotBlockTheNext() throws Exception {
    shell.fake("mvn", "exit 1");
    shell.call(clone.resolve("spoils")).refused(1, "the build failed");
    assertThat(clone.resolve(".build").toFile().list()).containsExactly("log");

    shell.fake("mvn", MAVEN);
    inClone("ln -s \"$(uname -n):$(sh -c 'echo $$')\" .build/builder");
    shell.call(clone.resolve("spoils")).succeeded();
    assertThat(builds()).isOne();
  }

  private String inClone(String commands) throws Exception {
    return shell.call("sh", "-ec", "cd \"$0\"\n" + commands, clone).succeeded().out().strip();
  }

  private String commitAll() throws Exception {
    return inClone("git add -A; git commit -q -m change; git rev-parse HEAD");
  }

  private String commit() throws Exception {
    return property(clone.resolve("spoils"), "commit");
  }

  private String property(Path launcher, String name) throws Exception {
    String flag = "-Dspoils." + name + "=";
    List<String> words = shell.call(launcher).succeeded().out().lines().toList();
    return words.stream()
        .filter(word -> word.startsWith(flag))
        .findFirst()
        .orElseThrow()
        .substring(flag.length());
  }

  private int builds() throws Exception {
    return Files.readAllLines(folder.resolve("builds")).size();
  }
}
