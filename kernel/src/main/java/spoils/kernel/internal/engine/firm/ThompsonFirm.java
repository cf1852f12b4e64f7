package spoils.kernel.internal.engine.firm;

import java.util.Arrays;
import spoils.kernel.Player;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.algorithm.Thompson;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.vectorization.Arms;
import spoils.kernel.internal.vectorization.RowOperations;
import spoils.kernel.internal.vectorization.VectorMath;

/**
 * {@link Thompson}. It ranks rough draws, in floats and from the centres and spreads of some
 * periods ago, and takes the winner if it is ahead by more than all that could be wrong. Otherwise
 * it brings those up to date, and if that is not enough it works the true draws out.
 */
final class ThompsonFirm extends TunedFirm {
  /** Floats count from so many spreads below the best centre, so that the winner is positive. */
  private static final double ORIGIN = 5;

  private final double bonus;
  private final Rewards.Scale scale;
  private final Arms arms;
  private final RoughNormals normals;
  private final double[] counts;
  private final double[] sums;

  // As they were at the last refresh.
  private final double[] weights;
  private final double[] centres;
  private final double[] spreads;
  private final float[] roughCentres;
  private final float[] roughSpreads;

  /** A bound on the error in the difference of two rough draws. */
  private double margin;

  ThompsonFirm(Place place, double bonus, Rewards rewards) {
    this.bonus = bonus;
    scale = rewards.of(place.seat());
    int actions = place.actions();
    arms = place.arms();
    normals = new RoughNormals(actions);
    counts = new double[actions];
    sums = new double[actions];
    weights = new double[actions];
    centres = new double[actions];
    spreads = new double[actions];
    roughCentres = new float[RowOperations.bounds(actions)];
    roughSpreads = new float[roughCentres.length];
    Arrays.fill(roughCentres, Float.NEGATIVE_INFINITY);
  }

  @Override
  void start(SplitMix64 random) {
    Arrays.fill(counts, 0);
    Arrays.fill(sums, 0);
  }

  @Override
  void drawFrom(SplitMix64 own) {
    normals.drawFrom(own);
  }

  @Override
  void beginBlock() {
    refresh();
  }

  @Override
  int choose(int at) {
    int first = normals.take();
    int winner = clearWinner(first);
    return winner >= 0 ? winner : rankAgain(first);
  }

  private int clearWinner(int first) {
    return arms.clearWinner(roughCentres, roughSpreads, normals.draws, first, (float) margin);
  }

  private int rankAgain(int first) {
    refresh();
    int winner = clearWinner(first);
    return winner >= 0 ? winner : rankExactly(first);
  }

  private int rankExactly(int first) {
    double[] draws = new double[counts.length];
    for (int action = 0; action < draws.length; action++) {
      draws[action] = centres[action] + spreads[action] * normals.exact(first + action);
    }
    return Player.best(draws);
  }

  private void refresh() {
    long best = Long.MIN_VALUE;
    long largest = 0;
    long widest = 0;
    for (int action = 0; action < counts.length; action++) {
      weights[action] = 1 / (counts[action] + 1);
      centres[action] = sums[action] * weights[action];
      spreads[action] = bonus * Math.sqrt(weights[action]);
      best = Math.max(best, Tournament.key(centres[action] - ORIGIN * spreads[action]));
      largest = Math.max(largest, Tournament.key(Math.abs(centres[action])));
      widest = Math.max(widest, Tournament.key(spreads[action]));
    }
    // The second term covers the rounding of a block's sums, and the third that of tiny floats.
    double error =
        1.2 * VectorMath.ROUGHNESS * Tournament.value(widest)
            + 1e-11 * Tournament.value(largest)
            + 1e-30;
    margin = 2 * error;
    double origin = Tournament.value(best) - error;
    for (int action = 0; action < counts.length; action++) {
      roughCentres[action] = (float) (centres[action] - origin);
      roughSpreads[action] = (float) spreads[action];
    }
  }

  /**
   * A centre moves by the weight times its distance from the reward, and a spread by less than half
   * its weight times itself.
   */
  @Override
  boolean learn(int action, double profit, int at) {
    double reward = scale.reward(profit);
    sums[action] += reward;
    counts[action]++;
    double reach = Math.abs(reward - centres[action]) + VectorMath.MOST_ROUGH / 2 * spreads[action];
    margin += 1.001 * weights[action] * reach;
    return false;
  }

  @Override
  int greedy(int view) {
    refresh();
    return Player.best(centres);
  }

  @Override
  double value(int view, int action) {
    return scale.profit(sums[action] * (1 / (counts[action] + 1)));
  }
}
