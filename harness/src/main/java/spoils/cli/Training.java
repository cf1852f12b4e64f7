package spoils.cli;

import spoils.study.toml.BuiltInStudies;

/** The run from which {@code scripts/aot-cache} records the classes that commands load. */
final class Training {
  static final boolean ON = Boolean.getBoolean("spoils.training");

  private Training() {}

  /** Loads what its study cannot, as that has one type of market. */
  static void widen() {
    if (ON) {
      BuiltInStudies.parsed("hotelling");
      BuiltInStudies.parsed("first_price");
    }
  }
}
