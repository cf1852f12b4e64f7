package spoils.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A width is fixed when a JVM starts, so each case has a JVM of its own. */
class VectorWidthTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";
  private static final String PLAY = "-Dplay=true";

  /** Prints the kernel that AUTO chose, its width, and on request a digest of some runs. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      // HotSpot ignores -Djava.vm.name.
      String jvm = System.getProperty("pose.as");
      if (jvm != null) {
        System.setProperty("java.vm.name", jvm);
      }
      KernelChoice auto = KernelChoice.valueOf(System.getProperty("choice", "AUTO"));
      System.out.println(auto.resolve() + " " + auto.vectorBits());
      if (Boolean.getBoolean("play")) {
        System.out.println(digest(auto.resolve()));
      }
      try {
        Simulator.open(KernelChoice.VECTOR).close();
      } catch (UnsupportedOperationException refused) {
        System.out.println(refused.getMessage());
      }
    }
  }

  private static int scalarDigest;

  @BeforeAll
  static void playOnTheScalarKernel() {
    scalarDigest = digest(KernelChoice.SCALAR);
  }

  /** Without {@code -Dfull.tests}, only a width that few machines would else play. */
  static IntStream widths() {
    return System.getProperty("full.tests") == null
        ? IntStream.of(128)
        : IntStream.of(128, 256, 512);
  }

  /** A width that the hardware lacks is emulated: slowly, but with the same code. */
  @ParameterizedTest
  @MethodSource("widths")
  void everyWidthGivesTheScalarKernelsBits(int bits) throws Exception {
    assertThat(probe(MODULE, PLAY, "-Dspoils.vector.bits=" + bits))
        .containsExactly("VECTOR " + bits, "" + scalarDigest);
  }

  @Test
  void everyEnginePlaysWithoutTheModule() throws Exception {
    assertThat(probe(PLAY)).startsWith("SCALAR 0", "" + scalarDigest);
  }

  @ParameterizedTest
  @CsvSource({
    "-Dno.module, -Dnothing.else, --add-modules jdk.incubator.vector",
    MODULE + ", -XX:TieredStopAtLevel=1, C2 compiler is off",
    MODULE + ", -XX:CompilationMode=quick-only, C2 compiler is off",
    MODULE + ", -Dpose.as=Eclipse OpenJ9 VM, Eclipse OpenJ9 VM has no C2 compiler",
    MODULE + ", -Dpose.as=OpenJDK 64-Bit Zero VM, Zero VM has no C2 compiler"
  })
  void theFallbackSaysWhy(String flag, String other, String reason) throws Exception {
    List<String> lines = probe(flag, other);
    assertThat(lines.getFirst()).isEqualTo("SCALAR 0");
    assertThat(lines.getLast()).startsWith("the vector kernel cannot be used").contains(reason);
  }

  @ParameterizedTest
  @CsvSource({"-XX:UseAVX=1, AUTO", "-Dos.arch=ppc64le, VECTOR"})
  @EnabledIfSystemProperty(named = "os.arch", matches = "amd64|x86_64")
  void vectorsAreUsedOnlyWhereTheyAreKnownToCompile(String flag, String choice) throws Exception {
    assertThat(probe(MODULE, flag, "-Dchoice=" + choice)).containsExactly("SCALAR 0");
  }

  private static int digest(KernelChoice choice) {
    int digest = 0;
    try (Simulator simulator = Simulator.open(choice)) {
      for (long seed = 0; seed < 25; seed++) {
        simulator.run(Games.random(seed), seed);
        digest = 31 * digest + Games.fingerprint(simulator).hashCode();
      }
    }
    try (Simulator simulator = Simulator.open(choice)) {
      for (long seed = 0; seed < 12; seed++) {
        simulator.run(Scenarios.random(seed, seed > 2), seed);
        digest = 31 * digest + Arrays.hashCode(Scenarios.fingerprint(simulator));
        simulator.run(Scenarios.dynamic(seed), seed);
        digest = 31 * digest + Arrays.hashCode(Scenarios.fingerprint(simulator));
        digest =
            31 * digest + Arrays.hashCode(Crowds.fingerprint(simulator, Crowds.random(seed), seed));
      }
      digest =
          31 * digest + Arrays.hashCode(Crowds.fingerprint(simulator, Crowds.memoryless(1), 1));
    }
    return digest;
  }

  private static List<String> probe(String... flags) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    Process java =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    List<String> lines = new String(java.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(java.waitFor()).isZero();
    return lines;
  }
}
