package spoils.cli;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.Optional;

/**
 * Gives the slow, optimising compiler only our own code and what it inlines; on the rest it spent a
 * second while the kernel waited. The directives are added after start-up, since Java announces
 * those on its command line, and silencing that would also silence the reason of a failed start.
 */
final class CompilerDirectives {
  private static volatile Optional<String> failure = Optional.empty();

  private CompilerDirectives() {}

  /** Needs the package opened, as the launcher does. The public way, through JMX, takes 0.2 s. */
  static void add() {
    String file = System.getProperty("spoils.directives", "");
    if (file.isEmpty()) {
      return;
    }
    try {
      // This loads the native library behind the commands.
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      Class<?> commands = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
      Method instance = commands.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
      instance.setAccessible(true);
      execute.setAccessible(true);
      String reply =
          String.valueOf(
              execute.invoke(instance.invoke(null), "Compiler.directives_add \"" + file + "\""));
      if (!reply.contains("directives added")) {
        failure = Optional.of(file + " could not be read");
      }
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unavailable) {
      failure = Optional.of("this Java does not take them");
    }
  }

  /** Why they were not added, if they were meant to be. */
  static Optional<String> failure() {
    return failure;
  }
}
