package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.PROJECT;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK, heap and locale that the launcher chooses on machines made of stand-ins. */
class LauncherChoicesIT {
  @TempDir private Path root;
  private Launcher shell;
  private Path app;

  @BeforeEach
  void prepare() throws Exception {
    shell = new Launcher(root);
    app = Files.createDirectories(root.resolve("app/lib")).getParent();
    shell.call("cp", "-R", SPOILS, PROJECT.resolve("launcher"), app).succeeded();
    Launcher.fakeJdk(app.resolve("runtime"), "25.0.1");
    shell.fake("getconf", "echo 12");
    shell.fake("nproc", "echo \"${OMP_NUM_THREADS:-64}\"");
    for (String variable :
        List.of(
            "SLURM_CPUS_PER_TASK",
            "SLURM_CPUS_ON_NODE",
            "JAVA_TOOL_OPTIONS",
            "JDK_JAVA_OPTIONS",
            "_JAVA_OPTIONS",
            "SPOILS_JAVA_OPTS")) {
      shell.environment.put(variable, "");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OMP_NUM_THREADS, 1, run, 32",
    "SLURM_CPUS_PER_TASK, 8, run, 8",
    "SLURM_CPUS_ON_NODE, 6, run, 6",
    "SLURM_CPUS_ON_NODE, 128, run, 64",
    "SLURM_CPUS_PER_TASK, 8, run --threads 3, 3",
    "SLURM_CPUS_PER_TASK, 8, run --threads=3, 3",
    "SLURM_CPUS_PER_TASK, 8, run --threads 500, 8",
    "SLURM_CPUS_PER_TASK, many, run --threads 0, 32",
    "SLURM_CPUS_PER_TASK, 08, run --threads 99999999999999999999, 32"
  })
  void theCpusAreTheJobs(String variable, String value, String arguments, int cpus)
      throws Exception {
    shell.environment.put(variable, value);
    assertThat(cpus(arguments)).isEqualTo(cpus);
  }

  @Test
  void withoutNprocTheCpusAreThoseOnline() throws Exception {
    shell.fake("nproc", "exit 127");
    assertThat(cpus("run")).isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource({
    "-Dunrelated, -XX:+UseSerialGC -Xmn26m -Xms58m -XX:MaxRAMPercentage=50",
    "-Xmx8g, -XX:+UseSerialGC -Xmn26m -Xms58m -XX:MaxRAMPercentage=50",
    "-Xmx40m, -XX:+UseSerialGC -XX:MaxRAMPercentage=50",
    "-Xms1g, -XX:+UseSerialGC -XX:MaxRAMPercentage=50",
    "-XX:MaxRAMPercentage=80, -XX:+UseSerialGC",
    "\"-XX:+UseZGC\", -XX:MaxRAMPercentage=50",
    "-XX:VMOptionsFile=site, ''"
  })
  void aDefaultGivesWayOnlyToAFlagThatContradictsIt(String flag, String defaults) throws Exception {
    shell.environment.put("JAVA_TOOL_OPTIONS", flag);
    List<String> heapFlags = launch().takeWhile(word -> !word.contains("PerfData")).toList();
    assertThat(String.join(" ", heapFlags)).isEqualTo(defaults);
  }

  @Test
  void twoCollectorsAreNamed() throws Exception {
    shell.environment.put("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC");
    shell.environment.put("SPOILS_JAVA_OPTS", "-XX:+UseZGC");
    shell.call(app.resolve("spoils")).refused(1, "both -XX:+UseG1GC and -XX:+UseZGC");
  }

  @ParameterizedTest
  @CsvSource({"de_DE.ISO-8859-1, de_DE.ISO-8859-1", "C, en_US.UTF-8", "UTF-8, en_US.UTF-8"})
  void onlyALocaleThatFailsIsReplacedAndByOneThatIsInstalled(String named, String chosen)
      throws Exception {
    shell.fake(
        "locale",
        "case $LC_ALL in de_DE.* | en_US.*) echo ${LC_ALL#*.} ;; *) echo US-ASCII ;; esac");
    shell.environment.put("LC_ALL", named);
    assertThat(launch()).endsWith("LC_ALL=" + chosen);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "usr/lib/jvm/temurin-25",
        "opt/homebrew/opt/openjdk/libexec/openjdk.jdk/Contents/Home",
        "usr/local/opt/openjdk@25/libexec/openjdk.jdk/Contents/Home",
        "Library/Java/JavaVirtualMachines/temurin-25.jdk/Contents/Home",
        "my home/Library/Java/JavaVirtualMachines/temurin-25/Contents/Home"
      })
  void aJdkIsFoundInEachUsualPlace(String place) throws Exception {
    Path jdk = Launcher.fakeJdk(root.resolve(place), "25");
    assertThat(findJdk().succeeded().out()).isEqualTo(jdk + "\n");
  }

  @Test
  void java25IsPreferredToALaterOne() throws Exception {
    String brew = "opt/homebrew/opt/%s/libexec/openjdk.jdk/Contents/Home";
    Path later = Launcher.fakeJdk(root.resolve(brew.formatted("openjdk")), "26.0.1");
    assertThat(findJdk().succeeded().out()).isEqualTo(later + "\n");
    Path tested = Launcher.fakeJdk(root.resolve("my home/.jdks/temurin-25"), "25.0.3");
    assertThat(findJdk().succeeded().out()).isEqualTo(tested + "\n");
  }

  @Test
  void macOsIsAskedAndItsAnswerIsChecked() throws Exception {
    Path jdk = Launcher.fakeJdk(root.resolve("odd place"), "26.0.1");
    Launcher.script(root.resolve("usr/libexec/java_home"), "echo '" + jdk + "'");
    assertThat(findJdk().succeeded().out()).isEqualTo(jdk + "\n");
    Launcher.fakeJdk(jdk, "21.0.4");
    assertThat(findJdk().status()).isOne();
  }

  private Stream<String> launch() throws Exception {
    return shell.call(app.resolve("spoils"), "run", "--threads", 1).succeeded().out().lines();
  }

  private int cpus(String arguments) throws Exception {
    String commands = ". app/launcher/memory.sh; count_cpus  " + arguments + "; echo $cpus";
    Spoils result = shell.call("sh", "-euc", commands, root).succeeded();
    assertThat(result.err()).isEmpty();
    return Integer.parseInt(result.out().strip());
  }

  /** Searches the stand-in machine, whose JAVA_HOME is too old and whose PATH has no Java. */
  private Spoils findJdk() throws Exception {
    shell.environment.put("JAVA_HOME", Launcher.fakeJdk(root.resolve("old"), "17.0.2").toString());
    shell.environment.put("HOME", root.resolve("my home").toString());
    String commands =
        """
        . app/launcher/jdk.sh
        resolve() { resolved=none; }
        find_jdk javac clone "$0" && echo "$jdk"
        """;
    return shell.call("sh", "-euc", commands, root);
  }
}
