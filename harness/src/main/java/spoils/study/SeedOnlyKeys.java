package spoils.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.settings.Settings;

/**
 * Keys that change nothing in a cell but its seeds: β for firms whose ε cannot fall, and what firms
 * with no memory observe. They stay in the cell's identity, since stored runs have them there.
 */
public final class SeedOnlyKeys {
  private SeedOnlyKeys() {}

  /** Whether a key, as the study wrote it, is such a one in this cell. */
  public static boolean includes(Cell cell, String key) {
    if (!key.startsWith("observe") && !key.startsWith("beta")) {
      return false;
    }
    Learning learning = cell.learning();
    return IntStream.range(0, learning.firms().size())
        .filter(learning::learns)
        .filter(
            firm ->
                Learning.source(cell.learningSettings(), key.replaceFirst("_\\d$", ""), firm)
                    .equals(Optional.of(key)))
        .allMatch(firm -> of(learning.firms().get(firm)).contains(key.replaceFirst("_\\d$", "")));
  }

  /** Such keys among one firm's settings. */
  public static List<String> of(Settings firm) {
    List<String> keys = new ArrayList<>();
    if (firm.has("epsilon") && firm.number("epsilon") <= firm.number("epsilon_floor")) {
      keys.add("beta");
    }
    if (firm.has("memory") && firm.number("memory") == 0) {
      keys.add("observe");
    }
    return keys;
  }
}
