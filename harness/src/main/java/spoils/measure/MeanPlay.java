package spoils.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.Trade;

/**
 * The means of what is played in some periods: over all of them, and under each shock that firms
 * see.
 */
public final class MeanPlay {

  // What is stored for each shock: these three, and then each firm's price, quantity and profit.
  private static final int SHARE = 0;
  private static final int PRICE = 1;
  private static final int SURPLUS = 2;
  private static final int FIRMS = 3;

  /** Sums over periods, each weighed by its share. */
  private static final class Sums {
    private Trade trades;
    private double revenue;
    private double share;

    Sums(int firms) {
      trades = Trade.filled(firms, 0);
    }

    void add(double weight, Trade trade) {
      trades = trades.plus(weight, trade);
      revenue += weight * trade.revenue();
      share += weight;
    }

    double marketPrice() {
      return revenue / trades.totalQuantity();
    }
  }

  private final Market market;
  private final StageGame game;
  private final Realisations periods;
  private final Sums all;
  private final Sums[] byShock;

  /** In a payoff table, the share of each joint action. */
  private final Map<Integer, Double> shares = new TreeMap<>();

  public MeanPlay(Market market, StageGame game) {
    this.market = market;
    this.game = game;
    periods = new Realisations(market, game);
    all = new Sums(market.firms());
    byShock = new Sums[market.shocksSeen() ? market.shocks() : 0];
    Arrays.setAll(byShock, _ -> new Sums(market.firms()));
  }

  /** Of greedy play in these states. */
  static MeanPlay greedy(Market market, StageGame game, GreedyPlay play, List<Visit> visits) {
    MeanPlay mean = new MeanPlay(market, game);
    visits.forEach(
        visit ->
            mean.add(
                game.situations().get(play.situation(visit.state())),
                play.shock(visit.state()),
                game.actionsOf(play.joint(visit.state())),
                visit.share()));
    return mean;
  }

  /** Adds periods with these choices, which make up a share of all. */
  public void add(Situation at, int shock, int[] chosen, double share) {
    Trade trade = periods.trade(at, shock, chosen);
    all.add(share, trade);
    if (byShock.length > 0) {
      byShock[shock].add(share, trade);
    }
    if (market.choice() == Market.Choice.ACTION && game.fitsTable()) {
      count(at, shock, chosen, share);
    }
  }

  private void count(Situation at, int shock, int[] chosen, double share) {
    if (shock == Realisations.ANY_SHOCK && periods.ruled()) {
      for (int each = 0; each < game.shocks(); each++) {
        count(at, each, chosen, share * game.chance(each));
      }
    } else {
      shares.merge(game.joint(periods.played(at, shock, chosen)), share, Double::sum);
    }
  }

  /** The mean of so many periods, if each was added with the share 1. */
  public Trade meanOf(long count) {
    return Trade.filled(market.firms(), 0)
        .plus(1.0 / (double) count, all.trades)
        .withRevenue(all.revenue / (double) count);
  }

  public Trade mean() {
    return all.trades.withRevenue(all.revenue);
  }

  /**
   * {@link StoredValue#COMBINATIONS}: the most played joint actions, rising, each with its share.
   */
  double[] combinations() {
    return shares.entrySet().stream()
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .limit(StoredValue.MAX_COMBINATIONS)
        .sorted(Map.Entry.comparingByKey())
        .flatMapToDouble(each -> DoubleStream.of(each.getKey(), each.getValue()))
        .toArray();
  }

  /** {@link StoredValue#BY_SHOCK}, which the methods below read. */
  double[] byShock() {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Sums sums : byShock) {
      Trade mean = Trade.filled(market.firms(), 0).plus(1 / sums.share, sums.trades);
      numbers.add(sums.share).add(sums.marketPrice()).add(mean.consumerSurplus());
      IntStream.range(0, mean.firms()).mapToDouble(mean::price).forEach(numbers);
      IntStream.range(0, mean.firms()).mapToDouble(mean::quantity).forEach(numbers);
      IntStream.range(0, mean.firms()).mapToDouble(mean::profit).forEach(numbers);
    }
    return numbers.build().toArray();
  }

  static int numbersAShock(int firms) {
    return FIRMS + 3 * firms;
  }

  static double shareOf(int shock, int firms, NamedValues run) {
    return stored(shock, firms, run, SHARE);
  }

  static double priceUnder(int shock, int firms, NamedValues run) {
    return stored(shock, firms, run, PRICE);
  }

  static Trade meanUnder(int shock, int firms, NamedValues run) {
    IntFunction<double[]> part =
        place ->
            IntStream.range(0, firms)
                .mapToDouble(firm -> stored(shock, firms, run, FIRMS + place * firms + firm))
                .toArray();
    return new Trade(
        part.apply(0), part.apply(1), part.apply(2), stored(shock, firms, run, SURPLUS));
  }

  private static double stored(int shock, int firms, NamedValues run, int field) {
    return run.get(StoredValue.BY_SHOCK.name(), shock * numbersAShock(firms) + field);
  }
}
