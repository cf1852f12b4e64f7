package spoils.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.kernel.Agent;
import spoils.kernel.InitialQ;
import spoils.kernel.Learner;
import spoils.kernel.Rematch;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.settings.BadSetting;
import spoils.settings.Parameter;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * How the firms of one cell learn: the {@code [learning]} table, resolved.
 *
 * @param firms every key's value for each firm, with no suffixes, with β in place of ν, and without
 *     the keys that have no effect for it
 */
public record Learning(List<Settings> firms) {
  /** Resolves the settings for a market, or throws {@link BadSetting}. */
  static Learning of(MarketType type, Settings given, Market market) {
    int memory = (int) given.number("memory");
    boolean priceObserved = given.get("observe").text().equals("price");
    if (priceObserved && market.marketPrice().isEmpty()) {
      throw new BadSetting(
          "observe", "only a Cournot market has one price to observe; leave the key out");
    }
    Size.of(market, priceObserved, memory).check();
    return new Learning(
        IntStream.range(0, market.firms())
            .mapToObj(firm -> resolve(type, given, market, firm))
            .toList());
  }

  private static Settings resolve(MarketType type, Settings given, Market market, int firm) {
    List<Parameter> declared = LearningKeys.declared(type);
    Settings written = written(declared, given, firm);
    Settings own =
        written.without(
            declared.stream()
                .filter(key -> !key.appliesIn(written))
                .map(Parameter::key)
                .toArray(String[]::new));
    if (own.has("initial_low") && own.number("initial_low") > own.number("initial_high")) {
      String culprit = own.number("initial_low") == 0 ? "initial_high" : "initial_low";
      throw new BadSetting(
          source(given, culprit, firm).orElseThrow(),
          "the start cannot range from %s down to %s; make initial_high at least initial_low"
              .formatted(own.get("initial_low").text(), own.get("initial_high").text()));
    }
    if (own.has("nu")) {
      String key = source(given, "nu", firm).orElseThrow();
      return own.without("nu").with("beta", Value.of(Nu.beta(key, own.number("nu"), market, own)));
    }
    // A ν that has no effect for this firm leaves it the β that it would have had without.
    return own.has("beta")
        ? own
        : own.with("beta", given.has("beta") ? given.get("beta") : Value.of(type.beta()));
  }

  /** What {@code given} says for one firm, without suffixes, whether it has an effect or not. */
  static Settings written(List<Parameter> declared, Settings given, int firm) {
    Map<String, Value> own = new LinkedHashMap<>();
    for (Parameter parameter : declared) {
      source(given, parameter.key(), firm)
          .ifPresent(key -> own.put(parameter.key(), given.get(key)));
    }
    return new Settings(own);
  }

  /**
   * The key of {@code given} from which a firm takes {@code key}: its own, or else the shared one.
   */
  static Optional<String> source(Settings given, String key, int firm) {
    String own = key + "_" + (firm + 1);
    if (given.has(own)) {
      return Optional.of(own);
    }
    boolean replaced = LearningKeys.alternativeTo(own).filter(given::has).isPresent();
    return given.has(key) && !replaced ? Optional.of(key) : Optional.empty();
  }

  public Learner learner(int firm) {
    Settings own = firms.get(firm);
    return new Learner(own.number("alpha"), own.number("beta"), own.number("delta"));
  }

  /** Whether all firms learn alike. */
  public boolean symmetric() {
    return firms.stream().distinct().count() == 1;
  }

  public int memory() {
    return (int) shared().number("memory");
  }

  public Agent agent(int firm) {
    Settings own = firms.get(firm);
    Agent.Builder agent =
        Agent.builder(learner(firm)).initialQ(initialQ(firm)).updatesAll(own.is("update", "all"));
    if (own.has("initial_low")) {
      agent.initialRange(own.number("initial_low"), own.number("initial_high"));
    }
    return (own.has("temperature")
            ? agent.boltzmann(own.number("temperature"))
            : agent.epsilonGreedy(own.number("epsilon")))
        .build();
  }

  public List<Agent> agents() {
    return IntStream.range(0, firms.size()).mapToObj(this::agent).toList();
  }

  public Rematch rematch() {
    return Rematch.valueOf(shared().get("rematch").text().toUpperCase(Locale.ROOT));
  }

  /** Whether a run plays all of {@link #maxPeriods}, which is then no cap. */
  public boolean fixedHorizon() {
    return shared().has("horizon");
  }

  /** Whether firms see the market price alone, and not each other's actions. */
  public boolean priceObserved() {
    return shared().get("observe").text().equals("price");
  }

  public InitialQ initialQ(int firm) {
    return InitialQ.valueOf(firms.get(firm).get("initial_q").text().toUpperCase(Locale.ROOT));
  }

  public long stablePeriods() {
    return (long) shared().number("stable_periods");
  }

  /** The horizon, or else the cap. */
  public long maxPeriods() {
    return (long) shared().number(fixedHorizon() ? "horizon" : "max_periods");
  }

  /** For the keys that no firm has to itself. */
  Settings shared() {
    return firms.getFirst();
  }
}
