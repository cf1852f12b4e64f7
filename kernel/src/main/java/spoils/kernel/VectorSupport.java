package spoils.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.util.Optional;

/** Decides once whether vector scans would be compiled to vector instructions in this JVM. */
final class VectorSupport {
  static final Optional<String> OBSTACLE = findObstacle();

  private VectorSupport() {}

  private static Optional<String> findObstacle() {
    // HotSpot with C2 calls itself a server VM. Other JVMs, such as OpenJ9, have none of the
    // options read below, and so would pass every check.
    String jvm = System.getProperty("java.vm.name", "this JVM");
    if (!jvm.contains("Server VM")) {
      return Optional.of(jvm + " has no C2 compiler, and without it vectors are emulated slowly");
    }
    int bits;
    try {
      bits = VectorScanner.bits();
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
        || System.getProperty("java.vm.info", "").contains("interpreted")) {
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
