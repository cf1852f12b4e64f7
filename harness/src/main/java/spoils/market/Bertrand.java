package spoils.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import spoils.kernel.InitialQ;
import spoils.settings.BadSetting;
import spoils.settings.Parameter;
import spoils.settings.Parameter.Domain;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/**
 * Firms set prices of one good. The cheapest share the buyers equally, if their price is at most
 * the reserve. The defaults are those of Asker, Fershtman and Pakes (2021).
 */
public final class Bertrand implements Market {
  public static final MarketType TYPE =
      new MarketType(
          "bertrand",
          List.of(
              Parameter.number("buyers", Domain.POSITIVE, 1),
              Parameter.number("reserve", Domain.POSITIVE, 10),
              MarketKeys.PRICE_GRID.withDefault(
                  Value.grid(
                      IntStream.range(0, 100).mapToDouble(i -> (99 + 999 * i) / 9900.0).toArray())),
              Parameter.perFirm(MarketType.COSTS, Domain.NOT_NEGATIVE, 2),
              MarketKeys.FIRMS),
          4e-6,
          InitialQ.RANDOM,
          Bertrand::new);

  private final double buyers;
  private final double reserve;
  private final List<Double> grid;
  private final List<Double> costs;

  /** The highest action at which buyers still buy. */
  private final int top;

  public Bertrand(Settings given) {
    Settings settings = TYPE.normalise(given);
    buyers = settings.number("buyers");
    reserve = settings.number("reserve");
    grid = settings.numbers(MarketKeys.PRICE_GRID.key());
    costs = settings.numbers(MarketType.COSTS);
    top = (int) grid.stream().filter(price -> price <= reserve).count() - 1;
    if (Collections.max(costs) > grid.getLast()) {
      throw new BadSetting(
          MarketType.COSTS,
          "a cost of %s is above the highest price, %s; lower the cost or extend price_grid"
              .formatted(Numbers.exact(Collections.max(costs)), Numbers.exact(grid.getLast())));
    }
    if (top < 0 || grid.get(top) <= Collections.min(costs)) {
      throw new BadSetting(
          "reserve",
          "no price of price_grid is above the lowest cost, %s, and at most the reserve, %s, so no firm can earn anything; raise the reserve or change the grid"
              .formatted(Numbers.exact(Collections.min(costs)), Numbers.exact(reserve)));
    }
  }

  @Override
  public Choice choice() {
    return Choice.PRICE;
  }

  @Override
  public Optional<GridKeys> gridKeys() {
    return Optional.of(new GridKeys.Listed(MarketKeys.PRICE_GRID.key()));
  }

  @Override
  public double reservePrice() {
    return reserve;
  }

  @Override
  public Optional<String> title() {
    return Optional.of("Bertrand market");
  }

  @Override
  public int firms() {
    return costs.size();
  }

  @Override
  public int actions(int firm) {
    return grid.size();
  }

  @Override
  public double level(int firm, int action) {
    return grid.get(action);
  }

  @Override
  public Trade realised(int shock, int[] actions) {
    double[] prices = Trade.each(firms(), firm -> grid.get(actions[firm]));
    double lowest = Arrays.stream(prices).min().orElseThrow();
    return sell(prices, lowest, firm -> prices[firm] == lowest);
  }

  /**
   * The grid's equilibrium with the lowest price, and then the lowest total profit, in which nobody
   * prices below cost. Firms that do not sell price as low as they can, which best deters a rise.
   */
  @Override
  public Trade nash() {
    int[] floors =
        costs.stream()
            .mapToInt(cost -> (int) grid.stream().filter(price -> price < cost).count())
            .toArray();
    for (int lowest = Arrays.stream(floors).min().orElseThrow(); lowest <= top; lowest++) {
      List<Trade> equilibria = new ArrayList<>();
      for (int sellers = 1; sellers < 1 << firms(); sellers++) {
        int[] actions = new int[firms()];
        for (int firm = 0; firm < actions.length; firm++) {
          boolean sells = ((sellers >> firm) & 1) == 1;
          actions[firm] = Math.clamp(sells ? lowest : lowest + 1L, floors[firm], grid.size() - 1);
        }
        if (Arrays.stream(actions).min().orElseThrow() == lowest && isEquilibrium(actions)) {
          equilibria.add(trade(actions));
        }
      }
      if (!equilibria.isEmpty()) {
        return Collections.min(equilibria, Comparator.comparingDouble(Trade::producerSurplus));
      }
    }
    return Trade.filled(firms(), Double.NaN);
  }

  /** The firms with the lowest cost share the buyers at the reserve. */
  @Override
  public Trade joint() {
    double least = Collections.min(costs);
    return sell(Trade.each(firms(), _ -> reserve), reserve, firm -> costs.get(firm) == least);
  }

  /** Nobody loses money here, so a better reply matches the cheapest rival or just undercuts it. */
  private boolean isEquilibrium(int[] actions) {
    Trade trade = trade(actions);
    for (int firm = 0; firm < actions.length; firm++) {
      int[] changed = actions.clone();
      changed[firm] = grid.size();
      int rival = Arrays.stream(changed).min().orElseThrow();
      for (int reply : new int[] {rival, Math.clamp(rival - 1L, 0, top)}) {
        changed[firm] = reply;
        if (trade(changed).profit(firm) > trade.profit(firm) + 1e-12 * buyers * grid.get(top)) {
          return false;
        }
      }
    }
    return true;
  }

  private Trade sell(double[] prices, double paid, IntPredicate sells) {
    double sold = paid <= reserve ? buyers : 0;
    double share = sold / (double) IntStream.range(0, firms()).filter(sells).count();
    double[] quantities = Trade.each(firms(), firm -> sells.test(firm) ? share : 0);
    return new Trade(
        prices,
        quantities,
        Trade.each(firms(), firm -> quantities[firm] > 0 ? (paid - costs.get(firm)) * share : 0),
        Math.max(reserve - paid, 0) * sold);
  }
}
