package spoils.market.cournot;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import spoils.kernel.Form;
import spoils.kernel.StageGame;
import spoils.market.Benchmarks;
import spoils.market.Chances;
import spoils.market.Concept;
import spoils.market.Frontier;
import spoils.market.Grid;
import spoils.market.GridKeys;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.Prediction;
import spoils.market.PriceSignal;
import spoils.market.Shocks;
import spoils.market.Trade;
import spoils.math.Rounding;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/** Firms set quantities of one good, which sells at max(intercept + shock − slope × total, 0). */
public final class Cournot implements Market {
  public static final MarketType TYPE =
      new MarketType(
          "cournot",
          List.of(
              Key.number("intercept", Domain.POSITIVE, 91),
              Key.number("slope", Domain.POSITIVE, 1),
              MarketKeys.QUANTITIES.following(Cournot::defaultGrid),
              MarketKeys.costs(19),
              MarketKeys.FIRMS,
              MarketKeys.SHOCKS,
              MarketKeys.COST_SHOCKS,
              MarketKeys.CHANCES),
          3.41e-6,
          Cournot::new);

  private final Settings settings;
  private final double intercept;
  private final double slope;
  private final List<Double> quantities;
  private final List<Grid> grids;
  private final List<Double> costs;
  private final Shocks shocks;
  private final CournotPrice price;
  private final CournotTheory theory;

  public Cournot(Settings given) {
    this(TYPE.normalise(given), Shocks.in(given));
  }

  private Cournot(Settings settings, Shocks shocks) {
    this.settings = settings;
    this.shocks = shocks;
    intercept = settings.number("intercept");
    slope = settings.number("slope");
    quantities = settings.numbers("quantities");
    costs = settings.numbers(MarketType.COSTS);
    grids = Collections.nCopies(costs.size(), Grid.of(quantities));
    price = new CournotPrice(intercept, slope, shocks.demands(), grids);
    theory =
        new CournotTheory(
            LinearDemand.pieces(intercept, slope, shocks, shocks.meanCosts(costs)),
            quantities.getLast(),
            this::expected);
  }

  /**
   * 16 quantities, up to 1.25 times what a monopolist would ever sell, as in Martin et al. Many
   * firms would all stay in its lowest steps. Theirs reaches, as a duopoly's does, to 1.875 times
   * the most that a firm sells at Nash, and to 1.25 times the most in a monopoly that they share.
   */
  private static Value defaultGrid(Settings settings) {
    Shocks shocks = Shocks.in(settings);
    double intercept = settings.number("intercept") + Collections.max(shocks.onDemand());
    double cost = shocks.lowestCost(settings.numbers(MarketType.COSTS));
    if (cost >= intercept) {
      String best = MarketKeys.SHOCKS.actsIn(settings) ? " under the best shock" : "";
      throw costTooHigh(cost, shocks.inCosts("lowest"), best, intercept);
    }
    double monopoly = (intercept - cost) / (2 * settings.number("slope"));
    List<Double> costs = settings.numbers(MarketType.COSTS);
    if (costs.size() <= StageGame.MAX_TABLE_FIRMS) {
      return Value.evenGrid(0, Rounding.tidy(1.25 * monopoly), 16);
    }
    double[] nash =
        new LinearDemand(intercept, settings.number("slope"), shocks.costs(costs, 0)).nash();
    double top =
        Math.max(
            1.875 * Arrays.stream(nash).max().orElseThrow(),
            1.25 * monopoly / Collections.frequency(costs, Collections.min(costs)));
    return Value.evenGrid(0, Rounding.tidy(top), 16);
  }

  @Override
  public void check() {
    double highest = Collections.max(shocks.meanCosts(costs));
    double ceiling = expected(new double[costs.size()]).price(0);
    if (highest >= ceiling) {
      String mean = MarketKeys.SHOCKS.actsIn(settings) ? "'s mean over the shocks" : "";
      throw costTooHigh(highest, shocks.inCosts("mean"), mean, ceiling);
    }
  }

  private static BadSetting costTooHigh(
      double cost, String ofCost, String ofIntercept, double intercept) {
    return new BadSetting(
        MarketType.COSTS,
        "a cost of %s%s is not below the intercept%s, %s; lower the cost or raise the intercept"
            .formatted(Numbers.exact(cost), ofCost, ofIntercept, Numbers.exact(intercept)));
  }

  @Override
  public Choice choice() {
    return Choice.QUANTITY;
  }

  @Override
  public Optional<GridKeys> gridKeys() {
    return Optional.of(new GridKeys.Listed("quantities"));
  }

  @Override
  public Optional<String> title() {
    return Optional.of("Cournot market");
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
    return sell(shock, Trade.each(firms(), firm -> quantities.get(actions[firm])));
  }

  @Override
  public Optional<Form> form() {
    return Optional.of(new CournotForm(this, price, shocks, costs));
  }

  @Override
  public Trade nash() {
    return theory.nash();
  }

  @Override
  public Trade monopoly() {
    return theory.monopoly();
  }

  @Override
  public double profitScale() {
    return monopoly().profitScale();
  }

  @Override
  public List<Prediction> predictions() {
    Bargaining bargaining = new Bargaining(theory);
    Trade nash = nash();
    double[] minMax = Trade.each(firms(), theory::minMax);
    return List.of(
        Prediction.ofNash(nash),
        Prediction.of(Concept.MONOPOLY, monopoly()),
        Prediction.of(Concept.ALTERNATING_MONOPOLY, Trade.mean(firms(), theory::monopoly)),
        bargaining.kalaiSmorodinsky(Concept.KALAI_SMORODINSKY, minMax),
        bargaining.equalSplit(),
        bargaining.equalRelativeGains(Concept.EQUAL_RELATIVE_GAINS, minMax),
        bargaining.kalaiSmorodinsky(Concept.KALAI_SMORODINSKY_NASH, nash.profits()),
        bargaining.equalRelativeGains(Concept.EQUAL_RELATIVE_GAINS_NASH, nash.profits()));
  }

  @Override
  public Benchmarks benchmarks(int shock) {
    return Benchmarks.of(new Cournot(settings, shocks.only(shock)));
  }

  @Override
  public Optional<Frontier> frontier() {
    return Optional.of(theory);
  }

  @Override
  public Optional<PriceSignal> priceSignal() {
    return Optional.of(price);
  }

  @Override
  public double surplusAt(double totalQuantity) {
    return chances().expected(shock -> surplus(shocks.demand(shock), totalQuantity));
  }

  private Trade expected(double[] sold) {
    return chances().mean(shock -> sell(shock, sold));
  }

  private Trade sell(int shock, double[] sold) {
    double total = Trade.sum(sold);
    double paid = price.under(shock, total);
    return new Trade(
        Trade.each(firms(), _ -> paid),
        sold,
        Trade.each(firms(), firm -> (paid - (costs.get(firm) + shocks.cost(shock))) * sold[firm]),
        surplus(shocks.demand(shock), total));
  }

  private double surplus(double shock, double total) {
    double valued = Math.min(total, Math.max(intercept + shock, 0) / slope);
    return slope * valued * valued / 2;
  }
}
