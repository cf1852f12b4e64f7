package spoils.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import spoils.files.Digest;
import spoils.kernel.BadOption;
import spoils.kernel.RandomStream;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.Views;
import spoils.learning.ExplorationKeys;
import spoils.learning.Learning;
import spoils.learning.Nu;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.market.rules.Marketplace;
import spoils.market.rules.Signal;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * One point of a study's sweeps.
 *
 * @param observed its market, under its rules and as its firms remember it
 * @param learningSettings the learning's keys, as the study gave them
 * @param market with the benchmarks that suit what its firms see
 * @param limited what each of those keys does, if that is less than to change play
 * @param chosen the keys that its study left out, and whose values {@link Defaults} chose
 * @param digest its {@link #identity} in 64 characters, however long its grid is
 * @param seed what its {@link #seeds} take from it
 */
public record Cell(
    Marketplace.Observed observed,
    Settings learningSettings,
    Market market,
    Learning learning,
    Map<String, Key.Effect> limited,
    Set<String> chosen,
    String digest,
    long seed) {
  /** The key among the {@link #benchmarkSettings} that says that firms see the shock. */
  public static final String SEEN = "shocks_seen";

  /** Resolves the settings, or throws {@link spoils.settings.BadSetting}. */
  public static Cell of(MarketType type, Settings marketSettings, Settings learningSettings) {
    return of(Marketplace.create(type, marketSettings), learningSettings);
  }

  /** The same for a market that is built already, which many cells may share. */
  public static Cell of(Marketplace place, Settings learningSettings) {
    Cell cell = stored(place, learningSettings);
    cell.learning.check(learningSettings, place);
    try {
      cell.size().check(StateCause.of(cell));
      Scenario _ = cell.scenario();
    } catch (BadOption bad) {
      throw Learning.refusal(learningSettings, bad.option(), bad.firm(), bad.reason());
    }
    return cell;
  }

  /**
   * A cell of stored results. The release that played it has judged it, so today's limits do not.
   */
  public static Cell stored(Marketplace place, Settings given) {
    Market market = place.market();
    Settings normal = place.settings();
    Map<String, Key.Effect> effects = new HashMap<>();
    given.values().keySet().forEach(name -> effects.put(name, Key.Effect.UNREAD));
    Learning learning =
        Learning.of(given, place, (name, effect) -> effects.merge(name, effect, Key.Effect::or));
    Marketplace.Observed observed = place.observedBy(learning.signals(given, place.isDynamic()));
    place.type().keys().stream()
        .filter(normal::has)
        .forEach(
            key ->
                effects.put(
                    key.name(),
                    observed
                        .whyIdle(key)
                        .map(why -> new Key.Effect(Key.Effect.Reach.NOTHING, why))
                        .orElseGet(() -> key.effect(normal, market.shocks()))));
    effects.values().removeIf(Key.Effect.FULL::equals);
    Identity identity = new Identity(observed, used(normal, effects), learning);
    return new Cell(
        observed,
        given,
        learning.shocksSeen() ? market.withShocksSeen() : market,
        learning,
        Map.copyOf(effects),
        Set.of(),
        Digest.of(identity.text()),
        identity.seed());
  }

  public Marketplace place() {
    return observed.place();
  }

  public MarketType type() {
    return place().type();
  }

  /** The market's keys, normalised. */
  public Settings marketSettings() {
    return place().settings();
  }

  public Cell withChosen(Set<String> keys) {
    return new Cell(
        observed, learningSettings, market, learning, limited, Set.copyOf(keys), digest, seed);
  }

  /** False for a payoff table, and for formulas that use none. */
  public boolean hasCosts() {
    return uses(MarketType.COSTS);
  }

  /** NaN in a market that has no costs. */
  public double cost(int firm) {
    return hasCosts() ? marketSettings().numbers(MarketType.COSTS).get(firm) : Double.NaN;
  }

  /** Whether the firms' costs are equal. */
  public boolean symmetric() {
    return !hasCosts()
        || marketSettings().numbers(MarketType.COSTS).stream().distinct().count() == 1;
  }

  /** All costs, as "10/28", or of many firms as "19×8/25×2". */
  public String costs() {
    return hasCosts() ? marketSettings().get(MarketType.COSTS).text() : "none";
  }

  /**
   * The ν of a firm: as the study gave it, or else the one that its β stands for. NaN where ν has
   * no meaning.
   */
  public double nu(int firm) {
    double implied =
        new Nu(market, place().variables().countSeen(), learning.firms(), learning.alternating())
            .of(learning.firms().get(firm));
    return Double.isNaN(implied)
        ? implied
        : Learning.source(learningSettings, ExplorationKeys.NU, firm)
            .map(learningSettings::number)
            .orElse(implied);
  }

  /** A firm's keys as people are shown them: with its ν beside its β. */
  public Settings ofFirm(int firm) {
    Settings own = learning.firms().get(firm);
    double nu = nu(firm);
    return Double.isNaN(nu) ? own : own.with(ExplorationKeys.NU.name(), Value.of(nu));
  }

  /** Whether the cell's market or learning was given this key. */
  public boolean has(String key) {
    return marketSettings().has(key) || learningSettings.has(key);
  }

  /** The value of a key of the market or of the learning. */
  public Value setting(String key) {
    return (marketSettings().has(key) ? marketSettings() : learningSettings).get(key);
  }

  /** What a key does here, by the name that the study gave it. */
  public Key.Effect effect(String key) {
    return limited.getOrDefault(key, Key.Effect.FULL);
  }

  /** Whether the cell was given a key, and it has an effect. */
  public boolean uses(String key) {
    return has(key) && !effect(key).isIdle();
  }

  /** Those of some of its settings that have an effect. */
  public Settings used(Settings settings) {
    return used(settings, limited);
  }

  private static Settings used(Settings settings, Map<String, Key.Effect> effects) {
    return settings.without(
        effects.entrySet().stream()
            .filter(each -> each.getValue().isIdle())
            .map(Map.Entry::getKey)
            .toList());
  }

  public Settings usedMarketSettings() {
    return used(marketSettings());
  }

  /** The settings that its benchmarks depend on. */
  public Settings benchmarkSettings() {
    Settings onePeriod = place().benchmarkSettings();
    return market.shocksSeen() ? onePeriod.with(SEEN, Value.of(1)) : onePeriod;
  }

  /** Whether what a firm does can reach its rivals' next choices, through memory or a variable. */
  public boolean remembers() {
    return learning.memory() > 0
        || (place().variables().countSeen() > 1
            && learning.agents().stream().anyMatch(agent -> agent.algorithm().hasPolicy()));
  }

  /** What each firm sees, and the states that follow from that. */
  public Views views() {
    return Scenario.builder(game(), learning.agents()).alternating(learning.alternating()).views();
  }

  public Size size() {
    return Size.of(market, views());
  }

  /** What could make it smaller, as the end of a sentence. */
  public String advice() {
    return size().advice(StateCause.of(this));
  }

  private StageGame game() {
    return observed.game(learning.priceObserved());
  }

  /** The version of the random streams that its runs come from. */
  public int streamVersion() {
    return RandomStream.version(scenario());
  }

  /** It builds its payoff table when first played, so keep it while playing the cell's runs. */
  public Scenario scenario() {
    return scenario(game());
  }

  /** The same with the game of a cell that {@link #hasGameOf has this one's}. */
  public Scenario scenario(StageGame game) {
    return builder(game).build();
  }

  /** The same, but with all its periods among those that are recorded. */
  public Scenario recordedThroughout(StageGame game) {
    return builder(game).averageLast(learning.maxPeriods()).build();
  }

  /** Whether two cells have one market, and observe it alike. */
  public boolean hasGameOf(Cell other) {
    return marketSettings().equals(other.marketSettings())
        && signals().equals(other.signals())
        && learning.priceObserved() == other.learning.priceObserved();
  }

  private List<Signal> signals() {
    return learning.signals(learningSettings, place().isDynamic());
  }

  private Scenario.Builder builder(StageGame game) {
    Scenario.Builder scenario =
        Scenario.builder(game, learning.agents())
            .alternating(learning.alternating())
            .averageLast(learning.averageLast())
            .stablePeriods(learning.stablePeriods())
            .rematch(learning.rematch());
    observed.noise().ifPresent(scenario::noise);
    long periods = learning.maxPeriods();
    return learning.fixedHorizon() ? scenario.horizon(periods) : scenario.maxPeriods(periods);
  }

  /** Equal for two cells exactly when they give the same runs, however they were written. */
  public String identity() {
    return new Identity(observed, usedMarketSettings(), learning).text();
  }

  /**
   * The seeds of this cell's runs. They depend on its parameters and not on its place in a study.
   * The window, the cap and the horizon are left out, so a longer window continues the very same
   * runs.
   */
  public Seeds seeds(long studySeed) {
    return new Seeds(studySeed, seed);
  }
}
