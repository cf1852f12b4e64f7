package spoils.market;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import spoils.settings.BadSetting;
import spoils.threads.Threads;

/**
 * The outcomes at which a formula is tried before any run: all of them, or a fixed sample if they
 * are too many. That has every point of the grids for all firms in step, with each action of one of
 * them, and then profiles at random.
 */
public final class Outcomes {
  /** Throws {@link BadSetting} if a formula has no value there. */
  @FunctionalInterface
  public interface Check {
    void at(int shock, int[] actions);
  }

  /** Up to so many profits are all tried, and a sample has about a tenth as many. */
  private static final int MOST_PROFITS = 1 << 23;

  /** A thousand outcomes take about as long as the work on a cell. */
  private static final int SLICE = 1000;

  private Outcomes() {}

  /** Joint actions times shocks, as a double since they may be more than a {@code long} holds. */
  public static double count(Market market) {
    return Arrays.stream(market.actions())
        .asDoubleStream()
        .reduce(market.shocks(), (a, b) -> a * b);
  }

  /** Each thread gets a check of its own. */
  public static void check(Market market, Supplier<Check> checks) {
    if (count(market) * market.firms() > MOST_PROFITS) {
      checkSample(market, checks.get());
      return;
    }
    Joints joints = new Joints(market.actions());
    int each = joints.count() / market.actions(0);
    Threads.map(
        IntStream.range(0, market.actions(0)).boxed().toList(),
        each / SLICE,
        first -> {
          Check check = checks.get();
          for (int joint = first * each; joint < (first + 1) * each; joint++) {
            for (int shock = 0; shock < market.shocks(); shock++) {
              check.at(shock, joints.actions(joint));
            }
          }
          return first;
        });
  }

  private static void checkSample(Market market, Check check) {
    SplittableRandom random = new SplittableRandom(0);
    int[] sizes = market.actions();
    int[] actions = new int[sizes.length];
    for (int trial = 0; trial < MOST_PROFITS / 10 / sizes.length; trial++) {
      int point = trial / 2 % sizes[0];
      boolean inStep = trial % 2 == 0;
      Arrays.setAll(
          actions, firm -> inStep ? Math.min(point, sizes[firm] - 1) : random.nextInt(sizes[firm]));
      int lap = trial / 2 / sizes[0];
      if (inStep && lap >= market.shocks()) {
        int firm = random.nextInt(sizes.length);
        actions[firm] = random.nextInt(sizes[firm]);
      }
      check.at(inStep ? lap % market.shocks() : random.nextInt(market.shocks()), actions);
    }
  }
}
