package spoils.kernel.internal.engine.firm;

import java.util.Arrays;
import spoils.kernel.Seat;
import spoils.kernel.algorithm.QLearning;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.table.UpdateRule;

/** {@link QLearning} in its simplest form: one view, ε-greedy, and updating what it has played. */
final class MemorylessFirm extends GreedyFirm {
  private final QLearning algorithm;
  private final Seat seat;
  private final UpdateRule rule;

  MemorylessFirm(Place place, QLearning algorithm) {
    super(place);
    this.algorithm = algorithm;
    seat = place.seat();
    rule = UpdateRule.of(place.scenario(), place.firm());
  }

  static boolean suits(Place place, QLearning algorithm) {
    return place.seat().viewCount() == 1
        && algorithm.update() == QLearning.Update.PLAYED
        && !algorithm.exploration().isBoltzmann();
  }

  @Override
  void start(SplitMix64 random) {
    QFirm.firstRow(algorithm, seat, random, values);
    written();
  }

  @Override
  void takeOver(TunedFirm trained) {
    Arrays.setAll(values, action -> trained.value(0, action));
    written();
  }

  @Override
  boolean learn(int action, double profit, int at) {
    return action == greedy
        ? setBest(rule.apply(best, profit, best))
        : setOther(action, rule.apply(values[action], profit, best));
  }

  /**
   * The best value moves one way, since each update rises with the value before, and by steps that
   * shrink but for their rounding.
   */
  @Override
  int steady(int action, double profit, int at, int most) {
    if (action != greedy) {
      return 0;
    }
    double fall = best - rule.apply(best, profit, best);
    if (fall <= 0) {
      return most;
    }
    double rounding = (Math.abs(best) + Math.abs(ceiling) + Math.abs(profit)) * 0x1p-48;
    double room = best - ceiling;
    return room > (most + 1) * (fall + rounding) ? most : (int) (room / (fall + rounding)) - 1;
  }

  @Override
  void repeat(double profit, int periods) {
    double value = best;
    for (int left = periods; left > 0; left = (left - 1) & 0xFFFF) {
      value = rule.apply(value, profit, value);
    }
    best = value;
  }

  @Override
  double value(int view, int action) {
    return get(action);
  }
}
