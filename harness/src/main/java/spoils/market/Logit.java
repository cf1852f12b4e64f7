package spoils.market;

import java.util.List;
import spoils.kernel.Game;
import spoils.kernel.InitialQ;
import spoils.settings.BadSetting;
import spoils.settings.Parameter;
import spoils.settings.Parameter.Domain;
import spoils.settings.Settings;

/**
 * Firms set prices of two goods under logit demand, as in Calvano, Calzolari, Denicolò and
 * Pastorello (2020). Markups are solved in units of μ, and sums of exponentials in logarithms, so
 * that a small μ does not overflow.
 */
public final class Logit implements Market {
  public static final MarketType TYPE =
      new MarketType(
          "logit",
          Parameter.original(
              Parameter.pair("quality", Domain.ANY, 2),
              Parameter.number("outside", Domain.ANY, 0),
              Parameter.number("mu", Domain.POSITIVE, 0.25),
              Parameter.number("prices", Domain.whole(2, Game.MAX_ACTIONS), 15),
              Parameter.number("extension", Domain.NOT_NEGATIVE, 0.1),
              Parameter.pair(MarketType.COSTS, Domain.NOT_NEGATIVE, 1)),
          4e-6,
          InitialQ.UNIFORM_RIVAL,
          Logit::new);

  private final List<Double> costs;
  private final List<Double> quality;
  private final double outside;
  private final double mu;
  private final int prices;
  private final double extension;
  private final Trade nash;
  private final Trade joint;

  public Logit(Settings settings) {
    costs = settings.numbers(MarketType.COSTS);
    quality = settings.numbers("quality");
    outside = settings.number("outside");
    mu = settings.number("mu");
    prices = (int) settings.number("prices");
    extension = settings.number("extension");
    double first = utility(0, costs.get(0));
    double second = utility(1, costs.get(1));
    // A lone seller of both goods puts one markup on each.
    double shared = markup(logSum(first, second));
    joint = sell(costs.get(0) + mu * shared, costs.get(1) + mu * shared);
    double own =
        Roots.ofRising(x -> x - reply(first, second - reply(second, first - x)), 1, shared);
    double rival = first == second ? own : reply(second, first - own);
    nash = sell(costs.get(0) + mu * own, costs.get(1) + mu * rival);
    if (!(shared - Math.max(own, rival) > 1e-9 * shared)) {
      throw new BadSetting(
          MarketType.COSTS,
          "at costs %s a good sells so little that Nash and joint-profit prices are the same; lower its cost, or raise its quality or mu"
              .formatted(settings.get(MarketType.COSTS).text()));
    }
  }

  @Override
  public Choice choice() {
    return Choice.PRICE;
  }

  @Override
  public int firms() {
    return costs.size();
  }

  @Override
  public int actions(int firm) {
    return prices;
  }

  @Override
  public double level(int firm, int action) {
    double low = nash.price(firm);
    double high = joint.price(firm);
    return low + (high - low) * ((1 + 2 * extension) * action / (prices - 1) - extension);
  }

  @Override
  public Trade realised(int shock, int[] actions) {
    return sell(level(0, actions[0]), level(1, actions[1]));
  }

  @Override
  public Trade nash() {
    return nash;
  }

  @Override
  public Trade joint() {
    return joint;
  }

  private Trade sell(double firstPrice, double secondPrice) {
    double first = utility(0, firstPrice);
    double second = utility(1, secondPrice);
    double all = logSum(logSum(first, second), 0);
    double firstShare = StrictMath.exp(first - all);
    double secondShare = StrictMath.exp(second - all);
    return new Trade(
        new double[] {firstPrice, secondPrice},
        new double[] {firstShare, secondShare},
        new double[] {
          (firstPrice - costs.get(0)) * firstShare, (secondPrice - costs.get(1)) * secondShare
        },
        mu * all);
  }

  /** What a good is worth at a price, beyond the outside good. */
  private double utility(int firm, double price) {
    return (quality.get(firm) - price - outside) / mu;
  }

  /** The best markup on a good worth {@code atCost}, beside a rival's worth {@code rival}. */
  private static double reply(double atCost, double rival) {
    return markup(atCost - logSum(rival, 0));
  }

  /** Solves the first-order condition x = 1 + exp(advantage − x), for u = ln(x − 1). */
  private static double markup(double advantage) {
    double low = Math.min(advantage - 2, 0);
    double high = advantage > 2 ? StrictMath.log(advantage) : advantage;
    return 1
        + StrictMath.exp(Roots.ofRising(u -> u + StrictMath.exp(u) + 1 - advantage, low, high));
  }

  private static double logSum(double first, double second) {
    return Math.max(first, second) + StrictMath.log1p(StrictMath.exp(-Math.abs(first - second)));
  }
}
