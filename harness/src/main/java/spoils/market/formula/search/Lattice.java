package spoils.market.formula.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Total profit at evenly spaced profiles, which shows peaks that no single firm's move leads to.
 */
final class Lattice {
  /** The points on a side, by the number of firms from 2: up to about 4,000 in all. */
  private static final int[] SIDES = {33, 13, 7, 5, 4};

  private final Game game;
  private final double width;
  private final int side;
  private final int[] strides;
  private final double[] totals;

  /** Reaches so far above each firm's origin. */
  Lattice(Game game, double width) {
    this.game = game;
    this.width = width;
    side = SIDES[game.firms() - 2];
    strides = IntStream.iterate(1, stride -> stride * side).limit(game.firms()).toArray();
    totals = new double[strides[game.firms() - 1] * side];
    Arrays.setAll(totals, point -> game.profits().total(profile(point)));
  }

  /** The highest profiles that no neighbour beats. */
  List<double[]> peaks(int most) {
    return IntStream.range(0, totals.length)
        .filter(this::isPeak)
        .boxed()
        .sorted(Comparator.comparingDouble(point -> -totals[point]))
        .limit(most)
        .map(this::profile)
        .toList();
  }

  /** Of a flat stretch, only the first point counts. */
  private boolean isPeak(int point) {
    for (int stride : strides) {
      int step = point / stride % side;
      if ((step > 0 && totals[point - stride] >= totals[point])
          || (step + 1 < side && totals[point + stride] > totals[point])) {
        return false;
      }
    }
    return Double.isFinite(totals[point]);
  }

  private double[] profile(int point) {
    return game.atOffsets(firm -> width * (point / strides[firm] % side) / (side - 1));
  }
}
