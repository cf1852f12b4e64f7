package spoils.kernel.internal.vectorization;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.util.Optional;

/** Decides once whether vector scans would be compiled to vector instructions in this JVM. */
public final class VectorSupport {
  /** Why this JVM cannot compile vectors at all, if it cannot. */
  public static final Optional<String> MISSING = findMissing();

  /** That, or why some vector operations may be emulated on this processor. */
  public static final Optional<String> OBSTACLE = MISSING.or(VectorSupport::checkProcessor);

  private VectorSupport() {}

  /** Without AVX2, for one, masks are not compiled, and Boltzmann rows take six times as long. */
  private static Optional<String> checkProcessor() {
    String architecture = System.getProperty("os.arch", "unknown");
    return switch (architecture) {
      case "aarch64" -> Optional.empty();
      case "amd64", "x86_64" ->
          option("UseAVX", 2) >= 2
              ? Optional.empty()
              : Optional.of("this processor or JVM has no AVX2, and without it vectors are slower");
      default ->
          Optional.of(
              "vectors are known to compile only on x86-64 and aarch64, not on " + architecture);
    };
  }

  private static Optional<String> findMissing() {
    // HotSpot with C2 calls itself a server VM. Other JVMs, such as OpenJ9, have none of the
    // options read below, and so would pass every check.
    String jvm = System.getProperty("java.vm.name", "this JVM");
    if (!jvm.contains("Server VM")) {
      return Optional.of(jvm + " has no C2 compiler, and without it vectors are emulated slowly");
    }
    int bits;
    try {
      bits = Species.BITS;
    } catch (LinkageError missing) {
      return Optional.of("Java was started without --add-modules jdk.incubator.vector");
    }
    if (bits < 128 || option("MaxVectorSize", 16) < 16 || option("UseSSE", 4) < 4) {
      return Optional.of("this processor or JVM has no 128-bit integer vectors");
    }
    if (!ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)) {
      return Optional.of("vector scans need a little-endian processor");
    }
    if (option("TieredStopAtLevel", 4) < 4
        || System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*")) {
      return Optional.of("the C2 compiler is off, and without it vectors are emulated slowly");
    }
    return Optional.empty();
  }

  /** A numeric HotSpot option, or {@code otherwise} where the JVM has none or will not tell. */
  private static int option(String name, int otherwise) {
    try {
      return Integer.parseInt(
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption(name)
              .getValue());
    } catch (IllegalArgumentException | LinkageError unknown) {
      return otherwise;
    }
  }
}
