package spoils.study;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.kernel.StageGame;
import spoils.learning.ExplorationKeys;
import spoils.learning.LearningKeys;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.StateKeys;
import spoils.settings.Key;
import spoils.settings.Value;

/** The keys that a study of some market can write. */
public final class Keys {
  /**
   * Sweeps multiply in this order, which numbers the cells, so it never changes. Any other key of
   * the learning comes after these.
   */
  private static final List<String> SWEEP_ORDER =
      List.of(
          """
          alpha beta nu delta memory initial_q stable_periods max_periods observe initial_low
          initial_high exploration epsilon temperature update horizon rematch epsilon_floor
          shocks_observed strategy average_last
          """
              .split("\\s+"));

  /** So many of them come with their suffixes before all others. */
  private static final int RATES = 4;

  /** The keys of the learning without suffixes, in the order of sweeps. */
  public static final List<Key> LEARNING =
      LearningKeys.ALL.stream()
          .sorted(
              Comparator.comparing(
                  key ->
                      SWEEP_ORDER.contains(key.name())
                          ? SWEEP_ORDER.indexOf(key.name())
                          : SWEEP_ORDER.size()))
          .toList();

  private Keys() {}

  /** Those with their suffixes too, and with the market's β. */
  public static List<Key> ofLearning(MarketType type) {
    return Stream.of(LEARNING.subList(0, RATES), LEARNING.subList(RATES, LEARNING.size()))
        .flatMap(some -> Stream.concat(some.stream(), suffixed(some)))
        .map(
            key ->
                key.name().equals(ExplorationKeys.BETA.name())
                    ? key.withDefault(Value.of(type.beta()))
                    : key)
        .toList();
  }

  /** Those, and any of some names that is the own key of a later firm. */
  public static List<Key> ofLearning(MarketType type, Collection<String> names) {
    List<Key> declared = ofLearning(type);
    return Stream.concat(declared.stream(), ofLaterFirms(declared, names).stream()).toList();
  }

  /** The type with the keys that some names stand for: those of later firms, and of variables. */
  public static MarketType declare(MarketType type, Collection<String> names) {
    MarketType widened = type.with(ofLaterFirms(type.keys(), names));
    return type.takesRules() ? StateKeys.declare(widened, names) : widened;
  }

  /**
   * The keys that some names stand for, where they give a firm after the first ones what {@code
   * declared} keys give those. Each comes with its rivals.
   */
  private static List<Key> ofLaterFirms(List<Key> declared, Collection<String> names) {
    List<Key> suffixable =
        declared.stream()
            .filter(key -> Key.firmOf(key.name()) < 0 && !key.is(Key.Trait.PARAMETER))
            .filter(key -> Key.named(declared, Key.suffixed(key.name(), 0)).isPresent())
            .toList();
    return names.stream()
        .map(Key::firmOf)
        .filter(firm -> firm >= MarketKeys.FIRST_FIRMS && firm < StageGame.MAX_FIRMS)
        .distinct()
        .sorted()
        .flatMap(firm -> suffixable.stream().map(key -> key.ofFirm(firm)))
        .filter(
            key -> names.contains(key.name()) || key.rivals().stream().anyMatch(names::contains))
        .toList();
  }

  /** Those of the market, and then those of the learning. */
  public static List<Key> all(MarketType type) {
    return Stream.concat(type.keys().stream(), ofLearning(type).stream()).toList();
  }

  private static Stream<Key> suffixed(List<Key> keys) {
    return IntStream.range(0, MarketKeys.FIRST_FIRMS)
        .boxed()
        .flatMap(
            firm ->
                keys.stream().filter(key -> key.is(Key.Trait.SUFFIX)).map(key -> key.ofFirm(firm)));
  }
}
