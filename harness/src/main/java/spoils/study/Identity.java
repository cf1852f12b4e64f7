package spoils.study;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import spoils.files.Digest;
import spoils.learning.Learning;
import spoils.learning.LearningKeys;
import spoils.learning.QLearningKeys;
import spoils.market.MarketType;
import spoils.market.rules.Marketplace;
import spoils.settings.Key;
import spoils.settings.Key.Trait;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * A cell as text, from which its seeds and its place in stored results follow. Its form never
 * changes.
 *
 * <p>The keys of the first release come first, in the form that they had there. Every other key
 * follows as {@code key=value}, but only while it is off its neutral value. So a new key changes no
 * old cell, and cannot be forgotten in a new one.
 */
final class Identity {
  private static final Map<String, Set<String>> FIRST_OF_MARKET =
      Map.of(
          "cournot", Set.of("intercept", "slope", "quantities", "costs"),
          "logit", Set.of("quality", "outside", "mu", "prices", "extension", "costs"));

  private static final List<String> FIRST_OF_Q_LEARNER =
      List.of("alpha", "beta", "delta", "memory", "initial_q");

  /** Everything that decides how a run goes, but not when it ends. */
  private final String dynamics;

  private final String ending;

  /**
   * Takes those of the market's keys that have an effect. The inert ones stay out of the seeds, so
   * that a rule which never binds gives the very runs of the plain market.
   */
  Identity(Marketplace.Observed observed, Settings used, Learning learning) {
    MarketType type = observed.place().type();
    Settings market = observed.place().settings();
    Map<Boolean, List<Key>> byInertia =
        type.keys().stream()
            .filter(used::has)
            .collect(Collectors.partitioningBy(observed::isInert));
    List<Key> live = byInertia.getOrDefault(false, List.of());
    Set<String> first = FIRST_OF_MARKET.getOrDefault(type.name(), Set.of());
    List<Settings> rest = List.of(used.without(first));
    List<Settings> firms =
        learning.firms().stream()
            .map(own -> isQLearner(own) ? own.without(FIRST_OF_Q_LEARNER) : own)
            .map(own -> own.without("stable_periods", "max_periods"))
            .toList();
    dynamics =
        type.name()
            + firstKeys(first, market, learning)
            + acting(live, rest, false)
            + acting(LearningKeys.ALL, firms, false);
    ending =
        " "
            + learning.stablePeriods()
            + " "
            + learning.maxPeriods()
            + acting(live, rest, true)
            + acting(LearningKeys.ALL, firms, true)
            + acting(byInertia.getOrDefault(true, List.of()), rest, false);
  }

  String text() {
    return dynamics + ending;
  }

  /** What its seeds take from a cell. */
  long seed() {
    return Digest.asLong(dynamics);
  }

  private static String firstKeys(Set<String> ofMarket, Settings market, Learning learning) {
    StringBuilder text = new StringBuilder();
    for (String key : new TreeSet<>(ofMarket)) {
      if (market.has(key)) {
        text.append(' ').append(key).append('=').append(exact(market.get(key)));
      }
    }
    List<Settings> learners = learning.firms().stream().filter(Identity::isQLearner).toList();
    for (Settings own : learners) {
      text.append(' ')
          .append(exact(Value.of(own.number("alpha"), own.number("beta"), own.number("delta"))));
    }
    for (String key : List.of("memory", "initial_q")) {
      List<String> values = learners.stream().map(own -> own.get(key).text()).toList();
      text.append(' ')
          .append(Set.copyOf(values).size() == 1 ? values.getFirst() : String.join(",", values));
    }
    return text.toString();
  }

  private static boolean isQLearner(Settings firm) {
    return firm.is(LearningKeys.STRATEGY, QLearningKeys.STRATEGY.name());
  }

  /** The keys that act for any of {@code holders}, which are the market or each firm. */
  static String acting(List<Key> keys, List<Settings> holders, boolean stopping) {
    StringBuilder text = new StringBuilder();
    keys.stream()
        .filter(key -> key.is(Trait.STOPPING) == stopping && holders.stream().anyMatch(key::actsIn))
        .sorted(Comparator.comparing(Key::storedName))
        .forEach(
            key -> {
              text.append(' ').append(key.storedName()).append('=');
              holders.forEach(
                  each ->
                      text.append(key.actsIn(each) ? exact(each.get(key.name())) : "").append(';'));
            });
    return text.toString();
  }

  private static String exact(Value value) {
    if (value instanceof Value.File file) {
      return file.digest();
    }
    return value.numbers().isEmpty()
        ? value.text()
        : value.numbers().stream()
            .map(number -> Long.toHexString(Double.doubleToLongBits(number)))
            .collect(Collectors.joining(","));
  }
}
