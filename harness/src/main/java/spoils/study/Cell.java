package spoils.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import spoils.files.Digest;
import spoils.kernel.Agent;
import spoils.kernel.BadOption;
import spoils.kernel.RandomStream;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.Views;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * One parameter point.
 *
 * @param marketSettings the market's keys, normalised
 * @param learningSettings the learning's keys, as the study gave them
 * @param agents the firms, as the kernel takes them
 * @param idleKeys the keys that it was given, but that have an effect for none of its firms
 * @param chosen the keys that its study left out, and whose values {@link Defaults} chose
 */
public record Cell(
    MarketType type,
    Settings marketSettings,
    Settings learningSettings,
    Market market,
    Learning learning,
    List<Agent> agents,
    Set<String> idleKeys,
    Set<String> chosen) {

  /** The key among the {@link #benchmarkSettings} that says that firms see the shock. */
  public static final String SEEN = "shocks_seen";

  /** Resolves the settings, or throws {@link spoils.settings.BadSetting}. */
  public static Cell of(MarketType type, Settings marketSettings, Settings learningSettings) {
    return of(type, marketSettings, type.create(marketSettings), learningSettings);
  }

  /** The same for a market that is built already, which many cells may share. */
  public static Cell of(
      MarketType type, Settings marketSettings, Market market, Settings learningSettings) {
    Learning written = Learning.asWritten(type, learningSettings, market, marketSettings);
    Mixes.check(written, learningSettings, market);
    Size.checkPayoffs(market);
    Cell cell = resolve(type, marketSettings, market, learningSettings, written);
    cell.size().check();
    try {
      Scenario _ = cell.scenario();
    } catch (BadOption bad) {
      throw new BadSetting(
          Learning.source(learningSettings, bad.option(), bad.firm()).orElse(bad.option()),
          bad.reason());
    }
    return cell;
  }

  /**
   * A cell of stored results. The release that played it has judged it, so today's rules do not.
   */
  public static Cell stored(
      MarketType type, Settings marketSettings, Market market, Settings learningSettings) {
    Learning written = Learning.asWritten(type, learningSettings, market, marketSettings);
    return resolve(type, marketSettings, market, learningSettings, written);
  }

  private static Cell resolve(
      MarketType type, Settings marketSettings, Market market, Settings given, Learning written) {
    Learning learning = written.withBetas(type, given, market);
    Settings normal = type.normalise(marketSettings);
    Market seen = learning.shocksSeen() ? market.withShocksSeen() : market;
    return new Cell(
        type,
        normal,
        given,
        seen,
        learning,
        Agents.of(learning, seen),
        idleKeys(KeyEffects.of(type, normal, seen, given), given),
        Set.of());
  }

  public Cell withChosen(Set<String> keys) {
    return new Cell(
        type,
        marketSettings,
        learningSettings,
        market,
        learning,
        agents,
        idleKeys,
        Set.copyOf(keys));
  }

  /** False for a payoff table. */
  public boolean hasCosts() {
    return has(MarketType.COSTS);
  }

  /** NaN in a market that has no costs. */
  public double cost(int firm) {
    return hasCosts() ? marketSettings.numbers(MarketType.COSTS).get(firm) : Double.NaN;
  }

  /** Whether the firms' costs are equal. */
  public boolean symmetric() {
    return !hasCosts() || marketSettings.numbers(MarketType.COSTS).stream().distinct().count() == 1;
  }

  /** All costs, as "10/28". */
  public String costs() {
    return hasCosts() ? marketSettings.get(MarketType.COSTS).text() : "none";
  }

  /**
   * The ν of a firm: as the study gave it, or else the one that its β stands for. NaN where ν has
   * no meaning.
   */
  public double nu(int firm) {
    double implied = Nu.of(market, learning, firm);
    return Double.isNaN(implied)
        ? implied
        : Learning.source(learningSettings, "nu", firm)
            .map(learningSettings::number)
            .orElse(implied);
  }

  /** Whether the cell's market or learning was given this key. */
  public boolean has(String key) {
    return marketSettings.has(key) || learningSettings.has(key);
  }

  /** The value of a key of the market or of the learning. */
  public Value setting(String key) {
    return (marketSettings.has(key) ? marketSettings : learningSettings).get(key);
  }

  private static Set<String> idleKeys(KeyEffects effects, Settings learningSettings) {
    Set<String> idle = new HashSet<>(learningSettings.values().keySet());
    idle.addAll(effects.idle().keySet());
    idle.removeAll(effects.acting());
    return Set.copyOf(idle);
  }

  /** The market's keys, less a persistence that has no shocks to act on. */
  public Settings actingMarketSettings() {
    return market.shocks() > 1
        ? marketSettings
        : marketSettings.without(MarketKeys.PERSISTENCE.name());
  }

  /** The settings that its benchmarks depend on. */
  public Settings benchmarkSettings() {
    Settings onePeriod =
        marketSettings.without(MarketKeys.DYNAMICS.stream().map(Key::name).toArray(String[]::new));
    return market.shocksSeen() ? onePeriod.with(SEEN, Value.of(1)) : onePeriod;
  }

  /** What each firm sees, and the states that follow from that. */
  public Views views() {
    return builder().views();
  }

  public Size size() {
    return Size.of(market, views());
  }

  private StageGame game() {
    String key = MarketKeys.PERSISTENCE.name();
    return market.game(
        learning.priceObserved(),
        marketSettings.has(key)
            ? OptionalDouble.of(marketSettings.number(key))
            : OptionalDouble.empty());
  }

  /** The version of the random streams that its runs come from. */
  public int streamVersion() {
    return RandomStream.version(scenario());
  }

  /** It builds its payoff table when first played, so keep it while playing the cell's runs. */
  public Scenario scenario() {
    return builder().build();
  }

  private Scenario.Builder builder() {
    Scenario.Builder scenario =
        Scenario.builder(game(), agents)
            .alternating(learning.alternating())
            .averageLast(learning.averageLast())
            .memory(learning.memory())
            .stablePeriods(learning.stablePeriods())
            .rematch(learning.rematch());
    long periods = learning.maxPeriods();
    return learning.fixedHorizon() ? scenario.horizon(periods) : scenario.maxPeriods(periods);
  }

  /** Equal for two cells exactly when they give the same runs, however they were written. */
  public String identity() {
    return Identity.of(this);
  }

  /** The identity in 64 characters, however long the cell's grid is. */
  public String digest() {
    return HexFormat.of().formatHex(Digest.of(identity().getBytes(UTF_8)));
  }

  /**
   * The seeds of this cell's runs. They depend on its parameters and not on its place in a study.
   * The window, the cap and the horizon are left out, so a longer window continues the very same
   * runs.
   */
  public Seeds seeds(long studySeed) {
    return new Seeds(
        studySeed, ByteBuffer.wrap(Digest.of(Identity.dynamics(this).getBytes(UTF_8))).getLong());
  }
}
