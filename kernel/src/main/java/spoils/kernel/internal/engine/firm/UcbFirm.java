package spoils.kernel.internal.engine.firm;

import java.util.Arrays;
import spoils.kernel.Player;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.Moments;
import spoils.kernel.internal.math.SplitMix64;

/**
 * UCB and UCB-tuned. The bound of an action that is not played only rises with the radius, so its
 * bound at a later radius is a ceiling until then. The last action, the <em>leader</em>, is played
 * again while its bound is above all those ceilings. Otherwise only the actions whose ceilings
 * reach it are looked at, which is mostly one.
 */
final class UcbFirm extends TunedFirm {
  /** The radius rises with the period only up to its rounding, which this covers. */
  private static final double SLACK = 1 + 0x1p-40;

  /**
   * Ceilings hold for 2 to minus this of the periods so far. Longer ones are reached more often.
   */
  private static final int LIFE_SHIFT = 11;

  private final Place place;
  private final boolean tuned;
  private final double factor;
  private final Rewards.Scale scale;
  private final double[] radii;
  private final int[] order;
  private final Moments[] samples;

  /** By action, the square root of its sample's weight. */
  private final double[] roots;

  /** Of all actions but the leader. */
  private final Tournament ceilings;

  /** Room for those that a search takes out. */
  private final long[] passed;

  private int leader;
  private double ceiling;

  // The index of the block before which the ceilings hold, and their radius.
  private int until;
  private double later;

  UcbFirm(Place place, boolean tuned, double bonus, Rewards rewards) {
    this.place = place;
    this.tuned = tuned;
    factor = tuned ? bonus * Math.sqrt(0.5) : bonus;
    scale = rewards.of(place.seat());
    radii = place.radii().radii;
    int actions = place.actions();
    order = new int[actions];
    samples = new Moments[actions];
    roots = new double[actions];
    ceilings = new Tournament(actions);
    passed = new long[actions];
  }

  @Override
  void start(SplitMix64 random) {
    for (int action = 0; action < order.length; action++) {
      int at = (int) (Draws.unit(random) * (action + 1));
      order[action] = order[at];
      order[at] = action;
      samples[action] = new Moments();
    }
  }

  @Override
  void beginBlock() {
    place.radii().moveTo(place.schedule().start());
    until = 0;
  }

  @Override
  int choose(int at) {
    if (at >= until) {
      return rankAll(at);
    }
    double bound = bound(leader, radii[at]);
    return bound > ceiling ? leader : rankChallengers(bound, radii[at]);
  }

  private double bound(int action, double radius) {
    double mean = samples[action].mean();
    return mean + bonus(radius * roots[action], samples[action].meanSquare() - mean * mean);
  }

  /** It never falls as either rises, for all its rounding. */
  private double bonus(double width, double variance) {
    if (!tuned) {
      return factor * width;
    }
    // Each test goes the same way for long, and is cheaper than Java's own minimum of doubles.
    double spread = (variance > 0 ? variance : 0) + width;
    return factor * width * Math.sqrt(spread < 0.25 ? spread : 0.25);
  }

  private long ceilingOf(int action) {
    return Tournament.ceiling(bound(action, later), action);
  }

  private int rankChallengers(double leaders, double radius) {
    int best = leader;
    double highest = leaders;
    long bests = ceilingOf(leader);
    long next = ceilings.highest();
    int waiting = 0;
    do {
      int action = Tournament.index(next);
      double bound = bound(action, radius);
      if (bound > highest || (bound == highest && action < best)) {
        passed[waiting++] = bests;
        best = action;
        highest = bound;
        bests = next;
      } else {
        passed[waiting++] = next;
      }
      next = ceilings.set(action, Tournament.ABSENT);
    } while (Tournament.value(next) >= highest);
    do {
      waiting--;
      next = ceilings.set(Tournament.index(passed[waiting]), passed[waiting]);
    } while (waiting > 0);
    ceiling = Tournament.value(next);
    leader = best;
    return best;
  }

  private int rankAll(int at) {
    long period = place.schedule().start() + at;
    if (period < order.length) {
      leader = order[(int) period];
      return leader;
    }
    until = (int) Math.min(at + order.length + (period >> LIFE_SHIFT), radii.length);
    later = radii[until - 1] * SLACK;
    for (int action = 0; action < order.length; action++) {
      ceilings.put(action, action == leader ? Tournament.ABSENT : ceilingOf(action));
    }
    ceilings.rebuild();
    return rankChallengers(bound(leader, radii[at]), radii[at]);
  }

  @Override
  boolean learn(int action, double profit, int at) {
    samples[action].add(scale.reward(profit));
    roots[action] = Math.sqrt(samples[action].weight());
    return false;
  }

  @Override
  boolean settles() {
    return true;
  }

  /** It guesses from the slope of the leader's bound, and halves the guess until it is proved. */
  @Override
  int steady(int action, double profit, int at, int most) {
    if (at >= until) {
      return 0;
    }
    Moments sample = samples[leader];
    double bound = bound(leader, radii[at]);
    double loss = sample.mean() - sample.mean(0);
    double fall = (loss > 0 ? loss : 0) + (tuned ? 0.8 : 0.51) * (bound - sample.mean());
    int periods =
        Math.min((int) ((bound - ceiling) * sample.count() / fall), Math.min(most, until - at));
    while (periods > 0 && !(lowestBound(sample, periods, radii[at] / SLACK) > ceiling)) {
      periods >>= 1;
    }
    return periods;
  }

  /** Each moment moves one way while a reward repeats, so it is lowest at one end. */
  private double lowestBound(Moments sample, int periods, double radius) {
    double weight = 1 / (sample.count() + periods);
    double first = sample.mean();
    double last = sample.mean(weight);
    double variance =
        tuned
            ? Math.min(sample.meanSquare(), sample.meanSquare(weight))
                - Math.max(first * first, last * last)
            : 0;
    return Math.min(first, last) + bonus(radius * Math.sqrt(weight), variance);
  }

  @Override
  void repeat(double profit, int periods) {
    samples[leader].repeat(periods);
    roots[leader] = Math.sqrt(samples[leader].weight());
  }

  @Override
  int greedy(int view) {
    return Player.best(Arrays.stream(samples).mapToDouble(Moments::mean).toArray());
  }

  @Override
  double value(int view, int action) {
    return samples[action].count() == 0 ? Double.NaN : scale.profit(samples[action].mean());
  }
}
