package spoils.cli;

import java.util.Optional;
import spoils.kernel.KernelChoice;

/** Says where this process plays runs more slowly than it could. */
final class SlowPaths {
  private SlowPaths() {}

  static void report(KernelChoice asked, Console console) {
    if (asked.resolve() != asked) {
      KernelChoice.vectorObstacle()
          .ifPresent(why -> console.warn("using the scalar kernel: " + why));
    }
    uncached()
        .ifPresent(
            why ->
                console.say(
                    "Java started without its cache of classes, which costs a second or so: "
                        + why
                        + "."));
    CompilerDirectives.failure()
        .ifPresent(
            why ->
                console.say(
                    "Java compiles without our directives, which costs a second or so: "
                        + why
                        + "."));
  }

  /**
   * The launcher's reason, which is empty if it named a cache. Java shares no class if that fails.
   */
  private static Optional<String> uncached() {
    String reason = System.getProperty("spoils.uncached");
    if (reason == null || !reason.isEmpty()) {
      return Optional.ofNullable(reason);
    }
    return System.getProperty("java.vm.info", "").contains("sharing")
        ? Optional.empty()
        : Optional.of("it no longer fits this Java or these files");
  }
}
