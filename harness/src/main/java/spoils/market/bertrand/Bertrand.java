package spoils.market.bertrand;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import spoils.kernel.Form;
import spoils.kernel.StageGame;
import spoils.market.Benchmarks;
import spoils.market.Chances;
import spoils.market.Grid;
import spoils.market.GridKeys;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.Shocks;
import spoils.market.Trade;
import spoils.math.Rounding;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/**
 * Firms set prices of one good. The cheapest share max(buyers + shock − slope × price, 0) units
 * equally, if their price is at most the reserve. The default demand and costs are those of Asker,
 * Fershtman and Pakes (2021).
 */
public final class Bertrand implements Market {
  public static final MarketType TYPE =
      new MarketType(
          "bertrand",
          List.of(
              Key.number("buyers", Domain.POSITIVE, 1),
              Key.number("reserve", Domain.POSITIVE, 10),
              MarketKeys.PRICE_GRID.following(Bertrand::defaultGrid),
              MarketKeys.costs(2),
              MarketKeys.FIRMS,
              Key.number("slope", Domain.NOT_NEGATIVE, 0),
              MarketKeys.SHOCKS,
              MarketKeys.COST_SHOCKS,
              MarketKeys.CHANCES),
          4e-6,
          Bertrand::new);

  private final List<Double> grid;
  private final List<Grid> grids;
  private final List<Double> costs;
  private final Shocks shocks;
  private final BertrandDemand demand;

  public Bertrand(Settings given) {
    Settings settings = TYPE.normalise(given);
    grid = settings.numbers(MarketKeys.PRICE_GRID.name());
    costs = settings.numbers(MarketType.COSTS);
    grids = Collections.nCopies(costs.size(), Grid.of(grid));
    shocks = Shocks.in(settings);
    demand = BertrandDemand.of(settings);
  }

  /**
   * 15 prices from the lowest cost to the highest monopoly price. They reach up to the highest
   * cost, so that every firm can stay out without a loss.
   */
  private static Value defaultGrid(Settings settings) {
    BertrandDemand demand = BertrandDemand.of(settings);
    Shocks shocks = demand.shocks();
    double from = Math.max(0, shocks.lowestCost(demand.costs()));
    if (from >= demand.highestPrice()) {
      throw new BadSetting(
          MarketType.COSTS,
          "nobody buys at a price above the lowest cost, %s, so no firm can earn anything; lower the cost, or %s"
              .formatted(
                  Numbers.exact(from),
                  from >= demand.reserve()
                      ? "raise the reserve"
                      : "raise buyers or lower the slope"));
    }
    double dearest = Collections.max(shocks.costs(demand.costs(), shocks.count() - 1));
    double monopoly = Math.min(Rounding.tidy(demand.highestMonopolyPrice()), demand.reserve());
    return Value.evenGrid(Rounding.tidy(from), Math.max(monopoly, Rounding.tidy(dearest)), 15);
  }

  @Override
  public void check() {
    List<Double> highest = shocks.costs(costs, shocks.count() - 1);
    if (Rounding.difference(Collections.max(highest), grid.getLast()) > 0) {
      throw new BadSetting(
          MarketType.COSTS,
          "a cost of %s%s is above the highest price, %s; lower the cost or extend price_grid"
              .formatted(
                  Numbers.exact(Collections.max(highest)),
                  shocks.inCosts("highest"),
                  Numbers.exact(grid.getLast())));
    }
    double least = Collections.min(highest);
    List<Double> paying =
        grid.stream().filter(price -> price > least && price <= demand.reserve()).toList();
    if (paying.isEmpty()) {
      throw new BadSetting(
          "reserve",
          "no price of price_grid is above the lowest cost, %s%s and at most the reserve, %s, so no firm can earn anything; raise the reserve or change the grid"
              .formatted(
                  Numbers.exact(least),
                  shocks.inCosts("highest").replaceFirst("^$", ","),
                  Numbers.exact(demand.reserve())));
    }
    if (demand.expected(paying.getFirst()) == 0) {
      throw new BadSetting(
          demand.slope() > 0 ? "slope" : MarketKeys.SHOCKS.name(),
          "nobody buys at %s, the lowest price of price_grid above cost, so no firm can earn anything; raise buyers, lower the slope or change the grid"
              .formatted(Numbers.exact(paying.getFirst())));
    }
  }

  @Override
  public Choice choice() {
    return Choice.PRICE;
  }

  @Override
  public Optional<GridKeys> gridKeys() {
    return Optional.of(new GridKeys.Listed(MarketKeys.PRICE_GRID.name()));
  }

  @Override
  public double ceiling() {
    return demand.highestMonopolyPrice();
  }

  @Override
  public Optional<String> title() {
    return Optional.of("Bertrand market");
  }

  @Override
  public List<Grid> grids() {
    return grids;
  }

  @Override
  public Grid shockGrid() {
    return shocks.grid();
  }

  @Override
  public Chances chances() {
    return shocks.chances();
  }

  @Override
  public Trade realised(int shock, int[] actions) {
    return demand.sell(shock, Trade.each(firms(), firm -> grid.get(actions[firm])));
  }

  @Override
  public Optional<Form> form() {
    return Optional.of(new BertrandForm(demand, grid, StageGame.fitsTable(shocks(), actions())));
  }

  @Override
  public Trade nash() {
    return new BertrandNash(demand, grid).find();
  }

  @Override
  public Trade monopoly() {
    return demand.monopoly();
  }

  @Override
  public Benchmarks benchmarks(int shock) {
    BertrandDemand certain = demand.under(shock);
    return Benchmarks.of(new BertrandNash(certain, grid).find(), certain.monopoly());
  }
}
