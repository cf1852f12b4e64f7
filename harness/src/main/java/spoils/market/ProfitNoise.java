package spoils.market;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import spoils.formula.BadFormula;
import spoils.formula.Compiler;
import spoils.formula.Formula;
import spoils.formula.Program;
import spoils.kernel.Noise;
import spoils.kernel.Oracle;
import spoils.kernel.StageGame;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/**
 * The noise of any market: the standard deviation of the error in a firm's profit, as a formula of
 * the period's prices, quantities and profits. A number is the simplest such formula. Immutable.
 */
public final class ProfitNoise {
  private static final String NOISE = MarketKeys.NOISE.name();

  /** Its name among the definitions, which no parameter can have. */
  private static final String ROOT = "the noise";

  private final Market market;
  private final Noise.Shape shape;
  private final Value written;
  private final Set<String> read;
  private final double[] demandShocks;
  private final double[] costShocks;

  // Registers: the inputs, and each firm's result.
  private final int[] prices;
  private final int[] quantities;
  private final int[] levels;
  private final int[] profits;
  private final int shock;
  private final int costShock;
  private final int[] results;
  private final Program program;

  /** By firm, the steps of its result alone. */
  private final List<Program> own;

  /** None if the settings have none. Throws {@link BadSetting} for a mistake in the formula. */
  public static Optional<ProfitNoise> of(MarketType type, Settings settings, Market market) {
    return MarketKeys.NOISE.actsIn(settings)
        ? Optional.of(new ProfitNoise(type, settings, market))
        : Optional.empty();
  }

  private ProfitNoise(MarketType type, Settings settings, Market market) {
    this.market = market;
    shape =
        settings.is(MarketKeys.NOISE_SHAPE, "uniform") ? Noise.Shape.UNIFORM : Noise.Shape.NORMAL;
    written = settings.get(NOISE);
    Map<String, String> keys = new HashMap<>(Map.of(ROOT, NOISE));
    type.keys().stream()
        .filter(key -> key.is(Key.Trait.PARAMETER) && settings.has(key))
        .forEach(key -> keys.put(key.label(), key.name()));
    Map<String, Formula> formulas = new HashMap<>();
    keys.forEach((name, key) -> formulas.put(name, settings.get(key).formula()));
    Compiler compiler = new Compiler(market.firms(), formulas);
    prices = IntStream.generate(compiler::input).limit(market.firms()).toArray();
    quantities = IntStream.generate(compiler::input).limit(market.firms()).toArray();
    profits = IntStream.generate(compiler::input).limit(market.firms()).toArray();
    shock = compiler.input();
    costShock = compiler.input();
    name(compiler, settings);
    try {
      results = compiler.compile(ROOT);
    } catch (BadFormula bad) {
      throw new BadSetting(
          keys.getOrDefault(bad.definition(), NOISE), String.valueOf(bad.getMessage()));
    }
    program = compiler.program(results);
    read = compiler.read();
    levels = market.choice() == Market.Choice.PRICE ? prices : quantities;
    own = IntStream.of(results).mapToObj(compiler::program).toList();
    demandShocks = shocks(settings, MarketKeys.SHOCKS, market.shockGrid().levels());
    costShocks = shocks(settings, MarketKeys.COST_SHOCKS, List.of(0.0));
  }

  private void name(Compiler compiler, Settings settings) {
    if (market.choice() == Market.Choice.ACTION) {
      compiler.given("x", firm -> quantities[firm]);
    } else {
      List.of("p", "price").forEach(name -> compiler.given(name, firm -> prices[firm]));
      List.of("q", "demand").forEach(name -> compiler.given(name, firm -> quantities[firm]));
    }
    compiler.given("profit", firm -> profits[firm]);
    compiler.given("shock", _ -> shock);
    if (settings.has(MarketType.COSTS)) {
      compiler.given(
          "c", firm -> compiler.plus(settings.numbers(MarketType.COSTS).get(firm), costShock));
    }
  }

  /** What each of the market's shocks adds by one key. A list that the market ignores adds none. */
  private double[] shocks(Settings settings, Key key, List<Double> otherwise) {
    List<Double> values =
        market.whyIdle(key.name()).isPresent()
            ? List.of(0.0)
            : settings.find(key).map(Value::numbers).orElse(otherwise);
    return Trade.each(market.shocks(), place -> values.get(values.size() == 1 ? 0 : place));
  }

  /** Whether it uses a parameter, or the costs. */
  public boolean reads(Key key) {
    return key.is(Key.Trait.PARAMETER)
        ? read.contains(key.label())
        : key.name().equals(MarketType.COSTS) && read.contains("c");
  }

  /** Throws {@link BadSetting} if it has no value at one of the {@link Outcomes}. */
  public void checkOutcomes() {
    if (written instanceof Value.Parsed) {
      Outcomes.check(market, () -> this::deviations);
    }
  }

  /** A formula's values are a game of their own, which brings it tables and oracles. */
  public Noise forKernel() {
    if (written instanceof Value.Numeric) {
      return Noise.constant(written.numbers().getFirst(), shape);
    }
    StageGame.Builder game = market.shape();
    if (readsOnly(levels)) {
      game.form(OwnOracle::new);
    } else if (readsOnly(levels, profits)) {
      StageGame paying = market.game(false, OptionalDouble.empty());
      game.form(() -> new ProfitOracle(paying.oracle()));
    }
    return new Noise(game.buildLazily(this::deviations)::oracle, shape);
  }

  /** Whether each firm's depends on nothing but the shock and its own of these inputs. */
  private boolean readsOnly(int[]... inputs) {
    return IntStream.range(0, market.firms())
        .allMatch(
            firm ->
                own.get(firm)
                    .readsOnly(
                        IntStream.concat(
                                Arrays.stream(inputs).mapToInt(each -> each[firm]),
                                IntStream.of(shock, costShock))
                            .toArray()));
  }

  private double[] deviations(int place, int[] actions) {
    Trade trade = market.realised(place, actions);
    double[] registers = program.registers();
    for (int firm = 0; firm < actions.length; firm++) {
      registers[prices[firm]] = trade.price(firm);
      registers[quantities[firm]] = trade.quantity(firm);
      registers[profits[firm]] = trade.profit(firm);
    }
    registers[shock] = demandShocks[place];
    registers[costShock] = costShocks[place];
    program.run(registers);
    return Trade.each(actions.length, firm -> result(registers, firm));
  }

  private double result(double[] registers, int firm) {
    double deviation = registers[results[firm]];
    if (!(Math.abs(deviation) <= StageGame.MAX_PROFIT)) {
      throw new BadSetting(
          NOISE,
          "has no finite value for firm %s where its %s is %s; avoid that with if(…) or max(…)"
              .formatted(
                  firm + 1, market.choice().key(), Numbers.rounded(registers[levels[firm]], 6)));
    }
    return deviation;
  }

  /** Takes a firm's profits from the market's own oracle, and runs that firm's steps alone. */
  private final class ProfitOracle implements Oracle {
    private final Oracle paying;
    private final double[] registers = program.registers();
    private final double[][] grids = new double[market.firms()][];
    private final double[] row = new double[StageGame.MAX_ACTIONS];

    ProfitOracle(Oracle paying) {
      this.paying = paying;
      Arrays.setAll(grids, firm -> market.grid(firm).toArray());
    }

    @Override
    public void play(int place, int[] actions, double[] deviations) {
      paying.play(place, actions, deviations);
      registers[shock] = demandShocks[place];
      registers[costShock] = costShocks[place];
      for (int firm = 0; firm < actions.length; firm++) {
        deviations[firm] = deviation(firm, actions[firm], deviations[firm]);
      }
    }

    @Override
    public double[] alternatives(int firm) {
      double[] earned = paying.alternatives(firm);
      for (int action = 0; action < grids[firm].length; action++) {
        row[action] = deviation(firm, action, earned[action]);
      }
      return row;
    }

    private double deviation(int firm, int action, double profit) {
      registers[levels[firm]] = grids[firm][action];
      registers[profits[firm]] = profit;
      own.get(firm).run(registers);
      return result(registers, firm);
    }
  }

  /** Works a firm's deviations out once for each shock. */
  private final class OwnOracle implements Oracle {
    private final Map<Integer, double[][]> byShock = new HashMap<>();
    private double[][] rows = {};

    @Override
    public void play(int place, int[] actions, double[] deviations) {
      rows = byShock.computeIfAbsent(place, this::rows);
      for (int firm = 0; firm < actions.length; firm++) {
        deviations[firm] = rows[firm][actions[firm]];
      }
    }

    @Override
    public double[] alternatives(int firm) {
      return rows[firm];
    }

    private double[][] rows(int place) {
      int[] sizes = market.actions();
      double[][] all = new double[sizes.length][Arrays.stream(sizes).max().orElseThrow()];
      for (int action : IntStream.range(0, all[0].length).toArray()) {
        double[] each =
            deviations(
                place, Arrays.stream(sizes).map(size -> Math.min(action, size - 1)).toArray());
        for (int firm = 0; firm < sizes.length; firm++) {
          all[firm][action] = each[firm];
        }
      }
      return all;
    }
  }
}
