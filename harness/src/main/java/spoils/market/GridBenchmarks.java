package spoils.market;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.math.Rounding;

/** Nash and monopoly among the joint actions of a market's grids, at expected profits. */
public final class GridBenchmarks {
  /** One period, as {@link Market#realised} gives it. */
  @FunctionalInterface
  public interface Periods {
    Trade realised(int shock, int[] actions);
  }

  /** Expected profits this close, as a share of their largest term, differ only by rounding. */
  private static final double ROUNDING = 1e-13;

  /**
   * What a joint action brings.
   *
   * @param scale the expected sum of the firms' absolute profits
   */
  private record Candidate(Trade mean, double scale) {}

  private final int[] actions;
  private final Chances chances;
  private final Periods periods;
  private final boolean exact;
  private final Joints joints;
  private final BitSet equilibria = new BitSet();
  private final Optional<Trade> nash;
  private final Candidate monopoly;

  /**
   * Takes each firm's number of actions.
   *
   * @param typed whether the profits were typed in, and so have no rounding errors of their own
   */
  public GridBenchmarks(int[] actions, Chances chances, Periods periods, boolean typed) {
    exact = typed && chances.count() == 1;
    this.actions = actions.clone();
    this.chances = chances;
    this.periods = periods;
    joints = new Joints(actions);
    findEquilibria();
    nash = least(equilibria.stream(), 1).map(Candidate::mean);
    monopoly = least(IntStream.range(0, joints.count()), -1).orElseThrow();
  }

  /** The pure equilibrium with the lowest total profit, if there is one. */
  public Prediction nash() {
    return nash.map(trade -> Prediction.of(Concept.NASH, trade))
        .orElseGet(() -> Prediction.undefined(Concept.NASH, actions.length, "no pure equilibrium"));
  }

  public boolean severalEquilibria() {
    return equilibria.cardinality() > 1;
  }

  public Prediction monopoly() {
    return Prediction.of(Concept.MONOPOLY, monopoly.mean());
  }

  /** See {@link Market#profitScale}. */
  public double profitScale() {
    return monopoly.scale();
  }

  /**
   * The joint action whose total profit, times {@code sign}, is least. Among equal totals it is the
   * most even split, and among those the first.
   */
  private Optional<Candidate> least(IntStream indexes, int sign) {
    return indexes
        .mapToObj(this::candidate)
        .reduce((best, next) -> beats(next, best, sign) ? next : best);
  }

  private Candidate candidate(int joint) {
    Trade[] each = underEachShock(joint);
    return new Candidate(
        chances.mean(shock -> each[shock]), chances.expected(shock -> each[shock].profitScale()));
  }

  private static boolean beats(Candidate next, Candidate best, int sign) {
    double scale = next.scale() + best.scale();
    double rise =
        Rounding.clean(next.mean().producerSurplus() - best.mean().producerSurplus(), scale);
    return rise != 0
        ? sign * rise < 0
        : Rounding.clean(spread(next.mean()) - spread(best.mean()), scale) < 0;
  }

  /** The standard deviation of the firms' profits. */
  private static double spread(Trade trade) {
    double mean = trade.producerSurplus() / trade.firms();
    double squares =
        Arrays.stream(trade.profits()).map(profit -> (profit - mean) * (profit - mean)).sum();
    return Math.sqrt(squares / trade.firms());
  }

  private Trade[] underEachShock(int joint) {
    int[] played = joints.actions(joint);
    Trade[] each = new Trade[chances.count()];
    Arrays.setAll(each, shock -> periods.realised(shock, played));
    return each;
  }

  /** Each firm in turn strikes out joint actions, so later firms have few replies left to weigh. */
  private void findEquilibria() {
    equilibria.set(0, joints.count());
    int stride = joints.count();
    for (int firm = 0; firm < actions.length; firm++) {
      stride /= actions[firm];
      BitSet weighed = new BitSet();
      for (int joint = equilibria.nextSetBit(0);
          joint >= 0;
          joint = equilibria.nextSetBit(joint + 1)) {
        int first = joint - joint / stride % actions[firm] * stride;
        if (!weighed.get(first)) {
          weighed.set(first);
          keepBestResponses(firm, first, stride);
        }
      }
    }
  }

  /** Clears the worse of a firm's actions, which stand {@code stride} apart from {@code first}. */
  private void keepBestResponses(int firm, int first, int stride) {
    double[] expected = new double[actions[firm]];
    double largest = 0;
    for (int action = 0; action < expected.length; action++) {
      Trade[] each = underEachShock(first + action * stride);
      for (int shock = 0; shock < each.length; shock++) {
        expected[action] += chances.weight(shock) * each[shock].profit(firm) / each.length;
        largest = Math.max(largest, Math.abs(each[shock].profit(firm)));
      }
    }
    double enough = Arrays.stream(expected).max().orElseThrow() - (exact ? 0 : ROUNDING * largest);
    for (int action = 0; action < expected.length; action++) {
      if (expected[action] < enough) {
        equilibria.clear(first + action * stride);
      }
    }
  }
}
