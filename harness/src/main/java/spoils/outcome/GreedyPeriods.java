package spoils.outcome;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.Trade;

/** The 1,000 periods of greedy play over which a run's outcomes are means. */
public final class GreedyPeriods {
  static final int COUNT = 1000;

  private final List<Visit> visits;
  private final int[] joints;
  private final Trade mean;
  private final double revenue;

  GreedyPeriods(Market market, StageGame game, GreedyPlay play, int start) {
    visits =
        play.stochastic()
            ? new MarkovChain(play, market.shocks(), start).visits(COUNT)
            : visits(play, start);
    joints = new int[visits.size()];
    Trade trades = Trade.filled(market.firms(), 0);
    double revenues = 0;
    for (int i = 0; i < joints.length; i++) {
      joints[i] = play.joint(visits.get(i).state());
      Trade trade = market.trade(game.actionsOf(joints[i]));
      trades = trades.plus(visits.get(i).share(), trade);
      revenues += visits.get(i).share() * trade.revenue();
    }
    mean = trades;
    revenue = revenues;
  }

  public List<Visit> visits() {
    return visits;
  }

  public Trade mean() {
    return mean;
  }

  /** The price of the average unit that is sold; NaN if none is, or if there are no prices. */
  public double marketPrice() {
    return revenue / mean.totalQuantity();
  }

  /** Each joint action that is played, rising, and after each its share of the periods. */
  double[] combinations() {
    Map<Integer, Double> shares = new TreeMap<>();
    for (int i = 0; i < joints.length; i++) {
      shares.merge(joints[i], visits.get(i).share(), Double::sum);
    }
    return shares.entrySet().stream()
        .flatMapToDouble(each -> DoubleStream.of(each.getKey(), each.getValue()))
        .toArray();
  }

  /** Weighs each state by its visits, in place of playing them. */
  private static List<Visit> visits(GreedyPlay play, int start) {
    GreedyPlay.Path path = play.path(start);
    List<Visit> visits = new ArrayList<>();
    int distinct = Math.min(path.tail() + path.length(), COUNT);
    for (int period = 0, state = start; period < distinct; period++, state = play.next(state)) {
      int count = period < path.tail() ? 1 : Math.ceilDiv(COUNT - period, path.length());
      visits.add(new Visit(state, (double) count / COUNT));
    }
    return visits;
  }
}
