package spoils.market.logit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.kernel.Form;
import spoils.market.Benchmarks;
import spoils.market.Chances;
import spoils.market.Grid;
import spoils.market.GridKeys;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.Shocks;
import spoils.market.Trade;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * Firms set prices under logit demand, as in Calvano, Calzolari, Denicolò and Pastorello (2020).
 * With shocks, a benchmark is the mean of each shock's own.
 */
public final class Logit implements Market {
  public static final MarketType TYPE =
      new MarketType(
          "logit",
          List.of(
              Key.perFirm("quality", Domain.ANY, 2),
              Key.number("outside", Domain.ANY, 0),
              Key.number("mu", Domain.POSITIVE, 0.25)
                  .labelled("Differentiation μ")
                  .hintingAtZero("for identical goods, write type = \"bertrand\""),
              MarketKeys.PRICES,
              MarketKeys.EXTENSION,
              MarketKeys.costs(1),
              MarketKeys.FIRMS,
              MarketKeys.SHOCKS,
              MarketKeys.PRICE_GRID.excluding("the grid", "prices", "extension"),
              MarketKeys.COST_SHOCKS,
              MarketKeys.CHANCES),
          4e-6,
          Logit::new);

  private final Value costs;
  private final Shocks shocks;
  private final boolean roomToCollude;

  /** One for each shock. */
  private final List<LogitDemand> demands;

  private final List<Trade> nash = new ArrayList<>();
  private final List<Trade> monopoly = new ArrayList<>();
  private final boolean listed;
  private final List<Grid> grids;

  public Logit(Settings given) {
    Settings settings = TYPE.normalise(given);
    costs = settings.get(MarketType.COSTS);
    int firms = costs.numbers().size();
    shocks = Shocks.in(settings);
    demands =
        IntStream.range(0, shocks.count())
            .mapToObj(
                shock ->
                    new LogitDemand(
                        settings.numbers("quality"),
                        shocks.costs(costs.numbers(), shock),
                        settings.number("outside") + shocks.demand(shock),
                        settings.number("mu")))
            .toList();
    boolean room = false;
    for (LogitDemand demand : demands) {
      double shared = demand.monopolyMarkup();
      double[] own = demand.nashMarkups();
      room |= Arrays.stream(own).allMatch(markup -> shared - markup > 1e-9 * shared);
      nash.add(demand.atMarkups(own));
      monopoly.add(demand.atMarkups(Trade.each(firms, _ -> shared)));
    }
    roomToCollude = room;
    listed = settings.has(MarketKeys.PRICE_GRID);
    grids =
        IntStream.range(0, firms)
            .mapToObj(
                firm ->
                    Grid.of(
                        listed
                            ? settings.numbers(MarketKeys.PRICE_GRID.name())
                            : aroundBenchmarks(firm, settings)))
            .toList();
  }

  /** From the firm's lowest Nash price to its highest monopoly price, and a little beyond. */
  private List<Double> aroundBenchmarks(int firm, Settings settings) {
    int prices = (int) settings.number("prices");
    double extension = settings.number("extension");
    double low = nash.stream().mapToDouble(trade -> trade.price(firm)).min().orElseThrow();
    double high = monopoly.stream().mapToDouble(trade -> trade.price(firm)).max().orElseThrow();
    return IntStream.range(0, prices)
        .mapToObj(
            action ->
                low + (high - low) * ((1 + 2 * extension) * action / (prices - 1) - extension))
        .toList();
  }

  @Override
  public void check() {
    if (!roomToCollude) {
      throw new BadSetting(
          MarketType.COSTS,
          "at costs %s a good sells so little that Nash and joint-profit prices are the same; lower its cost, or raise its quality or mu"
              .formatted(costs.text()));
    }
  }

  @Override
  public Choice choice() {
    return Choice.PRICE;
  }

  @Override
  public Optional<GridKeys> gridKeys() {
    return Optional.of(
        listed
            ? new GridKeys.Listed(MarketKeys.PRICE_GRID.name())
            : new GridKeys.AroundBenchmarks());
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
    return demands.get(shock).sell(Trade.each(firms(), firm -> level(firm, actions[firm])));
  }

  @Override
  public Optional<Form> form() {
    return LogitForm.of(this, demands);
  }

  @Override
  public Trade nash() {
    return chances().mean(nash::get);
  }

  @Override
  public Trade monopoly() {
    return chances().mean(monopoly::get);
  }

  @Override
  public Benchmarks benchmarks(int shock) {
    return Benchmarks.of(nash.get(shock), monopoly.get(shock));
  }
}
