package spoils.kernel.internal.engine.firm;

import spoils.kernel.Environment;
import spoils.kernel.algorithm.FixedRule;
import spoils.kernel.internal.math.SplitMix64;

/** A {@link FixedRule}. */
final class RuleFirm extends TunedFirm {
  private final Environment environment;
  private final int firm;
  private final int[] answers;

  RuleFirm(Place place, FixedRule rule) {
    environment = place.environment();
    firm = place.firm();
    answers = rule.answers(place.seat());
  }

  @Override
  void start(SplitMix64 random) {}

  @Override
  int choose(int at) {
    return answers[environment.view(firm)];
  }

  @Override
  boolean learn(int action, double profit, int at) {
    return false;
  }

  @Override
  int greedy(int view) {
    return answers[view];
  }

  @Override
  double value(int view, int action) {
    return Double.NaN;
  }
}
