package spoils.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.FullTests;
import spoils.learning.ExplorationKeys;
import spoils.learning.Learning;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.toml.StudyText;

class IdentityTest {
  /** The keys of formulas act only where a formula uses them, which FormulaStudyTest tries. */
  static Stream<MarketType> markets() {
    return Markets.ALL.stream().filter(type -> !type.hasFormulas());
  }

  /** From random cells, so that no key is noticed only beside the defaults of the others. */
  @ParameterizedTest
  @MethodSource("markets")
  void changingAnyOneDeclaredKeyChangesTheIdentity(MarketType type) {
    SplittableRandom random = new SplittableRandom(1);
    List<Key> keys = new ArrayList<>(type.keys());
    keys.addAll(Keys.ofLearning(type));
    keys.removeIf(IdentityTest::triesEveryOutcome);
    boolean anyFirms = keys.contains(MarketKeys.FIRMS);
    Set<String> unchanged =
        keys.stream()
            .map(Key::name)
            .filter(key -> anyFirms || !key.matches(".*_[3-6]"))
            .collect(Collectors.toCollection(HashSet::new));
    Cell cell = baseline(type);
    int steps = FullTests.ON ? 4_000 : 1_000;
    for (int step = 0; step < (unchanged.isEmpty() ? steps : 100_000); step++) {
      cell = step % 20 == 0 ? start(type, random) : cell;
      // Once the steps are done, every other one goes to a key that is still left.
      List<Key> pool =
          step >= steps && step % 2 == 0
              ? keys.stream().filter(each -> unchanged.contains(each.name())).toList()
              : keys;
      Key key = pool.get(random.nextInt(pool.size()));
      Optional<Cell> other = change(cell, key, random);
      if (other.isPresent() && !reachesAFirm(key, cell, other.get())) {
        assertThat(other.get().identity()).as(key.name()).isEqualTo(cell.identity());
      } else if (other.isPresent()) {
        assertThat(other.get().identity()).as(key.name()).isNotEqualTo(cell.identity());
        assertThat(other.get().seeds(1).equals(cell.seeds(1)))
            .as("whether %s leaves the seeds alone", key.name())
            .isEqualTo(key.is(Key.Trait.STOPPING) && etas(other.get()).equals(etas(cell)));
        unchanged.remove(key.name());
        cell = other.get();
      }
    }
    assertThat(unchanged).isEmpty();
  }

  /** Rules and signals do, which would take long in large markets. */
  private static boolean triesEveryOutcome(Key key) {
    return key.shape() == Key.Shape.FORMULAS || key.is(Key.Trait.RULE);
  }

  @ParameterizedTest
  @CsvSource({
    "cournot, 'quantities = [1, 2, 3]'",
    "logit, prices = 3",
    "bertrand, 'price_grid = [2, 3, 4]'"
  })
  void eachRuleAndEachSignalMakesACellOfItsOwn(String name, String grid) {
    List<Cell> cells = new ArrayList<>();
    MarketType type = Markets.named(name).orElseThrow();
    String plain = "[market]\ntype = '%s'\nfirms = 6\n%s\n".formatted(name, grid);
    cells.addAll(new StudyText("s.toml", "s", plain).parse().cells());
    for (Key key : Keys.all(type)) {
      if (triesEveryOutcome(key)) {
        String line =
            (key.is(Key.Trait.RULE) ? "" : "[learning]\n")
                + key.name()
                + " = ['0 * n', '0 * firm']";
        cells.addAll(new StudyText("s.toml", "s", plain + line).parse().cells());
      }
    }
    assertThat(cells).hasSize(29).extracting(cell -> cell.seeds(1)).doesNotHaveDuplicates();
  }

  @Test
  void aNewMarketKeyDisturbsNoCellUntilItActs() {
    MarketType old = Markets.ALL.getFirst();
    Key tax = Key.number("tax", Key.Domain.ANY, 0);
    Settings learning = baseline(old).learningSettings();
    MarketType grown = with(old, tax);
    assertThat(baseline(grown).identity()).isEqualTo(baseline(old).identity());
    assertThat(baseline(grown).seeds(1)).isEqualTo(baseline(old).seeds(1));
    Cell taxed = Cell.of(grown, grown.defaults().with("tax", Value.of(2)), learning);
    assertThat(taxed.seeds(1)).isNotEqualTo(baseline(old).seeds(1));
    assertThat(baseline(with(old, tax.withDefault(Value.of(2)))).identity())
        .isEqualTo(taxed.identity());
  }

  @Test
  void aNewLearningKeyTellsApartWhichFirmHasIt() {
    List<Key> keys = List.of(Key.word("rule", List.of("old", "new"), "old"));
    Settings old = Settings.defaults(keys);
    Settings changed = old.with("rule", new Value.Word("new"));
    assertThat(Identity.acting(keys, List.of(old, old), false)).isEmpty();
    assertThat(
            Stream.of(List.of(old, changed), List.of(changed, old), List.of(changed, changed))
                .map(firms -> Identity.acting(keys, firms, false)))
        .doesNotContain("")
        .doesNotHaveDuplicates();
  }

  /** The default ones follow the horizon. */
  private static List<Value> etas(Cell cell) {
    return cell.learning().firms().stream()
        .filter(firm -> firm.has("eta"))
        .map(firm -> firm.get("eta"))
        .toList();
  }

  private static MarketType with(MarketType type, Key key) {
    return new MarketType(
        type.name(),
        Stream.concat(type.keys().stream(), Stream.of(key)).toList(),
        type.beta(),
        type.factory());
  }

  private static Cell baseline(MarketType type) {
    return Cell.of(type, type.defaults(), Settings.defaults(Keys.ofLearning(type)));
  }

  /** The baseline with a random number of firms, on a grid that is small enough for six. */
  private static Cell start(MarketType type, SplittableRandom random) {
    Cell cell = baseline(type);
    for (Key key : type.keys()) {
      if (key.equals(MarketKeys.FIRMS)
          || (key.shape() == Key.Shape.GRID && cell.has(key.name()))
          || (List.of("shocks", "file").contains(key.name()) && random.nextBoolean())) {
        cell = change(cell, key, random).orElse(cell);
      }
    }
    // Half of the starts let the keys of the random start and of Boltzmann exploration act.
    Settings learning = cell.learningSettings();
    if (random.nextBoolean()) {
      learning =
          learning.with("initial_q", new Value.Word("random")).with("initial_high", Value.of(5));
    }
    if (random.nextInt(4) == 0) {
      // These let average_last act, and one rule for all other firms.
      learning = learning.with("horizon", Value.of(9)).with("strategy_1", new Value.Word("learn"));
    }
    if (learning.has("horizon") && random.nextBoolean()) {
      learning = learning.with("strategy", new Value.Word(random.nextBoolean() ? "ucb" : "hedge"));
      learning = random.nextBoolean() ? learning.without("strategy_1") : learning;
    }
    if (random.nextBoolean()) {
      learning = learning.with("exploration", new Value.Word("boltzmann"));
    }
    return Cell.of(cell.place(), learning);
  }

  /**
   * Whether a firm reads the key, and takes another value from it than it had. That is false for a
   * firm that the cell lacks, a key that every firm overrides, and a key with no effect.
   */
  private static boolean reachesAFirm(Key key, Cell before, Cell after) {
    if (after.type().keys().contains(key)) {
      return key.equals(MarketKeys.NOISE_SHAPE)
          ? after.place().hasNoise()
          : !key.is(Key.Trait.NEEDS_SHOCKS) || after.market().shocks() > 1;
    }
    String plain = key.name().replaceFirst("_\\d$", "");
    Key shared = Key.named(Keys.LEARNING, plain).orElseThrow();
    Settings given = after.learningSettings();
    for (int firm = 0; firm < after.market().firms(); firm++) {
      Value old = written(before.learningSettings(), firm).values().get(plain);
      if (Learning.source(given, shared, firm).equals(Optional.of(key.name()))
          && !given.get(key.name()).equals(old)
          && hasEffect(plain, written(given, firm), after.market().shocks())) {
        return true;
      }
    }
    return false;
  }

  /** What a study says for one firm, whether it has an effect or not. */
  private static Settings written(Settings given, int firm) {
    Map<String, Value> own = new HashMap<>();
    Keys.LEARNING.forEach(
        key ->
            Learning.source(given, key, firm)
                .ifPresent(name -> own.put(key.name(), given.get(name))));
    return new Settings(own);
  }

  private static boolean hasEffect(String key, Settings firm, int shocks) {
    String strategy = firm.get("strategy").text();
    boolean learns = strategy.equals("learn");
    boolean stateless = !strategy.matches("learn|myopic|match|undercut");
    return switch (key) {
      case "bonus" -> strategy.matches("ucb|ucb_tuned|thompson");
      case "eta" -> strategy.matches("exp3|hedge|gradient");
      case "reward_low", "reward_high" -> stateless;
      case "beta" -> learns || strategy.equals("mean");
      case "stable_periods" -> !stateless;
      case "initial_low", "initial_high" -> learns && firm.get("initial_q").text().equals("random");
      case "temperature" -> learns && firm.get("exploration").text().equals("boltzmann");
      case "epsilon", "epsilon_floor" ->
          strategy.equals("mean")
              || (learns && firm.get("exploration").text().equals("epsilon_greedy"));
      case "shocks_observed" ->
          shocks > 1 && (learns || firm.get("strategy").text().equals("myopic"));
      case "max_periods" -> !firm.has("horizon");
      case "strategy", "horizon", "rematch", "average_last" -> true;
      default -> learns;
    };
  }

  /** The cell with another value of one key, if the value that is drawn is allowed and is read. */
  private static Optional<Cell> change(Cell cell, Key key, SplittableRandom random) {
    Value value = draw(key, cell.market().firms(), random);
    boolean allowed = value.numbers().stream().allMatch(key.domain().allows()::test);
    if (!allowed || (cell.has(key.name()) && cell.setting(key.name()).equals(value))) {
      return Optional.empty();
    }
    Settings market = cell.marketSettings();
    Settings learning = cell.learningSettings();
    if (cell.type().keys().contains(key)) {
      for (Key other : cell.type().keys()) {
        if (key.equals(MarketKeys.FIRMS) && other.shape() == Key.Shape.PER_FIRM) {
          market = market.with(other.name(), Value.of(market.number(other.name())));
        }
      }
      market = market.without(key.rivals());
      market = cell.type().defaults().with(market.values()).with(key.name(), value);
    } else {
      learning = learning.without(key.rivals()).with(key.name(), value);
    }
    try {
      Cell changed =
          market.equals(cell.marketSettings())
              ? Cell.of(cell.place(), learning)
              : Cell.of(cell.type(), market, learning);
      // An idle ν hands its firm over to a β, so that a change of one key would be a change of two.
      boolean idleNu =
          IntStream.range(0, changed.market().firms())
              .anyMatch(
                  firm ->
                      changed.learning().agents().get(firm).algorithm().exploration().isBoltzmann()
                          && Learning.source(changed.learningSettings(), ExplorationKeys.NU, firm)
                              .isPresent());
      return idleNu ? Optional.empty() : Optional.of(changed);
    } catch (BadSetting clash) {
      return Optional.empty();
    }
  }

  private static Value draw(Key key, int firms, SplittableRandom random) {
    List<String> words = key.domain().words();
    boolean whole = key.domain().description().contains("whole");
    return switch (key.shape()) {
      case FILE ->
          new Value.File(
              "game.csv",
"""
shock,action_1,action_2,profit_1,profit_2
1,1,1,1,1
1,1,2,0,0
1,2,1,0,0
1,2,2,2,2
2,1,1,1,1
2,1,2,0,0
2,2,1,0,0
2,2,2,2,\
"""
                  + random.nextDouble(3, 4),
              List.of());
      case NUMBER -> Value.of(whole ? random.nextInt(7) : random.nextDouble(0.1, 2));
      case PER_FIRM -> Value.of(random.doubles(firms).toArray());
      case LIST -> Value.of(random.doubles(2, -0.1, 0.1).sorted().toArray());
      case SEQUENCE -> {
        double first = random.nextDouble();
        yield Value.of(first, 1 - first);
      }
      case FORMULA, FORMULAS -> Value.of(random.nextDouble(0.1, 2));
      case GRID -> Value.grid(random.doubles(4, 0, 50).sorted().toArray());
      case WORD -> new Value.Word(words.get(random.nextInt(words.size())));
    };
  }
}
