package spoils.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A firm's lowest and highest expected profit while all its rivals play the same point of their
 * grids. Where grids differ in size, those are the points that lie equally far along them. Any
 * variables take all their values, and any last actions are those points too.
 */
public record ProfitRange(double low, double high) {
  /** Of more values of the variables than this, so many are taken, evenly spaced. */
  private static final int MOST_VALUES = 1000;

  /** Each firm's. */
  static List<ProfitRange> of(StageGame game) {
    int firms = game.firms();
    int most = IntStream.range(0, firms).map(game::actions).max().orElseThrow();
    ProfitRange[] ranges = new ProfitRange[firms];
    Arrays.fill(ranges, new ProfitRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY));
    Oracle oracle = game.oracle();
    int[] all = IntStream.range(0, firms).toArray();
    int[] actions = new int[firms];
    for (int point = 0; point < most; point++) {
      double along = (double) point / (most - 1);
      Arrays.setAll(actions, firm -> (int) Math.round(along * (game.actions(firm) - 1)));
      int last = game.dynamics().values() - 1;
      int gaps = Math.clamp(last, 1, MOST_VALUES - 1);
      for (int place = 0; place <= Math.min(last, gaps); place++) {
        oracle.from(game.situations().after(place * last / gaps, actions));
        double[][] expected = BestResponse.profits(game, oracle, Rule.UNSEEN, actions, all);
        Arrays.setAll(ranges, firm -> ranges[firm].with(expected[firm]));
      }
    }
    return List.of(ranges);
  }

  private ProfitRange with(double[] profits) {
    double lowest = low;
    double highest = high;
    for (double profit : profits) {
      lowest = Math.min(lowest, profit);
      highest = Math.max(highest, profit);
    }
    return new ProfitRange(lowest, highest);
  }
}
