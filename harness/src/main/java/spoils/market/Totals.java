package spoils.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The distinct sums of some firms' levels. They grow one firm at a time, and on even grids are far
 * fewer than the joint actions.
 */
public final class Totals {
  /** The most sums that are looked at for one firm. */
  private static final int MAX_CANDIDATES = 4_000_000;

  /** Rising. Each is the lowest of those that differ from it by rounding alone. */
  private double[] sums = {0};

  private double[] counts = {1};

  /** By firm and sum, one way to that: the place of the sum before × the actions + the action. */
  private final List<int[]> ways = new ArrayList<>();

  private final List<Grid> grids;

  private Totals(List<Grid> grids) {
    this.grids = grids;
  }

  /** None if they are too many. */
  public static Optional<Totals> of(List<Grid> grids) {
    Totals totals = new Totals(grids);
    double tolerance = grids.stream().mapToDouble(Totals::tolerance).min().orElseThrow();
    for (Grid grid : grids) {
      if ((long) totals.sums.length * grid.size() > MAX_CANDIDATES) {
        return Optional.empty();
      }
      totals.add(grid.toArray(), tolerance);
    }
    return Optional.of(totals);
  }

  /** Sums differ by rounding if they are a ten-millionth of a step apart, as 0.1 + 0.2 and 0.3. */
  public static double tolerance(Grid grid) {
    List<Double> levels = grid.levels();
    double step =
        IntStream.range(1, levels.size())
            .mapToDouble(i -> levels.get(i) - levels.get(i - 1))
            .min()
            .orElseThrow();
    return Math.max(1e-7 * step, 1e-14 * levels.getLast());
  }

  /** Sorts numbers, and returns the lowest of each group that lies within a tolerance of it. */
  public static double[] distinct(double[] all, double tolerance) {
    Arrays.sort(all);
    int count = 0;
    for (double value : all) {
      if (count == 0 || value - all[count - 1] > tolerance) {
        all[count++] = value;
      }
    }
    return Arrays.copyOf(all, count);
  }

  private void add(double[] levels, double tolerance) {
    double[] all = new double[sums.length * levels.length];
    Arrays.setAll(all, way -> sums[way / levels.length] + levels[way % levels.length]);
    double[] next = distinct(all.clone(), tolerance);
    double[] nextCounts = new double[next.length];
    int[] nextWays = new int[next.length];
    for (int way = 0; way < all.length; way++) {
      int place = PriceSignal.nearest(next, all[way]);
      nextCounts[place] += counts[way / levels.length];
      nextWays[place] = way;
    }
    sums = next;
    counts = nextCounts;
    ways.add(nextWays);
  }

  public int size() {
    return sums.length;
  }

  public double sum(int place) {
    return sums[place];
  }

  /** How many joint actions have it. */
  public double count(int place) {
    return counts[place];
  }

  /** One of them. */
  public int[] actions(int place) {
    int[] actions = new int[grids.size()];
    for (int firm = actions.length - 1, at = place; firm >= 0; firm--) {
      int way = ways.get(firm)[at];
      actions[firm] = way % grids.get(firm).size();
      at = way / grids.get(firm).size();
    }
    return actions;
  }
}
