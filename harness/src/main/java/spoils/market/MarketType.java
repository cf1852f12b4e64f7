package spoils.market;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;

/**
 * A kind of market that a study can name.
 *
 * @param keys those of its table, which include the pair {@link #COSTS}. Those of {@link
 *     MarketKeys#DYNAMICS} are added, and {@link MarketKeys#PLAYED} unless it comes from a file.
 * @param beta the decay of exploration in its baseline. A larger cell takes a smaller one.
 * @param factory builds a market, or throws {@link BadSetting}
 * @param example values for the keys that a study must give, with which other keys can be checked
 */
public record MarketType(
    String name,
    List<Key> keys,
    double beta,
    Function<Settings, Market> factory,
    Supplier<Settings> example) {
  /** The key that every market has, and along which a series runs. */
  public static final String COSTS = "costs";

  public MarketType {
    keys =
        Stream.of(keys, MarketKeys.DYNAMICS, takesRules(keys) ? MarketKeys.RULES : List.<Key>of())
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  private static boolean takesRules(List<Key> keys) {
    return keys.stream().noneMatch(key -> key.shape() == Key.Shape.FILE);
  }

  /** Whether it can have a rule, variables and signals. */
  public boolean takesRules() {
    return takesRules(keys);
  }

  /** For a market that has a default for all that it needs. */
  public MarketType(String name, List<Key> keys, double beta, Function<Settings, Market> factory) {
    this(name, keys, beta, factory, () -> new Settings(Map.of()));
  }

  /** This type with further keys. */
  public MarketType with(List<Key> more) {
    return new MarketType(
        name, Stream.concat(keys.stream(), more.stream()).toList(), beta, factory, example);
  }

  /** Whether formulas give its profits. */
  public boolean hasFormulas() {
    return keys.stream()
        .filter(key -> !key.is(Key.Trait.RULE) && !key.is(Key.Trait.STATE))
        .anyMatch(key -> key.shape() == Key.Shape.FORMULA && !key.takesNumbers());
  }

  /** The market's baseline. */
  public Settings defaults() {
    return Settings.defaults(keys).with(example.get().values());
  }

  /**
   * The one form of all settings that describe the same market: with the number of firms, a number
   * for each firm, the defaults that follow from other keys, and no key that another replaces.
   * Throws {@link BadSetting} if they clash.
   */
  public Settings normalise(Settings given) {
    return MarketKeys.normalise(keys, given);
  }

  /** The market of a new study. Throws {@link BadSetting} if it is not worth playing. */
  public Market create(Settings settings) {
    Market market = restore(settings);
    if (!market.chances().equal() && settings.has(MarketKeys.PERSISTENCE)) {
      throw new BadSetting(
          MarketKeys.PERSISTENCE.name(),
          "shocks that persist are equally likely; leave out persistence, or their chances");
    }
    market.check();
    return market;
  }

  /** The market of stored results, which no later rule may refuse. */
  public Market restore(Settings settings) {
    return factory.apply(normalise(settings));
  }
}
