package spoils.kernel.internal.engine.firm;

import java.util.Arrays;
import spoils.kernel.algorithm.Rewards;
import spoils.kernel.algorithm.SampleMeans;
import spoils.kernel.internal.math.Moments;
import spoils.kernel.internal.math.SplitMix64;

/** {@link SampleMeans}. */
final class MeanFirm extends GreedyFirm {
  private final Rewards.Scale scale;
  private final Moments[] samples;

  MeanFirm(Place place, Rewards rewards) {
    super(place);
    scale = rewards.of(place.seat());
    samples = new Moments[place.actions()];
  }

  @Override
  void start(SplitMix64 random) {
    Arrays.fill(values, 0);
    Arrays.setAll(samples, _ -> new Moments());
    written();
  }

  @Override
  boolean learn(int action, double profit, int at) {
    Moments sample = samples[action];
    sample.add(scale.reward(profit));
    if (action == greedy) {
      setBest(sample.mean());
    } else {
      setOther(action, sample.mean());
    }
    return false;
  }

  /** The mean moves one way while a reward repeats, so it is lowest at one end. */
  @Override
  int steady(int action, double profit, int at, int most) {
    Moments sample = samples[action];
    int periods = action == greedy ? most : 0;
    while (periods > 0 && !keepsLead(sample.mean(1 / (sample.count() + periods)))) {
      periods >>= 1;
    }
    return periods;
  }

  @Override
  void repeat(double profit, int periods) {
    samples[greedy].repeat(periods);
    best = samples[greedy].mean();
  }

  @Override
  double value(int view, int action) {
    return samples[action].count() == 0 ? Double.NaN : scale.profit(get(action));
  }
}
