package spoils.market;

import java.util.Collections;
import java.util.List;
import spoils.kernel.StageGame;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Key.Shape;
import spoils.settings.Settings;
import spoils.settings.Value;

/** The keys that several kinds of market share, and how they bear on each other. */
public final class MarketKeys {
  /** If a study leaves it out, it follows from the keys that have a number for each firm. */
  public static final Key FIRMS =
      Key.number("firms", Domain.whole(2, StageGame.MAX_FIRMS), 2).withoutDefault();

  public static final Key PERSISTENCE =
      Key.optional("persistence", Domain.numbers("from 0 to 1", x -> x >= 0 && x <= 1));
  public static final Key MOVES =
      Key.word("moves", List.of("simultaneous", "alternating"), "simultaneous");

  /**
   * The keys that link one period to the next. Every market has them, and no benchmark depends on
   * them.
   */
  public static final List<Key> DYNAMICS = List.of(PERSISTENCE, MOVES);

  public static final Key SHOCKS = Key.of("shocks", Shape.LIST, Domain.ANY, Value.of(0));
  public static final Key COST_SHOCKS = Key.of("cost_shocks", Shape.LIST, Domain.ANY, Value.of(0));
  public static final Key PRICE_GRID = Key.optional("price_grid", Shape.GRID, Domain.NOT_NEGATIVE);

  private static final List<String> DERIVED_GRID = List.of("prices", "extension");

  private MarketKeys() {}

  /** The keys that say the same thing as {@code key}, and so exclude it. */
  public static List<String> alternativesTo(String key) {
    if (key.equals(PRICE_GRID.name())) {
      return DERIVED_GRID;
    }
    return DERIVED_GRID.contains(key) ? List.of(PRICE_GRID.name()) : List.of();
  }

  /** See {@link MarketType#normalise}. */
  static Settings normalise(List<Key> keys, Settings given) {
    List<String> perFirm =
        keys.stream().filter(key -> key.shape() == Shape.PER_FIRM).map(Key::name).toList();
    int firms = firms(perFirm, given, keys.contains(FIRMS));
    Settings settings = given;
    for (String key : perFirm) {
      if (given.numbers(key).size() == 1) {
        settings =
            settings.with(key, new Value.Numeric(Collections.nCopies(firms, given.number(key))));
      }
    }
    if (given.has(PRICE_GRID.name())) {
      settings = settings.without(DERIVED_GRID.toArray(String[]::new));
    }
    for (Key key : keys) {
      if (key.follows().isPresent() && !settings.has(key.name())) {
        settings = settings.with(key.name(), key.follows().get().apply(settings));
      }
    }
    return keys.contains(FIRMS) ? settings.with(FIRMS.name(), Value.of(firms)) : settings;
  }

  private static int firms(List<String> perFirm, Settings given, boolean anyNumber) {
    int firms = given.has(FIRMS.name()) ? (int) given.number(FIRMS.name()) : 2;
    String reason = "";
    if (!anyNumber) {
      reason = "this market has 2 firms";
    } else if (given.has(FIRMS.name())) {
      reason = "firms is " + firms;
    }
    for (String key : perFirm) {
      int count = given.numbers(key).size();
      if (count > 1 && reason.isEmpty()) {
        firms = count;
        reason = key + " has " + count;
      } else if (count > 1 && count != firms) {
        throw new BadSetting(
            key,
            "%s is %s numbers, but %s; give one number for each firm, or one for all"
                .formatted(given.get(key).text(), count, reason));
      }
    }
    return firms;
  }
}
