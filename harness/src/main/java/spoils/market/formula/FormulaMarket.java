package spoils.market.formula;

import static spoils.market.formula.FormulaKeys.ACTIONS;
import static spoils.market.formula.FormulaKeys.DEMAND;
import static spoils.market.formula.FormulaKeys.EXTENSION;
import static spoils.market.formula.FormulaKeys.PRICES;
import static spoils.market.formula.FormulaKeys.PRICE_GRID;
import static spoils.market.formula.FormulaKeys.QUANTITIES;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.formula.Formula;
import spoils.kernel.Form;
import spoils.kernel.Situation;
import spoils.market.Benchmarks;
import spoils.market.Chances;
import spoils.market.Grid;
import spoils.market.GridKeys;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.Outcomes;
import spoils.market.Prediction;
import spoils.market.PriceSignal;
import spoils.market.Reads;
import spoils.market.Trade;
import spoils.market.formula.search.Game;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;

/** A market whose demand, price or profit the study writes as a formula. */
public final class FormulaMarket implements Market {
  public static final MarketType TYPE =
      new MarketType(
          "formula",
          FormulaKeys.ALL,
          4e-6,
          FormulaMarket::new,
          () ->
              new Settings(
                  Map.of(
                      DEMAND.name(),
                      new Value.Parsed(Formula.parse("1 - p")),
                      PRICE_GRID.name(),
                      Value.evenGrid(0, 1, 15))));

  private static final int DEFAULT_QUANTITIES = 15;

  private final Model model;

  /** The key that lists a grid for what firms choose here, and whether the study gives it. */
  private final Key gridKey;

  private final boolean listed;
  private final List<Grid> grids;
  private final double[][] gridLevels;
  private final FormulaTheory theory;
  private final Optional<OnePrice> price;

  private FormulaMarket(Settings settings) {
    model = new Model(settings);
    gridKey =
        switch (model.choice()) {
          case PRICE -> PRICE_GRID;
          case QUANTITY -> QUANTITIES;
          case ACTION -> ACTIONS;
        };
    listed = settings.has(gridKey);
    for (Key other : List.of(PRICE_GRID, QUANTITIES, ACTIONS)) {
      if (!listed && settings.has(other)) {
        throw new BadSetting(other.name(), "is not the grid of this market; " + gridAdvice());
      }
    }
    if (!listed && model.choice() == Choice.ACTION) {
      throw new BadSetting(
          ACTIONS.name(),
          "is missing; a game in x needs a grid, such as actions = { from = 0, to = 1, count = 11"
              + " }");
    }
    if (!listed && model.reads().any()) {
      throw new BadSetting(
          gridKey.name(),
          "is missing; no grid can follow the benchmarks, since %s, so give %s = { from = …, to = …, count = 15 } under [market]"
              .formatted(GivenBenchmarks.WHY_NONE, gridKey.name()));
    }
    List<Double> levels = settings.find(gridKey).map(Value::numbers).orElse(List.of());
    Solutions solutions = new Solutions(model, levels);
    grids =
        listed
            ? Collections.nCopies(model.firms(), Grid.of(levels))
            : DefaultGrid.of(
                model,
                solutions,
                model.choice() == Choice.PRICE ? (int) settings.number(PRICES) : DEFAULT_QUANTITIES,
                settings.number(EXTENSION));
    gridLevels = gridLevels();
    theory =
        new FormulaTheory(
            this, model, solutions, GivenBenchmarks.in(settings, model.reads().any()));
    price = model.hasOnePrice() ? Optional.of(new OnePrice(this)) : Optional.empty();
  }

  private String gridAdvice() {
    return switch (model.choice()) {
      case PRICE -> "with demand, firms set prices from price_grid";
      case QUANTITY -> "with price, firms set quantities from quantities";
      case ACTION -> "with profit alone, firms choose x from actions";
    };
  }

  @Override
  public Optional<String> whyIdle(String key) {
    if (model.ignores(key)) {
      return Optional.of(
          "as no formula of any firm uses %s; use it in one, or leave the key out"
              .formatted(nameInFormulas(key)));
    }
    boolean lays =
        listed ? key.equals(gridKey.name()) : gridKeys().orElseThrow().keys().contains(key);
    return Optional.of("here; " + gridAdvice())
        .filter(_ -> !lays && Key.named(FormulaKeys.GRIDS, key).isPresent());
  }

  private static String nameInFormulas(String key) {
    if (key.equals(MarketType.COSTS) || key.equals(MarketKeys.COST_SHOCKS.name())) {
      return "c";
    }
    return key.equals(MarketKeys.SHOCKS.name()) ? "shock" : "it";
  }

  @Override
  public void checkOutcomes() {
    new Outcomes(this, model.variables(), reads())
        .check(
            () -> {
              Model.Periods periods = model.periods();
              return (at, shock, actions) -> {
                periods.from(at, gridLevels);
                periods.check(shock, profile(actions));
              };
            });
  }

  @Override
  public Optional<Form> form() {
    return Optional.of(() -> new FormulaOracle(this, model, price));
  }

  @Override
  public Choice choice() {
    return model.choice();
  }

  @Override
  public Optional<String> title() {
    return Optional.of((choice() == Choice.ACTION ? "game" : "market") + " given by formulas");
  }

  @Override
  public List<Grid> grids() {
    return grids;
  }

  @Override
  public Optional<GridKeys> gridKeys() {
    if (listed) {
      return Optional.of(new GridKeys.Listed(gridKey.name()));
    }
    return Optional.of(
        choice() == Choice.PRICE
            ? new GridKeys.AroundBenchmarks()
            : new GridKeys.Listable(gridKey.name()));
  }

  @Override
  public Grid shockGrid() {
    return model.shocks().grid();
  }

  @Override
  public Chances chances() {
    return model.shocks().chances();
  }

  @Override
  public Trade realised(int shock, int[] actions) {
    return reads().any()
        ? Trade.filled(firms(), Double.NaN)
        : realised(Situation.NONE, shock, actions);
  }

  @Override
  public Trade realised(Situation at, int shock, int[] actions) {
    Model.Periods periods = model.periods();
    periods.from(at, gridLevels);
    return periods.checked(shock, profile(actions));
  }

  @Override
  public Reads reads() {
    return model.reads();
  }

  private double[] profile(int[] actions) {
    return Trade.each(actions.length, firm -> level(firm, actions[firm]));
  }

  @Override
  public Trade nash() {
    return theory.expected().nash();
  }

  @Override
  public Trade monopoly() {
    return theory.expected().monopoly();
  }

  @Override
  public double profitScale() {
    double scale = monopoly().profitScale();
    return Double.isNaN(scale) ? 0 : scale;
  }

  @Override
  public List<Prediction> predictions() {
    return theory.expected().predictions();
  }

  @Override
  public Benchmarks benchmarks(int shock) {
    return theory.under(shock);
  }

  @Override
  public Optional<PriceSignal> priceSignal() {
    return price.map(PriceSignal.class::cast);
  }

  /**
   * The top of the grid of a game in x, if a further step would pay no firm more against any level
   * of its rivals, as with a bid above the prize.
   */
  @Override
  public double ceiling() {
    List<Double> levels = grid(0).levels();
    double top = levels.getLast();
    double beyond = 2 * top - levels.get(levels.size() - 2);
    Game.Profits profits = model.periods().expected(model.shocks());
    boolean closed = choice() == Choice.ACTION;
    for (int firm : IntStream.range(0, firms()).toArray()) {
      for (double rivals : levels) {
        closed =
            closed
                && profits.of(firm, Trade.each(firms(), each -> each == firm ? beyond : rivals))
                    <= profits.of(firm, Trade.each(firms(), each -> each == firm ? top : rivals));
      }
    }
    closed =
        closed
            && profits.total(Trade.each(firms(), _ -> beyond))
                <= profits.total(Trade.each(firms(), _ -> top));
    return closed ? top : Double.POSITIVE_INFINITY;
  }
}
