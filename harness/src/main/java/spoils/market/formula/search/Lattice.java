package spoils.market.formula.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spoils.market.Trade;

/**
 * Total profit at the crossings of some levels, which shows peaks that no single firm's move leads
 * to.
 */
final class Lattice {
  /** The points on a side, by the number of firms from 2: up to about 4,000 in all. */
  private static final int[] SIDES = {33, 13, 7, 5, 4};

  static final int MOST_FIRMS = SIDES.length + 1;

  private static final int MOST_MARKS = 5000;

  /** By firm, its levels. */
  private final double[][] levels;

  private final int side;
  private final int[] strides;
  private final double[] totals;

  private Lattice(Game game, int side, IntFunction<double[]> levelsOf) {
    this.side = side;
    levels = IntStream.range(0, game.firms()).mapToObj(levelsOf).toArray(double[][]::new);
    strides = IntStream.iterate(1, stride -> stride * side).limit(game.firms()).toArray();
    totals = new double[strides[game.firms() - 1] * side];
    Arrays.setAll(totals, point -> game.profits().total(profile(point)));
  }

  /** Evenly spaced, up to so far above each firm's origin. */
  static Lattice even(Game game, double width) {
    int side = SIDES[game.firms() - 2];
    return new Lattice(
        game,
        side,
        firm ->
            IntStream.range(0, side)
                .mapToDouble(step -> game.atOffsets(_ -> width * step / (side - 1))[firm])
                .toArray());
  }

  /** At the firms' {@linkplain Range#marks marks}, if they have any and not too many. */
  static Optional<Lattice> ofMarks(Game game) {
    double[] marks = game.range(0).marks().stream().mapToDouble(Double::doubleValue).toArray();
    return marks.length > 0 && StrictMath.pow(marks.length, game.firms()) <= MOST_MARKS
        ? Optional.of(new Lattice(game, marks.length, _ -> marks))
        : Optional.empty();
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
    return Trade.each(levels.length, firm -> levels[firm][point / strides[firm] % side]);
  }
}
