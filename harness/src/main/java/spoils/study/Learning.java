package spoils.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import spoils.kernel.Agent;
import spoils.kernel.InitialQ;
import spoils.kernel.Learner;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.settings.BadSetting;
import spoils.settings.Parameter;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * How the firms of one cell learn: the {@code [learning]} table, resolved.
 *
 * @param firms every key's value for each firm, with no suffixes, and with β in place of ν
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
    List<Parameter> declared = LearningKeys.declared(type);
    List<Settings> firms = new ArrayList<>();
    for (int firm = 0; firm < market.firms(); firm++) {
      Map<String, Value> own = new LinkedHashMap<>();
      for (Parameter parameter : declared) {
        source(given, parameter.key(), firm)
            .ifPresent(key -> own.put(parameter.key(), given.get(key)));
      }
      Optional<String> nu = source(given, "nu", firm);
      if (nu.isPresent()) {
        own.remove("nu");
        own.put(
            "beta",
            Value.of(
                Exploration.beta(nu.get(), given.number(nu.get()), market, new Settings(own))));
      }
      firms.add(new Settings(own));
    }
    return new Learning(List.copyOf(firms));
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
    return Agent.builder(learner(firm)).initialQ(initialQ()).build();
  }

  /** Whether firms see the market price alone, and not each other's actions. */
  public boolean priceObserved() {
    return shared().get("observe").text().equals("price");
  }

  public InitialQ initialQ() {
    return InitialQ.valueOf(shared().get("initial_q").text().toUpperCase(Locale.ROOT));
  }

  public long stablePeriods() {
    return (long) shared().number("stable_periods");
  }

  public long maxPeriods() {
    return (long) shared().number("max_periods");
  }

  /** For the keys that no firm has to itself. */
  Settings shared() {
    return firms.getFirst();
  }
}
