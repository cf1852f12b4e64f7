package spoils.study;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.market.MarketType;
import spoils.settings.Key;

/**
 * The keys that a study names itself, under {@code [parameters]}. They join those of its market.
 */
public final class Parameters {
  private Parameters() {}

  /** The type with a key for each of these names. */
  public static MarketType declare(MarketType type, List<String> names) {
    if (names.isEmpty()) {
      return type;
    }
    Set<String> taken =
        Stream.concat(Keys.all(type).stream().map(Key::name), Stream.of(Cell.SEEN))
            .collect(Collectors.toSet());
    return type.with(
        names.stream()
            .map(name -> Key.parameter(name, taken.contains(name) || isOfALaterFirm(name, taken)))
            .toList());
  }

  private static boolean isOfALaterFirm(String name, Set<String> keys) {
    return Key.firmOf(name) >= 0 && keys.contains(Key.suffixed(Key.withoutSuffix(name), 0));
  }

  public static List<Key> of(MarketType type) {
    return type.keys().stream().filter(key -> key.is(Key.Trait.PARAMETER)).toList();
  }
}
