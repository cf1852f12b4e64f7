package spoils.market.rules;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import spoils.formula.Program;
import spoils.kernel.Dynamics;
import spoils.kernel.Noise;
import spoils.kernel.Oracle;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.Trade;
import spoils.market.rules.PeriodFormulas.Root;
import spoils.settings.Value;

/**
 * The noise of any market: the standard deviation of the error in a firm's profit, as a formula
 * about the period. A number is the simplest such formula. Immutable.
 */
final class ProfitNoise {
  private final Market market;
  private final Noise.Shape shape;
  private final Value written;

  /** One root for each firm. */
  private final PeriodFormulas formulas;

  /** None if the settings have none. Throws {@link spoils.settings.BadSetting} for a mistake. */
  static Optional<ProfitNoise> of(Scope scope) {
    return MarketKeys.NOISE.actsIn(scope.settings())
        ? Optional.of(new ProfitNoise(scope))
        : Optional.empty();
  }

  private ProfitNoise(Scope scope) {
    market = scope.market();
    shape =
        scope.settings().is(MarketKeys.NOISE_SHAPE, "uniform")
            ? Noise.Shape.UNIFORM
            : Noise.Shape.NORMAL;
    written = scope.settings().get(MarketKeys.NOISE.name());
    formulas =
        new PeriodFormulas(
            scope,
            IntStream.range(0, market.firms())
                .mapToObj(firm -> new Root(MarketKeys.NOISE.name(), written.formula(), firm))
                .toList());
  }

  PeriodFormulas formulas() {
    return formulas;
  }

  void checkOutcomes() {
    if (written instanceof Value.Parsed) {
      formulas.outcomes().check(() -> this::deviations);
    }
  }

  /**
   * A formula's values are a game of their own, which brings it tables and oracles.
   *
   * @param dynamics describes those of the market, if it has any
   */
  Noise forKernel(Optional<Supplier<Dynamics.Builder>> dynamics) {
    if (written instanceof Value.Numeric) {
      return Noise.constant(written.numbers().getFirst(), shape);
    }
    StageGame.Builder builder = market.shape();
    boolean situated = formulas.reads().any();
    if (!situated && formulas.apart(false).isPresent()) {
      builder.form(OwnOracle::new);
    } else if (!situated) {
      StageGame paying = market.game(false, OptionalDouble.empty());
      formulas
          .apart(true)
          .ifPresent(own -> builder.form(() -> new ProfitOracle(paying.oracle(), own)));
    }
    StageGame plain =
        builder.buildLazily((shock, actions) -> deviations(Situation.NONE, shock, actions));
    StageGame game =
        dynamics
            .map(Supplier::get)
            .map(each -> plain.under((situated ? each.paying(this::deviations) : each).build()))
            .orElse(plain);
    return new Noise(game::oracle, shape);
  }

  private double[] deviations(Situation at, int shock, int[] played) {
    return Trade.each(played.length, formulas.frame().at(at, shock, played)::value);
  }

  /** Takes a firm's profits from the market's own oracle, and runs that firm's steps alone. */
  private final class ProfitOracle implements Oracle {
    private final Oracle paying;
    private final List<Program> own;
    private final PeriodFormulas.Frame frame = formulas.frame();
    private final int[] sizes = market.actions();
    private final double[] row = new double[StageGame.MAX_ACTIONS];

    ProfitOracle(Oracle paying, List<Program> own) {
      this.paying = paying;
      this.own = own;
    }

    @Override
    public void play(int shock, int[] actions, double[] deviations) {
      paying.play(shock, actions, deviations);
      frame.from(Situation.NONE, shock);
      for (int firm = 0; firm < actions.length; firm++) {
        deviations[firm] = frame.with(firm, own.get(firm), actions[firm], deviations[firm]);
      }
    }

    @Override
    public double[] alternatives(int firm) {
      double[] earned = paying.alternatives(firm);
      for (int action = 0; action < sizes[firm]; action++) {
        row[action] = frame.with(firm, own.get(firm), action, earned[action]);
      }
      return row;
    }
  }

  /** Works a firm's deviations out once for each shock. */
  private final class OwnOracle implements Oracle {
    private final Map<Integer, double[][]> byShock = new HashMap<>();
    private double[][] rows = {};

    @Override
    public void play(int shock, int[] actions, double[] deviations) {
      rows = byShock.computeIfAbsent(shock, this::rows);
      for (int firm = 0; firm < actions.length; firm++) {
        deviations[firm] = rows[firm][actions[firm]];
      }
    }

    @Override
    public double[] alternatives(int firm) {
      return rows[firm];
    }

    private double[][] rows(int shock) {
      int[] sizes = market.actions();
      double[][] all = new double[sizes.length][Arrays.stream(sizes).max().orElseThrow()];
      for (int action : IntStream.range(0, all[0].length).toArray()) {
        int[] inStep = Arrays.stream(sizes).map(size -> Math.min(action, size - 1)).toArray();
        double[] each = deviations(Situation.NONE, shock, inStep);
        for (int firm = 0; firm < sizes.length; firm++) {
          all[firm][action] = each[firm];
        }
      }
      return all;
    }
  }
}
