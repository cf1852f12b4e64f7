package spoils.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.kernel.InitialQ;
import spoils.kernel.Learner;
import spoils.kernel.Rematch;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * How the firms of one cell learn: the {@code [learning]} table, resolved.
 *
 * @param firms every key's value for each firm, with no suffixes, with β in place of ν, and without
 *     the keys that have no effect for it
 * @param alternating whether the firms move in turn
 */
public record Learning(List<Settings> firms, boolean alternating) {
  /** Each firm's keys, with ν where the study gave it. */
  static Learning asWritten(
      MarketType type, Settings given, Market market, Settings marketSettings) {
    return new Learning(
        IntStream.range(0, market.firms())
            .mapToObj(firm -> acting(type, given, market, firm))
            .toList(),
        marketSettings.is(MarketKeys.MOVES.name(), "alternating"));
  }

  /** The same with β in place of ν. Throws {@link BadSetting} if no β gives a ν. */
  Learning withBetas(MarketType type, Settings given, Market market) {
    return new Learning(
        IntStream.range(0, market.firms())
            .mapToObj(firm -> withBeta(type, given, market, firm))
            .toList(),
        alternating);
  }

  /** What {@code given} says for one firm, as far as it has an effect. */
  private static Settings acting(MarketType type, Settings given, Market market, int firm) {
    List<Key> declared = LearningKeys.declared(type);
    Settings written = written(declared, given, firm);
    Settings context = KeyEffects.context(written, market);
    Settings own =
        written.without(
            declared.stream()
                .filter(key -> key.whyIdle(context).isPresent())
                .map(Key::name)
                .toArray(String[]::new));
    if (own.has("initial_low") && own.number("initial_low") > own.number("initial_high")) {
      String culprit = own.number("initial_low") == 0 ? "initial_high" : "initial_low";
      throw new BadSetting(
          source(given, culprit, firm).orElseThrow(),
          "the start cannot range from %s down to %s; make initial_high at least initial_low"
              .formatted(own.get("initial_low").text(), own.get("initial_high").text()));
    }
    return own;
  }

  private Settings withBeta(MarketType type, Settings given, Market market, int firm) {
    Settings own = firms.get(firm);
    if (own.has("nu")) {
      String key = source(given, "nu", firm).orElseThrow();
      return own.without("nu").with("beta", Value.of(Nu.beta(key, market, this, firm)));
    }
    // A ν that has no effect for this firm leaves it the β that it would have had without.
    return own.has("beta") || !learns(own)
        ? own
        : own.with("beta", given.has("beta") ? given.get("beta") : Value.of(type.beta()));
  }

  static boolean learns(Settings firm) {
    return firm.is("strategy", "learn");
  }

  /** What {@code given} says for one firm, without suffixes, whether it has an effect or not. */
  static Settings written(List<Key> declared, Settings given, int firm) {
    Map<String, Value> own = new LinkedHashMap<>();
    for (Key parameter : declared) {
      source(given, parameter.name(), firm)
          .ifPresent(key -> own.put(parameter.name(), given.get(key)));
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

  /**
   * False if the firm follows a rule. It then has no keys but its strategy and the shocks that it
   * sees.
   */
  public boolean learns(int firm) {
    return learns(firms.get(firm));
  }

  /** The firms that learn. */
  public List<Integer> learners() {
    return IntStream.range(0, firms.size()).filter(this::learns).boxed().toList();
  }

  /** A firm's value of a numeric key, or NaN if that has no effect for it. */
  public double number(int firm, String key) {
    return firms.get(firm).has(key) ? firms.get(firm).number(key) : Double.NaN;
  }

  public Learner learner(int firm) {
    Settings own = firms.get(firm);
    return new Learner(own.number("alpha"), own.number("beta"), own.number("delta"));
  }

  /** Whether all firms learn alike. */
  public boolean symmetric() {
    return firms.stream().distinct().count() == 1;
  }

  /** The longest memory of any firm. */
  public int memory() {
    return IntStream.range(0, firms.size()).map(this::memory).max().orElseThrow();
  }

  /** A rule answers the last period. */
  public int memory(int firm) {
    return learns(firm) ? (int) number(firm, "memory") : 1;
  }

  /** Whether any firm sees a shock. */
  public boolean shocksSeen() {
    return IntStream.range(0, firms.size()).anyMatch(firm -> number(firm, "shocks_observed") > 0);
  }

  /** The last periods whose actual play makes the outcomes, or 0 if greedy play does. */
  public long averageLast() {
    return shared().has("average_last") ? (long) shared().number("average_last") : 0;
  }

  public Rematch rematch() {
    return Rematch.valueOf(shared().get("rematch").text().toUpperCase(Locale.ROOT));
  }

  /** Whether a run plays all of {@link #maxPeriods}, which is then no cap. */
  public boolean fixedHorizon() {
    return shared().has("horizon");
  }

  /** Whether any firm sees the market price alone, and no actions. */
  public boolean priceObserved() {
    return firms.stream().anyMatch(firm -> learns(firm) && firm.is("observe", "price"));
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
