package spoils.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import spoils.kernel.InitialQ;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.settings.Key.Condition;
import spoils.settings.Key.Domain;
import spoils.settings.Key.Trait;

/** The keys of the {@code [learning]} table. A new one is declared here and nowhere else. */
public final class LearningKeys {
  private static final Domain ALPHA = Domain.numbers("above 0 and at most 1", x -> x > 0 && x <= 1);
  private static final Domain BETA =
      Domain.numbers("0, or from 1e-15 to 1000", x -> x == 0 || (x >= 1e-15 && x <= 1000));
  private static final Domain DELTA =
      Domain.numbers("at least 0 and below 1", x -> x >= 0 && x < 1);
  private static final Domain PERIODS = Domain.whole(1, Scenario.MAX_PERIODS);

  private static final Domain EPSILON = Domain.numbers("from 0 to 1", x -> x >= 0 && x <= 1);
  private static final Domain TEMPERATURE =
      Domain.numbers("positive, from 1e-100 to 1e100", x -> x >= 1e-100 && x <= 1e100);

  private static final Condition RANDOM_START =
      new Condition(
          firm -> firm.is("initial_q", "random"),
          "with the start \"uniform_rival\"; make initial_q \"random\", or leave the key out");
  private static final Condition BOLTZMANN =
      new Condition(
          firm -> firm.is("exploration", "boltzmann"),
          "with epsilon-greedy exploration; add exploration = \"boltzmann\", or leave the key out");
  private static final Condition EPSILON_GREEDY =
      new Condition(
          firm -> firm.is("exploration", "epsilon_greedy"),
          "with Boltzmann exploration; give temperature in its place, or leave the key out");
  private static final Condition RANDOM_EXPLORATION =
      new Condition(
          firm -> firm.is("exploration", "epsilon_greedy") && firm.number("epsilon") > 0,
          "with Boltzmann exploration or with epsilon = 0; give beta in its place");
  private static final Condition NO_HORIZON =
      new Condition(
          firm -> !firm.has("horizon"),
          "beside horizon, which fixes the length of a run; keep one of the two");

  private static final Condition LEARNS =
      new Condition(Learning::learns, "for a firm that follows a rule; leave the key out");

  /** Beside a firm's keys, conditions are told how many shocks the market has, under this name. */
  static final String SHOCK_COUNT = "shock_count";

  private static final Condition SHOCKS =
      new Condition(firm -> firm.number(SHOCK_COUNT) > 1, KeyEffects.WITHOUT_SHOCKS);
  private static final Condition USES_SHOCK =
      new Condition(
          firm -> Learning.learns(firm) || firm.is("strategy", "myopic"),
          "for a firm that matches or undercuts, whatever the shock; leave the key out");

  /** The keys for each pair of a market's defaults. Every firm of every cell asks for them. */
  private static final Map<List<Object>, List<Key>> DECLARED = new ConcurrentHashMap<>();

  private LearningKeys() {}

  /** The keys without their suffixes, with the defaults that suit a market. */
  public static List<Key> declared(MarketType market) {
    return DECLARED.computeIfAbsent(
        List.of(market.beta(), market.initialQ()), _ -> declare(market.beta(), market.initialQ()));
  }

  private static List<Key> declare(double beta, InitialQ start) {
    return List.of(
        ofLearners(Key.number("alpha", ALPHA, 0.15)),
        ofLearners(Key.number("beta", BETA, beta)),
        ofLearners(Key.optional("nu", Domain.POSITIVE)).onlyIf(RANDOM_EXPLORATION),
        ofLearners(Key.number("delta", DELTA, 0.95)),
        ofLearners(Key.number("memory", Domain.whole(0, 2), 1)),
        ofLearners(
            Key.word(
                "initial_q",
                List.of("random", "uniform_rival"),
                start.name().toLowerCase(Locale.ROOT))),
        Key.number("stable_periods", PERIODS, 100_000).with(Trait.STOPPING),
        Key.number("max_periods", PERIODS, 1e9).with(Trait.STOPPING).onlyIf(NO_HORIZON),
        ofLearners(Key.word("observe", List.of("actions", "price", "rivals", "own"), "actions")),
        ofLearners(Key.number("initial_low", Domain.ANY, 0)).onlyIf(RANDOM_START),
        ofLearners(Key.number("initial_high", Domain.ANY, 1e-7)).onlyIf(RANDOM_START),
        ofLearners(
            Key.word("exploration", List.of("epsilon_greedy", "boltzmann"), "epsilon_greedy")),
        ofLearners(Key.number("epsilon", EPSILON, 1)).onlyIf(EPSILON_GREEDY),
        ofLearners(Key.number("temperature", TEMPERATURE, 1000)).onlyIf(BOLTZMANN),
        ofLearners(Key.word("update", List.of("played", "all", "sarsa"), "played")),
        Key.optional("horizon", PERIODS).with(Trait.STOPPING),
        Key.word("rematch", List.of("none", "frozen", "greedy", "exploring"), "none"),
        ofLearners(Key.number("epsilon_floor", EPSILON, 0)).onlyIf(EPSILON_GREEDY),
        Key.number("shocks_observed", Domain.whole(0, 2), 0)
            .with(Trait.PER_FIRM)
            .onlyIf(SHOCKS)
            .onlyIf(USES_SHOCK),
        Key.word("strategy", List.of("learn", "myopic", "match", "undercut"), "learn")
            .with(Trait.PER_FIRM),
        Key.optional("average_last", PERIODS).with(Trait.STOPPING));
  }

  /**
   * A key that each firm may have for itself, and that does nothing for one that follows a rule.
   */
  private static Key ofLearners(Key key) {
    return key.with(Trait.PER_FIRM).onlyIf(LEARNS);
  }

  /** Every key that a study may write. Sweeps multiply in this order, which numbers the cells. */
  public static List<Key> all(MarketType market) {
    List<Key> declared = declared(market);
    List<Key> leading =
        declared.stream().filter(key -> ReleasedOrder.leadingFirms(key) > 1).toList();
    List<Key> others = declared.stream().filter(key -> !leading.contains(key)).toList();
    return Stream.of(leading, suffixed(leading), others, suffixed(others))
        .flatMap(List::stream)
        .toList();
  }

  /** The key that says the same thing as {@code key}, and so excludes it: ν for β, and β for ν. */
  public static Optional<String> alternativeTo(String key) {
    if (key.equals("beta") || key.startsWith("beta_")) {
      return Optional.of(key.replace("beta", "nu"));
    }
    return key.equals("nu") || key.startsWith("nu_")
        ? Optional.of(key.replace("nu", "beta"))
        : Optional.empty();
  }

  private static List<Key> suffixed(List<Key> keys) {
    List<Key> suffixed = new ArrayList<>();
    for (int firm = 0; firm < StageGame.MAX_FIRMS; firm++) {
      for (Key key : keys) {
        if (key.is(Trait.PER_FIRM)) {
          suffixed.add(key.ofFirm(firm));
        }
      }
    }
    return suffixed;
  }
}
