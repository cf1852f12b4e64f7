package spoils.kernel.internal.engine.firm;

import java.util.Arrays;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.Exponential;
import spoils.kernel.internal.math.SplitMix64;

/** {@link Exp3}. One score changes in a period, so one weight is worked out, and not all. */
final class Exp3Firm extends SoftmaxFirm {
  private final double eta;
  private final double least;

  /** It explores if a number of 53 random bits is below this. */
  private final long exploring;

  private final double[] scores;
  private long total;
  private double top;

  Exp3Firm(Place place, double eta, Rewards rewards) {
    super(place, rewards);
    this.eta = eta;
    least = eta / actions;
    exploring = (long) Math.ceil(eta * 0x1p53);
    scores = new double[actions];
  }

  @Override
  void start(SplitMix64 unused) {
    Arrays.fill(scores, 0);
    weighAll();
  }

  @Override
  int choose(int at) {
    return random.nextLong() >>> 11 < exploring
        ? (int) (Draws.unit(random) * actions)
        : super.choose(at);
  }

  @Override
  boolean learn(int action, double profit, int at) {
    double floor = least * (double) total;
    double gain = scale.reward(profit) * floor / ((1 - eta) * (double) weights[action] + floor);
    double old = scores[action];
    double score = old + gain;
    scores[action] = score;
    moved(Math.abs(gain));
    // The top can move only if this score passes it, or has fallen from near it.
    if (score > top || (gain < 0 && old >= top - 1 && score <= top - 1)) {
      weighAll();
    } else {
      long weight = Exponential.weight(score - top);
      total += weight - weights[action];
      weights[action] = weight;
    }
    return false;
  }

  private void weighAll() {
    top = top();
    total = 0;
    for (int action = 0; action < actions; action++) {
      weights[action] = Exponential.weight(scores[action] - top);
      total += weights[action];
    }
  }

  @Override
  double score(int action) {
    return scores[action];
  }

  @Override
  long weigh() {
    return total;
  }

  @Override
  double value(int view, int action) {
    return (1 - eta) * super.value(view, action) + least;
  }
}
