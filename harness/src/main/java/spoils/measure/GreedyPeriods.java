package spoils.measure;

import java.util.ArrayList;
import java.util.List;

/**
 * The 1,000 periods of greedy play over which a run's outcomes are means, unless it averages its
 * actual play.
 */
final class GreedyPeriods {
  static final int COUNT = 1000;

  private GreedyPeriods() {}

  /** Weighs each state by its visits, in place of playing them. */
  static List<Visit> from(int start, GreedyPlay play) {
    if (play.stochastic()) {
      return new MarkovChain(play, start).visits(COUNT);
    }
    return onPath(start, play);
  }

  /** The same where each state leads to one other. */
  static List<Visit> onPath(int start, Play play) {
    Play.Path path = play.path(start);
    List<Visit> visits = new ArrayList<>();
    int distinct = Math.min(path.tail() + path.length(), COUNT);
    for (int period = 0, state = start; period < distinct; period++, state = play.next(state)) {
      int count = period < path.tail() ? 1 : Math.ceilDiv(COUNT - period, path.length());
      visits.add(new Visit(state, (double) count / COUNT));
    }
    return visits;
  }
}
