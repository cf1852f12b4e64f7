package spoils.study;

import static spoils.text.Numbers.significant;

import java.math.RoundingMode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.kernel.Scenario;
import spoils.kernel.algorithm.QLearning;
import spoils.learning.ExplorationKeys;
import spoils.learning.Learning;
import spoils.learning.LearningKeys;
import spoils.learning.Nu;
import spoils.learning.QLearningKeys;
import spoils.market.GridKeys;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.market.rules.Marketplace;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * Chooses the start, the exploration and the end of a run that a study leaves out. Each follows
 * from one cell, and never from the rest of the study. The cell then holds the values as if they
 * had been written, so stored results do not depend on these rules.
 */
public final class Defaults {
  private static final String START = QLearningKeys.INITIAL_Q.name();
  private static final String BETA = ExplorationKeys.BETA.name();
  private static final String WINDOW = LearningKeys.STABLE_PERIODS.name();

  private static final String HORIZON = LearningKeys.HORIZON.name();
  private static final String AVERAGE = LearningKeys.AVERAGE_LAST.name();

  /** That of a cell in which some learner has no policy. */
  private static final double USUAL_HORIZON = 100_000;

  /** Those of Calvano et al., which stand in for a baseline with fewer, such as a table's. */
  private static final int LEAST_BASELINE_ACTIONS = 15;

  private final MarketType type;
  private final int baselineActions;
  private final List<Key> keys;
  private final Settings usual;

  public Defaults(MarketType type) {
    this.type = type;
    keys = Keys.ofLearning(type);
    usual = Settings.defaults(keys);
    baselineActions = Math.max(LEAST_BASELINE_ACTIONS, type.create(type.defaults()).actions(0));
  }

  /** The ν of the market's baseline. */
  public double baselineNu() {
    return Nu.ofDuopoly(baselineActions, type.beta());
  }

  /** The learning with a random start for whoever was given a range for one. */
  public static Settings withStart(Settings learning, Predicate<String> written) {
    Settings settings = learning;
    for (String key : learning.values().keySet()) {
      String suffix = key.substring(Key.withoutSuffix(key).length());
      boolean range =
          written.test(QLearningKeys.INITIAL_LOW.name() + suffix)
              || written.test(QLearningKeys.INITIAL_HIGH.name() + suffix);
      if (range && !written.test(START) && !written.test(START + suffix)) {
        settings = settings.with(START + suffix, new Value.Word("random"));
      }
    }
    return settings;
  }

  /**
   * The cell of some settings, or a {@link spoils.settings.BadSetting}.
   *
   * @param written whether the study gives a key
   */
  public Cell cell(Marketplace place, Settings learning, Predicate<String> written) {
    Market market = place.market();
    boolean policies =
        IntStream.range(0, market.firms())
            .allMatch(firm -> Learning.strategy(learning, firm).hasPolicy());
    // The horizon follows from the exploration, and the longest stands in for it until then.
    boolean open = !policies && !learning.has(HORIZON);
    Cell cell =
        Cell.of(
            place,
            open ? learning.with(HORIZON, Value.of((double) Scenario.MAX_PERIODS)) : learning);
    Set<String> chosen = new HashSet<>();
    List<String> grid = market.gridKeys().map(GridKeys::keys).orElse(List.of());
    if (grid.stream().noneMatch(written)) {
      chosen.addAll(grid);
    }
    learning.values().keySet().stream()
        .filter(key -> key.startsWith(START) && !written.test(key))
        .forEach(chosen::add);
    List<Explorer> exploring = written.test(BETA) ? List.of() : takingSharedBeta(cell);
    if (!exploring.isEmpty()) {
      chosen.add(BETA);
      cell = with(cell, BETA, beta(cell, exploring));
    }
    double window = written.test(WINDOW) ? 0 : window(cell);
    if (window > (double) cell.learning().stablePeriods()) {
      chosen.add(WINDOW);
      cell = with(cell, WINDOW, window);
    }
    if (!policies) {
      Map<String, Value> more = withoutPolicies(cell, open, written);
      chosen.addAll(more.keySet());
      cell = Cell.of(place, cell.learningSettings().with(more));
    }
    return cell.withChosen(chosen);
  }

  /**
   * The horizon if it is {@code open}, the periods that are averaged, and the β of each firm that
   * learns sample means. That is its own key where Q-learners take the shared one.
   */
  private static Map<String, Value> withoutPolicies(
      Cell cell, boolean open, Predicate<String> written) {
    Map<String, Value> values = new LinkedHashMap<>();
    double horizon = open ? horizon(cell) : (double) cell.learning().maxPeriods();
    if (open) {
      values.put(HORIZON, Value.of(horizon));
    }
    if (!cell.learningSettings().has(AVERAGE)) {
      values.put(AVERAGE, Value.of(Math.ceil(horizon / 10)));
    }
    Map<Boolean, List<Integer>> byPolicy =
        cell.learning().learners().stream()
            .filter(firm -> !written.test(BETA) && takesSharedBeta(cell, firm))
            .collect(Collectors.partitioningBy(firm -> cell.learning().strategy(firm).hasPolicy()));
    for (int firm : byPolicy.getOrDefault(false, List.of())) {
      boolean alone = byPolicy.getOrDefault(true, List.of()).isEmpty();
      values.put(alone ? BETA : Key.suffixed(BETA, firm), Value.of(10 / horizon));
    }
    return values;
  }

  /** The usual one, or the periods that the Q-learners need to stop exploring. */
  private static double horizon(Cell cell) {
    double faded =
        Explorer.of(cell).stream()
            .filter(firm -> firm.algorithm().hasPolicy() && firm.falls(0))
            .mapToDouble(Explorer::faded)
            .max()
            .orElse(0);
    return Math.clamp(
        Math.ceil(significant(significant(faded, 9, RoundingMode.HALF_EVEN), 2, RoundingMode.UP)),
        USUAL_HORIZON,
        (double) Scenario.MAX_PERIODS);
  }

  /** The cell that its study would give with more lines, which set keys that it left out. */
  public Cell amended(Cell cell, Settings lines) {
    Settings market = cell.marketSettings();
    Settings learning = cell.learningSettings();
    for (String key : List.of(BETA, WINDOW)) {
      learning = cell.chosen().contains(key) ? learning.with(key, usual.get(key)) : learning;
    }
    learning =
        learning.without(
            cell.chosen().stream()
                .filter(
                    key -> List.of(HORIZON, AVERAGE).contains(key) || key.startsWith(BETA + "_"))
                .toList());
    for (String key : lines.values().keySet()) {
      if (Key.named(type.keys(), key).isPresent()) {
        market = market.with(key, lines.get(key));
      } else {
        learning = learning.without(Key.named(keys, key).orElseThrow().rivals());
        learning = learning.with(key, lines.get(key));
      }
    }
    return cell(
        Marketplace.create(type, market),
        learning,
        key -> lines.has(key) || !cell.chosen().contains(key));
  }

  private static Cell with(Cell cell, String key, double value) {
    Settings learning = cell.learningSettings();
    return learning.number(key) == value
        ? cell
        : Cell.of(cell.place(), learning.with(key, Value.of(value)));
  }

  /** The Q-learners whose exploration fades at the rate of the key {@code beta}. */
  public static List<Explorer> takingSharedBeta(Cell cell) {
    return Explorer.of(cell).stream()
        .filter(firm -> firm.algorithm().hasPolicy() && takesSharedBeta(cell, firm.firm()))
        .filter(firm -> firm.falls(0))
        .toList();
  }

  private static boolean takesSharedBeta(Cell cell, int firm) {
    return cell.learning().firms().get(firm).has(BETA)
        && Learning.source(cell.learningSettings(), ExplorationKeys.BETA, firm)
            .equals(Optional.of(BETA));
  }

  /** The baseline's β, or the largest that tries each Q-value as often as the baseline does. */
  private double beta(Cell cell, List<Explorer> firms) {
    double tries = 1 / (type.beta() * StrictMath.pow(baselineActions, 3));
    double beta = type.beta();
    for (Explorer firm : firms) {
      double nu = cell.nu(firm.firm());
      double needed =
          Double.isNaN(nu)
              ? firm.betaFor(tries * firm.oneTry())
              : Nu.betaRaising(type.beta(), cell.market().firms(), Math.max(baselineNu() / nu, 1));
      beta = needed > 0 ? Math.min(beta, needed) : beta;
    }
    return significant(significant(beta, 9, RoundingMode.HALF_EVEN), 3, RoundingMode.DOWN);
  }

  /**
   * A start from profits against a random rival is already right while both firms play at random.
   * So slow learners can keep their first policies for the usual window, and stop before they have
   * learnt anything. Their window lasts until exploration has faded.
   */
  private static double window(Cell cell) {
    double window = 0;
    for (Explorer firm : cell.learning().fixedHorizon() ? List.<Explorer>of() : Explorer.of(cell)) {
      boolean fades =
          !firm.isBoltzmann() && !firm.lasts() && firm.intensity(0) > Explorer.STILL_EXPLORING;
      if (fades && slow(firm)) {
        double beta = firm.beta();
        window =
            Math.max(window, StrictMath.log(firm.intensity(0) / Explorer.STILL_EXPLORING) / beta);
      }
    }
    return Math.min(
        Math.ceil(significant(window, 2, RoundingMode.UP)), (double) Scenario.MAX_PERIODS);
  }

  /**
   * Whether a firm has that start, and one update moves a Q-value too little to change a policy
   * soon. The bounds leave a margin to where runs were seen to stop early, which they do sooner
   * with very few or many Q-values.
   */
  private static boolean slow(Explorer firm) {
    return firm.algorithm() instanceof QLearning q
        && q.start() instanceof QLearning.Start.UniformRival
        && q.alpha() * Math.min(1, 20 * (1 - q.discount()))
            < (firm.entries() >= 100 && firm.entries() <= 10_000 ? 0.025 : 0.1);
  }
}
