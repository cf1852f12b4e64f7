package spoils.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import spoils.files.Digest;
import spoils.kernel.Experiment;
import spoils.kernel.Learner;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * One parameter point.
 *
 * @param marketSettings the market's keys, as the study gave them
 * @param learningSettings the learning's keys, as the study gave them
 */
public record Cell(
    MarketType type,
    Settings marketSettings,
    Settings learningSettings,
    Market market,
    Learning learning) {

  /** Resolves the settings, or throws {@link spoils.settings.BadSetting}. */
  public static Cell of(MarketType type, Settings marketSettings, Settings learningSettings) {
    Market market = type.create(marketSettings);
    Learning learning = Learning.of(learningSettings, market.actions());
    return new Cell(type, marketSettings, learningSettings, market, learning);
  }

  public double cost(int firm) {
    return marketSettings.numbers(MarketType.COSTS).get(firm);
  }

  /** Whether the firms' costs are equal. */
  public boolean symmetric() {
    return cost(0) == cost(1);
  }

  /** Both costs, as "10/28". */
  public String costs() {
    return marketSettings.get(MarketType.COSTS).text();
  }

  /** The ν of a firm: as the study gave it, or else the one that its β stands for. */
  public double nu(int firm) {
    String key =
        "nu" + Learning.explorationSuffix(learningSettings, firm == 0 ? "" : Learning.SECOND);
    return learningSettings.has(key)
        ? learningSettings.number(key)
        : learning.nu(firm, market.actions());
  }

  /** Whether the cell's market or learning was given this key. */
  public boolean has(String key) {
    return marketSettings.has(key) || learningSettings.has(key);
  }

  /** The value of a key of the market or of the learning. */
  public Value setting(String key) {
    return (marketSettings.has(key) ? marketSettings : learningSettings).get(key);
  }

  /** Builds the payoff table, so keep the result while playing the cell's runs. */
  public Experiment experiment() {
    return new Experiment(
        market.game(),
        learning.first(),
        learning.second(),
        learning.memory(),
        learning.initialQ(),
        learning.stablePeriods(),
        learning.maxPeriods());
  }

  /** Equal for two cells exactly when they give the same runs, however they were written. */
  public String identity() {
    return dynamics() + " " + learning.stablePeriods() + " " + learning.maxPeriods();
  }

  /**
   * The seeds of this cell's runs. They depend on its parameters and not on its place in a study.
   * The window and the cap are left out, so a longer window continues the very same runs.
   */
  public Seeds seeds(long studySeed) {
    return new Seeds(studySeed, ByteBuffer.wrap(Digest.of(dynamics().getBytes(UTF_8))).getLong());
  }

  /** Stored results depend on this text: a new key must stay out of it while at its default. */
  private String dynamics() {
    StringBuilder text = new StringBuilder(type.name());
    new TreeMap<>(marketSettings.values())
        .forEach((key, value) -> text.append(' ').append(key).append('=').append(exact(value)));
    for (Learner each : List.of(learning.first(), learning.second())) {
      text.append(' ').append(exact(Value.of(each.alpha(), each.beta(), each.delta())));
    }
    return text + " " + learning.memory() + " " + Learning.word(learning.initialQ());
  }

  private static String exact(Value value) {
    return value instanceof Value.Numeric(List<Double> numbers)
        ? numbers.stream()
            .map(number -> Long.toHexString(Double.doubleToLongBits(number)))
            .collect(Collectors.joining(","))
        : value.text();
  }
}
