package spoils.cli;

/**
 * Loads the Vector API after start-up. Naming it with {@code --add-modules} would make Java print a
 * warning before every command, and no option turns that off.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /**
   * Needs {@code jdk.internal.module} exported, as the launcher does. Does nothing in the training
   * run of the AOT cache, which Java refuses to make once a module has been loaded late.
   */
  static void load() {
    if (!Training.ON && ModuleLayer.boot().findModule(NAME).isEmpty()) {
      try {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
      } catch (ReflectiveOperationException unavailable) {
        // The kernel will find the module missing, say so, and use its scalar scans.
      }
    }
  }
}
