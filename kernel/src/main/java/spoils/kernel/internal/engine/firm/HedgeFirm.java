package spoils.kernel.internal.engine.firm;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import spoils.kernel.StageGame;
import spoils.kernel.algorithm.Hedge;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.internal.engine.Feedback;
import spoils.kernel.internal.math.Exponential;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.vectorization.Arms;

/** {@link Hedge}. Its scores need no weights, so most periods work none out. */
final class HedgeFirm extends SoftmaxFirm {
  private final Place place;
  private final Arms arms;
  private final int length;
  private final long scores;
  private final double eta;
  private final Feedback feedback;
  private final int firm;
  private final double[] padded;

  // In a pair, for each case that it can face: a row of what the scores gain, and how far apart.
  private final long gains;
  private final double[] spreads;

  // The range of all that a score has gained in one period of this run.
  private double least;
  private double most;

  HedgeFirm(Place place, double eta, Rewards rewards) {
    super(place, rewards);
    this.place = place;
    arms = place.arms();
    length = place.length();
    scores = place.newRow();
    this.eta = eta;
    feedback = place.feedback();
    firm = place.firm();
    padded = new double[length];
    StageGame game = place.scenario().game();
    spreads = new double[place.pairInTable() ? game.shocks() * game.actions(1 - firm) : 0];
    gains = place.allocate((long) spreads.length * length * Double.BYTES);
    Arrays.setAll(spreads, faced -> tabulate(game, faced));
  }

  /** Writes a row of the {@link #gains}, and returns its spread. */
  private double tabulate(StageGame game, int faced) {
    int rivals = game.actions(1 - firm);
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int action = 0; action < actions; action++) {
      int joint = action * game.stride(firm) + faced % rivals * game.stride(1 - firm);
      double gain = eta * scale.reward(game.profit(firm, faced / rivals, joint));
      RawMemory.set(gains + (long) faced * length * Double.BYTES, action, gain);
      range.accept(gain);
    }
    return range.getMax() - range.getMin();
  }

  @Override
  void start(SplitMix64 unused) {
    place.fill(scores, 0, Double.NEGATIVE_INFINITY);
    least = Double.POSITIVE_INFINITY;
    most = Double.NEGATIVE_INFINITY;
  }

  @Override
  boolean learn(int action, double profit, int at, int faced) {
    arms.add(scores, gains + (long) faced * length * Double.BYTES);
    moved(spreads[faced]);
    return false;
  }

  @Override
  boolean learn(int action, double profit, int at) {
    double[] profits = feedback.alternatives(firm);
    if (profits.length < length) {
      System.arraycopy(profits, 0, padded, 0, profits.length);
      profits = padded;
    }
    if (!arms.addRewards(scores, profits, scale.low(), scale.factor(), eta, least, most)) {
      widen(profits);
    }
    moved(most - least);
    return false;
  }

  @Override
  double score(int action) {
    return RawMemory.get(scores, action);
  }

  @Override
  long weigh() {
    double top = top();
    long total = 0;
    for (int action = 0; action < actions; action++) {
      weights[action] = Exponential.weight(score(action) - top);
      total += weights[action];
    }
    return total;
  }

  private void widen(double[] profits) {
    for (int action = 0; action < actions; action++) {
      least = Math.min(least, eta * scale.reward(profits[action]));
      most = Math.max(most, eta * scale.reward(profits[action]));
    }
  }
}
