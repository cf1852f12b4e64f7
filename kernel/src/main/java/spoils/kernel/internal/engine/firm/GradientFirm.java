package spoils.kernel.internal.engine.firm;

import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.internal.math.Exponential;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.table.RawMemory;
import spoils.kernel.internal.vectorization.Arms;

/**
 * {@link GradientBandit}. While every score keeps its {@link Exponential} anchor, the weights take
 * only a cubic, and so suit vectors.
 */
final class GradientFirm extends SoftmaxFirm {
  /** A score for the padding, so low that it has no weight and keeps its anchor. */
  private static final double LOWEST = -0x1p1000;

  private final Place place;
  private final Arms arms;
  private final double eta;

  // The rows that Arms.climb takes.
  private final long scores;
  private final long masses;
  private final long anchors;
  private final long bases;

  private double periods;
  private double mean;
  private long total;
  private double top;

  /** Whether the best score is so near a whole number that the top can move with no anchor. */
  private boolean onEdge;

  GradientFirm(Place place, double eta, Rewards rewards) {
    super(place, rewards);
    this.place = place;
    this.eta = eta;
    arms = place.arms();
    long row = (long) place.length() * Double.BYTES;
    scores = place.allocate(4 * row);
    masses = scores + row;
    anchors = masses + row;
    bases = anchors + row;
  }

  @Override
  void start(SplitMix64 unused) {
    place.fill(scores, 0, LOWEST);
    place.fill(anchors, 0, LOWEST * Exponential.STEPS);
    periods = 0;
    mean = 0;
    weighAll();
  }

  @Override
  boolean learn(int action, double profit, int at) {
    double reward = scale.reward(profit);
    mean += (reward - mean) * (1 / ++periods);
    double step = eta * (reward - mean);
    double part = step / (double) total;
    // The played action's score gains step × (1 − π), and the others lose as much between them.
    moved(2 * Math.abs(step - part * RawMemory.get(masses, action)) + Math.abs(step) * 0x1p-48);
    total = arms.climb(scores, action, step, part, top);
    if (total < 0 || onEdge) {
      weighAll();
    }
    return false;
  }

  private void weighAll() {
    double best = best();
    top = Math.ceil(best);
    onEdge = Math.abs(best - Math.rint(best)) < 2 / Exponential.STEPS;
    total = 0;
    for (int action = 0; action < actions; action++) {
      double steps = (score(action) - top) * Exponential.STEPS;
      double anchor = Exponential.anchor(steps);
      double base = Exponential.base(anchor);
      long weight = Exponential.weight(base, steps - anchor);
      RawMemory.set(anchors, action, anchor);
      RawMemory.set(bases, action, base);
      RawMemory.set(masses, action, (double) weight);
      total += weight;
    }
  }

  @Override
  double score(int action) {
    return RawMemory.get(scores, action);
  }

  @Override
  long weigh() {
    for (int action = 0; action < actions; action++) {
      weights[action] = (long) RawMemory.get(masses, action);
    }
    return total;
  }
}
