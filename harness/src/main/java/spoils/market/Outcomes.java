package spoils.market;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import spoils.kernel.Situation;
import spoils.settings.BadSetting;
import spoils.threads.Threads;

/**
 * The outcomes at which a formula is tried before any run: all of them, or a fixed sample if they
 * are too many. That has every point of the grids for all firms in step, with each action of one of
 * them, and then profiles at random.
 *
 * @param values the combinations of variables that the formula tells apart
 * @param last whether it reads the last actions
 */
public record Outcomes(Market market, int values, boolean last) {
  /** Throws {@link BadSetting} if a formula has no value there. It must keep no argument. */
  @FunctionalInterface
  public interface Check {
    void at(Situation situation, int shock, int[] actions);
  }

  /** Says whether something holds in an outcome. */
  @FunctionalInterface
  public interface Test {
    boolean holds(Situation situation, int shock, int[] actions);
  }

  /**
   * Up to so many profits are all tried, and a sample has about a tenth as many. Stored runs depend
   * on which signals are {@link #few}, so it never changes.
   */
  private static final int MOST_PROFITS = 1 << 23;

  /** A thousand outcomes take about as long as the work on a cell. */
  private static final int SLICE = 1000;

  /** Those of a formula that reads no situation. */
  public Outcomes(Market market) {
    this(market, 1, false);
  }

  public Outcomes(Market market, Variables variables, Reads reads) {
    this(market, reads.variables() ? variables.count() : 1, reads.last());
  }

  /** As a double, since they may be more than a {@code long} holds. */
  public double count() {
    double joints = Arrays.stream(market.actions()).asDoubleStream().reduce(1, (a, b) -> a * b);
    return joints * market.shocks() * values * (last ? joints : 1);
  }

  /** Whether all can be tried. */
  public boolean few() {
    return count() * market.firms() <= MOST_PROFITS;
  }

  /** Goes through all, which must be {@link #few}, until a test holds. */
  public boolean anyMatch(Test test) {
    Joints joints = new Joints(market.actions());
    return anyMatch(joints, 0, joints.count(), test);
  }

  private boolean anyMatch(Joints joints, int from, int to, Test test) {
    for (int situation = 0; situation < values * (last ? joints.count() : 1); situation++) {
      Situation at =
          last
              ? Situation.of(situation % values, joints.actions(situation / values))
              : Situation.of(situation);
      for (int joint = from; joint < to; joint++) {
        for (int shock = 0; shock < market.shocks(); shock++) {
          if (test.holds(at, shock, joints.actions(joint))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Goes through all, which must be {@link #few}, on this thread. */
  public void forEach(Check check) {
    boolean _ = anyMatch(never(check));
  }

  private static Test never(Check check) {
    return (at, shock, actions) -> {
      check.at(at, shock, actions);
      return false;
    };
  }

  /** Tries all, or the sample. Each thread gets a check of its own. */
  public void check(Supplier<Check> checks) {
    if (!few()) {
      checkSample(checks.get());
      return;
    }
    Joints joints = new Joints(market.actions());
    int each = joints.count() / market.actions(0);
    Threads.map(
        IntStream.range(0, market.actions(0)).boxed().toList(),
        (int) (count() / market.actions(0) / SLICE),
        first -> anyMatch(joints, first * each, (first + 1) * each, never(checks.get())));
  }

  private void checkSample(Check check) {
    SplittableRandom random = new SplittableRandom(0);
    int[] sizes = market.actions();
    int[] actions = new int[sizes.length];
    for (int trial = 0; trial < MOST_PROFITS / 10 / sizes.length; trial++) {
      int point = trial / 2 % sizes[0];
      boolean inStep = trial % 2 == 0;
      int[] before = last ? actions.clone() : new int[0];
      Arrays.setAll(
          actions, firm -> inStep ? Math.min(point, sizes[firm] - 1) : random.nextInt(sizes[firm]));
      int lap = trial / 2 / sizes[0];
      if (inStep && lap >= market.shocks()) {
        int firm = random.nextInt(sizes.length);
        actions[firm] = random.nextInt(sizes[firm]);
      }
      check.at(
          Situation.of(values == 1 ? 0 : random.nextInt(values), before),
          inStep ? lap % market.shocks() : random.nextInt(market.shocks()),
          actions);
    }
  }
}
