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
import spoils.run.Memory;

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
            "SLURM_MEM_PER_NODE",
            "SLURM_MEM_PER_CPU",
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
    "-Dunrelated, -XX:+UseSerialGC -Xmn26m -Xms58m CEILING",
    "-Xmx8g, -XX:+UseSerialGC -Xmn26m -Xms58m CEILING",
    "-Xmx40m, -XX:+UseSerialGC CEILING",
    "-Xms1g, -XX:+UseSerialGC CEILING",
    "-XX:MaxRAMPercentage=80, -XX:+UseSerialGC",
    "\"-XX:+UseZGC\", CEILING",
    "-XX:VMOptionsFile=site, ''"
  })
  void aDefaultGivesWayOnlyToAFlagThatContradictsIt(String flag, String defaults) throws Exception {
    shell.environment.put("JAVA_TOOL_OPTIONS", flag);
    shell.environment.put("SLURM_MEM_PER_NODE", "400");
    String ceiling = "-XX:MaxRAMPercentage=97 -XX:ErgoHeapSizeLimit=200m";
    List<String> heapFlags = launch().takeWhile(word -> !word.contains("PerfData")).toList();
    assertThat(String.join(" ", heapFlags)).isEqualTo(defaults.replace("CEILING", ceiling));
  }

  @ParameterizedTest
  @CsvSource({
    "MEM_PER_NODE=2048 CPUS_ON_NODE=4, 2048",
    "MEM_PER_CPU=512 CPUS_ON_NODE=4 CPUS_PER_TASK=3, 2048",
    "MEM_PER_CPU=512, 512",
    "MEM_PER_NODE=100 MEM_PER_CPU=8000, 8000",
    "MEM_PER_NODE=8000 MEM_PER_CPU=100, 8000",
    "MEM_PER_NODE=0, ''",
    "MEM_PER_NODE=-1 MEM_PER_CPU=lots, ''",
    "MEM_PER_NODE=99999999999999999999, ''"
  })
  void slurmGrantsMemoryByNodeOrByCpu(String variables, String megabytes) throws Exception {
    for (String each : variables.split(" ", -1)) {
      String[] nameAndValue = each.split("=", 2);
      shell.environment.put("SLURM_" + nameAndValue[0], nameAndValue[1]);
    }
    assertThat(memory()).isEqualTo(megabytes);
  }

  @Test
  void theTightestLimitOfTheMachineAndOfAnyEnclosingControlGroupCounts() throws Exception {
    write("proc/meminfo", "MemTotal:       8192000 kB");
    assertThat(memory()).isEqualTo("8000");

    write("proc/self/cgroup", "0::/job/step");
    write("sys/fs/cgroup/job/step/memory.max", "max");
    write("sys/fs/cgroup/job/memory.max", String.valueOf(500L << 20));
    write("sys/fs/cgroup/memory.max", String.valueOf(900L << 20));
    assertThat(memory()).isEqualTo("500");

    write("proc/self/cgroup", "3:cpu:/other\n2:memory:/job/step");
    write("sys/fs/cgroup/memory/job/step/memory.limit_in_bytes", "9223372036854771712");
    write("sys/fs/cgroup/memory/job/memory.limit_in_bytes", String.valueOf(300L << 20));
    assertThat(memory()).isEqualTo("300");
  }

  @ParameterizedTest
  @ValueSource(longs = {10, 200, 300, 1500})
  void theMemoryThatIsNamedForAHeapBringsThatHeap(long megabytes) throws Exception {
    long named = Math.ceilDiv(Memory.withHeap(megabytes << 20), 1 << 20);
    shell.environment.put("SLURM_MEM_PER_NODE", String.valueOf(named));
    assertThat(launch())
        .contains("-Dspoils.memory=" + named)
        .containsAnyOf(
            "-XX:ErgoHeapSizeLimit=" + megabytes + "m",
            "-XX:ErgoHeapSizeLimit=" + (megabytes + 1) + "m");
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

  private String memory() throws Exception {
    String commands = ". app/launcher/memory.sh; find_memory \"$0\"; echo \"$memory\"";
    Spoils result = shell.call("sh", "-euc", commands, root).succeeded();
    assertThat(result.err()).isEmpty();
    return result.out().strip();
  }

  private void write(String path, String text) throws Exception {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text + "\n");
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
