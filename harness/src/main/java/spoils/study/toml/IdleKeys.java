package spoils.study.toml;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import spoils.study.KeyEffects;

/** Finds the lines of a study whose key has an effect in none of its cells. */
final class IdleKeys {
  private record Use(int line, String key) {}

  private final Set<Use> acting = new HashSet<>();
  private final Map<Use, String> idle = new LinkedHashMap<>();

  void add(ToIntFunction<String> line, KeyEffects effects) {
    effects.acting().forEach(key -> acting.add(new Use(line.applyAsInt(key), key)));
    effects.idle().forEach((key, reason) -> idle.put(new Use(line.applyAsInt(key), key), reason));
  }

  void refuse(Mistakes mistakes) {
    idle.forEach(
        (use, reason) -> {
          boolean written = use.line() > 0;
          if (written && !acting.contains(use)) {
            mistakes.add(use.line(), use.key(), "has no effect " + reason);
          }
        });
  }
}
