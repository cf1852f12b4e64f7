package spoils.market;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.kernel.StageGame;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Key.Shape;
import spoils.settings.Settings;
import spoils.settings.Value;

/** The keys that several kinds of market share, and how they bear on each other. */
public final class MarketKeys {
  /**
   * The firms that have columns and figures of their own, and whose suffixes are always declared.
   * Those of any other are declared where a study writes them.
   */
  public static final int FIRST_FIRMS = 6;

  /** If a study leaves it out, it follows from the keys that have a number for each firm. */
  public static final Key FIRMS =
      Key.number("firms", Domain.whole(2, StageGame.MAX_FIRMS), 2)
          .withoutDefault()
          .labelled("Number of firms")
          .hinting(
              "the number of firms is firms, under [market]",
              "players",
              "agents",
              "n_firms",
              "num_firms");

  public static final Key PERSISTENCE =
      Key.optional("persistence", Domain.SHARE)
          .labelled("Persistence of the shock")
          .with(Key.Trait.NEEDS_SHOCKS)
          .hinting(
              "the chance that a shock stays is persistence, under [market]",
              "rho",
              "ρ",
              "autocorrelation");
  public static final Key MOVES =
      Key.word("moves", List.of("simultaneous", "alternating"), "simultaneous")
          .labelled("Timing of moves")
          .hinting(
              "firms move in turn with moves = \"alternating\", under [market]",
              "timing",
              "sequential",
              "asynchronous",
              "alternating");

  public static final Key NOISE =
      Key.of("noise", Shape.FORMULA, Domain.NOT_NEGATIVE, Value.of(0))
          .labelled("Noise in profits")
          .hinting(
              "the standard deviation of the error in profits is noise, under [market]",
              "sigma",
              "σ",
              "noise_sd",
              "noise_std",
              "reward_noise");

  public static final Key NOISE_SHAPE =
      Key.word("noise_shape", List.of("normal", "uniform"), "normal")
          .onlyIf(NOISE::actsIn, "with no noise; add noise, or leave the key out");

  /**
   * The keys that bear on learning alone. Every market has them, and no benchmark depends on them.
   */
  public static final List<Key> DYNAMICS = List.of(PERSISTENCE, MOVES, NOISE, NOISE_SHAPE);

  public static final Key PLAYED =
      Key.formula("played")
          .labelled("Rule")
          .with(Key.Trait.RULE)
          .hinting(
              "a rule is a formula for the action that takes effect, such as played = \"min(p,"
                  + " 1.7)\" under [market]",
              "cap",
              "price_cap",
              "ceiling",
              "floor",
              "price_floor",
              "quota",
              "rule",
              "regulation");

  /** That, and each firm's own. */
  static final List<Key> RULES =
      Stream.concat(Stream.of(PLAYED), IntStream.range(0, FIRST_FIRMS).mapToObj(PLAYED::ofFirm))
          .toList();

  public static final Key SHOCKS = Key.of("shocks", Shape.LIST, Domain.ANY, Value.of(0));
  public static final Key COST_SHOCKS = Key.of("cost_shocks", Shape.LIST, Domain.ANY, Value.of(0));
  public static final Key CHANCES =
      Key.optional(
              "chances",
              Shape.SEQUENCE,
              Domain.numbers("above 0 and at most 1", x -> x > 0 && x <= 1))
          .labelled("Chances of the shocks")
          .with(Key.Trait.NEEDS_SHOCKS)
          .neutralIf(value -> Chances.of(value.numbers()).equal())
          .hinting(
              "each shock's chance is in chances, under [market]",
              "probability",
              "probabilities",
              "probs",
              "weights");
  public static final Key PRICE_GRID = Key.optional("price_grid", Shape.GRID, Domain.NOT_NEGATIVE);
  public static final Key QUANTITIES = Key.optional("quantities", Shape.GRID, Domain.NOT_NEGATIVE);

  // The size and the reach of a grid that follows the benchmarks.
  public static final Key PRICES =
      Key.number("prices", Domain.whole(2, StageGame.MAX_ACTIONS), 15)
          .excluding("the grid", "price_grid");
  public static final Key EXTENSION =
      Key.number("extension", Domain.NOT_NEGATIVE, 0.1).excluding("the grid", "price_grid");

  private MarketKeys() {}

  /** Each firm's marginal cost. A series runs along this key. */
  public static Key costs(double fallback) {
    return Key.perFirm(MarketType.COSTS, Domain.NOT_NEGATIVE, fallback)
        .hinting(
            "marginal costs are costs, under [market]", "mc", "marginal_cost", "marginal_costs");
  }

  /** See {@link MarketType#normalise}. */
  static Settings normalise(List<Key> keys, Settings given) {
    List<String> perFirm =
        keys.stream()
            .filter(key -> key.shape() == Shape.PER_FIRM && given.has(key))
            .map(Key::name)
            .toList();
    int firms = firms(perFirm, given, keys.contains(FIRMS));
    Settings settings = Shocks.rising(given);
    for (String key : perFirm) {
      if (given.numbers(key).size() == 1) {
        settings =
            settings.with(key, new Value.Numeric(Collections.nCopies(firms, given.number(key))));
      }
    }
    for (Key key : keys) {
      // A key with no default is there because a study gave it, and so replaces its rivals.
      if (key.fallback().isEmpty() && given.has(key)) {
        settings = settings.without(key.rivals());
      }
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
