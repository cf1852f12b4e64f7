package spoils.store.manifest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.Stream;
import spoils.kernel.KernelChoice;
import spoils.text.Names;

/**
 * What last computed runs for a folder. Results do not depend on it.
 *
 * @param commit of the sources, with "-dirty" if they had been edited
 * @param started when that command began, in UTC
 * @param seconds how long it played runs
 */
public record Provenance(
    String productVersion,
    String commit,
    String jvm,
    String cpu,
    String kernel,
    int vectorBits,
    int threads,
    String started,
    double seconds) {

  static final String UNKNOWN = "unknown";

  public static Provenance now(KernelChoice kernel, int threads) {
    return new Provenance(
        version(),
        System.getProperty("spoils.commit", UNKNOWN),
        System.getProperty("java.vm.name") + " " + Runtime.version(),
        processor(),
        Names.word(kernel.resolve()),
        kernel.vectorBits(),
        threads,
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        0);
  }

  /** The version of this build. */
  public static String version() {
    return Objects.requireNonNullElse(
        Provenance.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  public Provenance took(double time) {
    return new Provenance(
        productVersion, commit, jvm, cpu, kernel, vectorBits, threads, started, time);
  }

  /** Whether the runs come from the plain kernel, which may break an exact tie differently. */
  public boolean plain() {
    return kernel.equals("plain");
  }

  /** One that plays these runs again to the bit, on any machine. */
  public KernelChoice replayKernel() {
    return plain() ? KernelChoice.PLAIN : KernelChoice.AUTO;
  }

  private static String processor() {
    String architecture = System.getProperty("os.arch", "unknown");
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(architecture);
    } catch (IOException | UncheckedIOException notLinux) {
      return architecture;
    }
  }
}
