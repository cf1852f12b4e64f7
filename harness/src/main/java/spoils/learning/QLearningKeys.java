package spoils.learning;

import java.util.List;
import java.util.Locale;
import spoils.kernel.algorithm.QLearning;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Settings;
import spoils.text.Numbers;

/** The keys of {@link QLearning}, which is {@code strategy = "learn"}. */
public final class QLearningKeys {
  public static final Key ALPHA =
      Key.number("alpha", Domain.numbers("above 0 and at most 1", x -> x > 0 && x <= 1), 0.15)
          .labelled("Learning rate α")
          .hinting("the learning rate is alpha, under [learning]", "lr", "learning_rate")
          .hintingAtZero("a firm that does not learn takes a fixed rule, with strategy")
          .described(own -> "α = " + own.number(QLearningKeys.ALPHA));

  public static final Key DELTA =
      Key.number("delta", Domain.numbers("at least 0 and below 1", x -> x >= 0 && x < 1), 0.95)
          .labelled("Discount factor δ")
          .hinting(
              "the discount factor is delta, under [learning]",
              "gamma",
              "γ",
              "discount",
              "discount_factor",
              "discounting")
          .described(own -> "δ = " + own.number(QLearningKeys.DELTA));

  static final Key UPDATE =
      Key.word("update", List.of("played", "all", "sarsa"), "played")
          .labelled("Update rule")
          .described(QLearningKeys::update);

  public static final Key INITIAL_Q =
      Key.word("initial_q", List.of("random", "uniform_rival"), "uniform_rival")
          .labelled("Initial Q-values")
          .described(QLearningKeys::start);

  public static final Key INITIAL_LOW = bound("initial_low", 0, "Lowest initial Q-value");
  public static final Key INITIAL_HIGH = bound("initial_high", 1e-7, "Highest initial Q-value");

  public static final Strategy STRATEGY =
      new Strategy(
          "learn",
          "is a Q-learner",
          List.of(
              ALPHA,
              ExplorationKeys.BETA,
              ExplorationKeys.NU,
              DELTA,
              ExplorationKeys.RULE,
              ExplorationKeys.EPSILON,
              ExplorationKeys.FLOOR,
              ExplorationKeys.TEMPERATURE,
              UPDATE,
              INITIAL_Q,
              INITIAL_LOW,
              INITIAL_HIGH,
              SightKeys.MEMORY,
              SightKeys.OBSERVE,
              SightKeys.SIGNAL,
              SightKeys.SHOCKS_OBSERVED),
          (own, _) -> SightKeys.agent(algorithm(own), own),
          SightKeys::check);

  private QLearningKeys() {}

  private static QLearning algorithm(Settings own) {
    return new QLearning(
        own.number(ALPHA),
        own.number(DELTA),
        ExplorationKeys.exploration(own),
        own.is(INITIAL_Q, "random") ? range(own) : new QLearning.Start.UniformRival(),
        QLearning.Update.valueOf(own.word(UPDATE).toUpperCase(Locale.ROOT)));
  }

  private static Key bound(String name, double fallback, String label) {
    return Key.number(name, Domain.ANY, fallback)
        .labelled(label)
        .onlyIf(
            own -> own.is(INITIAL_Q, "random"),
            "with the start \"uniform_rival\"; make initial_q \"random\", or leave the key out")
        .described(_ -> "");
  }

  private static QLearning.Start range(Settings own) {
    double low = own.number(INITIAL_LOW);
    double high = own.number(INITIAL_HIGH);
    if (low > high) {
      throw new BadSetting(
          (low == 0 ? INITIAL_HIGH : INITIAL_LOW).name(),
          "the start cannot range from %s down to %s; make initial_high at least initial_low"
              .formatted(Numbers.exact(low), Numbers.exact(high)));
    }
    return new QLearning.Start.Random(low, high);
  }

  private static String update(Settings own) {
    return own.is(UPDATE, "sarsa") ? "SARSA" : own.is(UPDATE, "all") ? "all actions updated" : "";
  }

  private static String start(Settings own) {
    if (!own.is(INITIAL_Q, "random")) {
      return "";
    }
    String low = own.word(INITIAL_LOW);
    String high = own.word(INITIAL_HIGH);
    return low.equals(high) ? "Q starts at " + low : "Q starts between " + low + " and " + high;
  }
}
