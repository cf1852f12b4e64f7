package spoils.learning;

import static spoils.learning.ExplorationKeys.BETA;
import static spoils.learning.ExplorationKeys.NU;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import spoils.formula.Formula;
import spoils.kernel.Agent;
import spoils.kernel.Rematch;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.rules.Marketplace;
import spoils.market.rules.Signal;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * How the firms of one cell play and learn: the {@code [learning]} table, resolved.
 *
 * @param firms every key's value for each firm, with no suffixes, with β in place of ν, and without
 *     the keys that have no effect for it
 * @param agents the firms, as the kernel takes them
 * @param alternating whether they move in turn
 */
public record Learning(List<Settings> firms, List<Agent> agents, boolean alternating) {
  private static final List<Formula> PRICE = Formula.parseAll("p");

  /**
   * Throws {@link BadSetting} for a key as the study wrote it in {@code given}.
   *
   * @param effects is told what each key of {@code given} does for each firm that reads it
   */
  public static Learning of(
      Settings given, Marketplace place, BiConsumer<String, Key.Effect> effects) {
    Market market = place.market();
    boolean alternating = place.settings().is(MarketKeys.MOVES, "alternating");
    // Firms with no keys of their own share one set, which spares a large sweep time and memory.
    List<Settings> acting =
        given.values().keySet().stream().noneMatch(Key::isSuffixed)
            ? Collections.nCopies(market.firms(), acting(given, 0, market, effects))
            : IntStream.range(0, market.firms())
                .mapToObj(firm -> acting(given, firm, market, effects))
                .toList();
    List<Settings> firms = new ArrayList<>();
    List<Agent> agents = new ArrayList<>();
    for (Settings own : acting) {
      try {
        if (!strategy(own).hasPolicy() && !own.has(LearningKeys.HORIZON)) {
          throw new BadSetting(LearningKeys.STRATEGY.name(), "this learner needs a horizon");
        }
        own = strategy(own).completion().apply(own, market.actions(firms.size()));
        if (own.has(NU)) {
          own =
              own.without(NU.name())
                  .with(
                      BETA.name(),
                      Value.of(
                          new Nu(market, place.variables().countSeen(), acting, alternating)
                              .beta(own)));
        } else if (strategy(own).reads(BETA) && !own.has(BETA)) {
          own =
              own.with(
                  BETA.name(),
                  Value.of(given.has(BETA) ? given.number(BETA) : place.type().beta()));
        }
        agents.add(strategy(own).factory().apply(own, market));
        firms.add(own);
      } catch (BadSetting bad) {
        throw refusal(given, bad.key(), firms.size(), String.valueOf(bad.getMessage()));
      }
    }
    return new Learning(List.copyOf(firms), List.copyOf(agents), alternating);
  }

  /** Throws {@link BadSetting} if a firm's strategy refuses its keys in this market. */
  public void check(Settings given, Marketplace place) {
    for (int firm = 0; firm < firms.size(); firm++) {
      try {
        strategy(firm).check().accept(firms.get(firm), place);
      } catch (BadSetting bad) {
        throw refusal(given, bad.key(), firm, String.valueOf(bad.getMessage()));
      }
    }
  }

  /** What {@code given} says for one firm, as far as it has an effect. */
  private static Settings acting(
      Settings given, int firm, Market market, BiConsumer<String, Key.Effect> effects) {
    Map<Key, String> sources = new LinkedHashMap<>();
    Map<String, Value> values = new LinkedHashMap<>();
    for (Key key : LearningKeys.ALL) {
      source(given, key, firm).ifPresent(name -> sources.put(key, name));
    }
    sources.forEach((key, name) -> values.put(key.name(), given.get(name)));
    Strategy strategy = strategy(given, firm);
    sources.keySet().stream()
        .filter(key -> !strategy.reads(key))
        .forEach(key -> values.remove(key.name()));
    Settings written = new Settings(values);
    sources.forEach(
        (key, name) -> {
          Key.Effect effect =
              strategy.reads(key) ? key.effect(written, market.shocks()) : strategy.lacking();
          effects.accept(name, effect);
          if (effect.isIdle()) {
            values.remove(key.name());
          }
        });
    return new Settings(values);
  }

  /** The name in {@code given} from which a firm takes a key: its own, or else the shared one. */
  public static Optional<String> source(Settings given, Key key, int firm) {
    String own = Key.suffixed(key.name(), firm);
    if (given.has(own)) {
      return Optional.of(own);
    }
    for (String rival : key.rivals()) {
      if (given.has(Key.suffixed(rival, firm))) {
        return Optional.empty();
      }
    }
    return given.has(key) ? Optional.of(key.name()) : Optional.empty();
  }

  /** Refuses a firm's value of a key, under the name that the study gave it. */
  public static BadSetting refusal(Settings given, String key, int firm, String reason) {
    String own = Key.suffixed(key, firm);
    return new BadSetting(given.has(own) ? own : key, reason);
  }

  static Strategy strategy(Settings firm) {
    return Strategies.ALL.stream()
        .filter(each -> firm.is(LearningKeys.STRATEGY, each.name()))
        .findFirst()
        .orElseThrow();
  }

  /** A firm's, from the keys as a study gives them. */
  public static Strategy strategy(Settings given, int firm) {
    String source = source(given, LearningKeys.STRATEGY, firm).orElseThrow();
    return strategy(new Settings(Map.of(LearningKeys.STRATEGY.name(), given.get(source))));
  }

  public Strategy strategy(int firm) {
    return strategy(firms.get(firm));
  }

  /** False if the firm follows a rule. */
  public boolean learns(int firm) {
    return agents.get(firm).algorithm().learns();
  }

  /** False if some firm's learner has none, so that only actual play has a meaning. */
  public boolean hasPolicies() {
    return agents.stream().allMatch(agent -> agent.algorithm().hasPolicy());
  }

  /** The firms that learn. */
  public List<Integer> learners() {
    return IntStream.range(0, firms.size()).filter(this::learns).boxed().toList();
  }

  /** A firm's value of a numeric key, or NaN if that has no effect for it. */
  public double number(int firm, Key key) {
    return firms.get(firm).has(key) ? firms.get(firm).number(key) : Double.NaN;
  }

  /** Whether all firms learn alike. */
  public boolean symmetric() {
    return firms.stream().allMatch(firms.getFirst()::equals);
  }

  /** The longest memory of any firm. */
  public int memory() {
    return agents.stream().mapToInt(agent -> agent.memory().orElseThrow()).max().orElseThrow();
  }

  /** Whether any firm sees a shock. */
  public boolean shocksSeen() {
    return agents.stream().anyMatch(agent -> agent.shocksObserved() > 0);
  }

  /** Whether any firm sees the market price alone, and no actions. */
  public boolean priceObserved() {
    return firms.stream().anyMatch(firm -> firm.is(SightKeys.OBSERVE, "price"));
  }

  /**
   * What each firm remembers by formulas. Beside those, and in a market with dynamics, the price is
   * such a signal too.
   */
  public List<Signal> signals(Settings given, boolean dynamic) {
    boolean price = dynamic || firms.stream().anyMatch(own -> own.has(SightKeys.SIGNAL));
    return IntStream.range(0, firms.size())
        .mapToObj(
            firm -> {
              Settings own = firms.get(firm);
              if (own.values().get(SightKeys.SIGNAL.name()) instanceof Value.Formulas written) {
                return new Signal(
                    source(given, SightKeys.SIGNAL, firm).orElseThrow(), written.all());
              }
              return price && own.is(SightKeys.OBSERVE, "price") && own.number(SightKeys.MEMORY) > 0
                  ? new Signal(source(given, SightKeys.OBSERVE, firm).orElseThrow(), PRICE)
                  : Signal.NONE;
            })
        .toList();
  }

  /** The last periods whose actual play makes the outcomes, or 0 if greedy play does. */
  public long averageLast() {
    return common().has(LearningKeys.AVERAGE_LAST)
        ? (long) common().number(LearningKeys.AVERAGE_LAST)
        : 0;
  }

  public Rematch rematch() {
    return Rematch.valueOf(common().word(LearningKeys.REMATCH).toUpperCase(Locale.ROOT));
  }

  /** Whether a run plays all of {@link #maxPeriods}, which is then no cap. */
  public boolean fixedHorizon() {
    return common().has(LearningKeys.HORIZON);
  }

  public long stablePeriods() {
    return firms.stream()
        .flatMap(firm -> firm.find(LearningKeys.STABLE_PERIODS).stream())
        .mapToLong(window -> window.numbers().getFirst().longValue())
        .findFirst()
        .orElseGet(this::maxPeriods);
  }

  /** The horizon, or else the cap. */
  public long maxPeriods() {
    return maxPeriods(common());
  }

  static long maxPeriods(Settings firm) {
    return (long)
        firm.number(
            firm.has(LearningKeys.HORIZON) ? LearningKeys.HORIZON : LearningKeys.MAX_PERIODS);
  }

  /** For the keys that no firm has to itself. */
  private Settings common() {
    return firms.getFirst();
  }
}
