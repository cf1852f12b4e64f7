package spoils.study.toml;

import java.util.List;

/** The studies that ship with the program. Each is a resource beside this class. */
public final class BuiltInStudies {
  public static final List<String> NAMES =
      List.of(
          "main",
          "high-exploration",
          "alpha",
          "no-memory",
          "alternative-costs",
          "paper",
          "calvano",
          "calvano-costs",
          "calvano-firms",
          "calvano-shocks",
          "imperfect-monitoring",
          "three-firms");

  private BuiltInStudies() {}
}
