package spoils.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import spoils.math.Rounding;

/**
 * The distance of a series from each concept, added up cell by cell: the mean over cells of the
 * mean squared gap between some simulated numbers and their predictions. It has a bootstrap.
 */
final class Gaps {
  private final int cells;
  private final double[] distances;

  /** By concept, then resample. */
  private final double[][] resampled;

  Gaps(int concepts, int cells, int resamples) {
    this.cells = cells;
    distances = new double[concepts];
    resampled = new double[concepts][resamples];
  }

  /** Takes one cell's numbers: as simulated, in each resample, and by each concept. */
  void add(double[] simulated, double[][] resamples, List<double[]> predicted) {
    for (int concept = 0; concept < distances.length; concept++) {
      double[] target = predicted.get(concept);
      distances[concept] += meanSquare(simulated, target) / cells;
      for (int draw = 0; draw < resamples.length; draw++) {
        resampled[concept][draw] += meanSquare(resamples[draw], target) / cells;
      }
    }
  }

  /**
   * Each concept's fit.
   *
   * @param tie gives the largest distance that differs from another by rounding at most
   * @param everyDraw whether an undefined resample leaves a distance without an interval
   */
  List<Distance.Fit> fits(DoubleUnaryOperator tie, boolean everyDraw) {
    double[] wins = wins(tie);
    List<Distance.Fit> fits = new ArrayList<>();
    for (int concept = 0; concept < distances.length; concept++) {
      double distance = Double.isFinite(distances[concept]) ? distances[concept] : Double.NaN;
      double[] draws = resampled[concept];
      fits.add(
          Double.isNaN(distance) || (everyDraw && Arrays.stream(draws).anyMatch(Double::isNaN))
              ? new Distance.Fit(Estimate.exactly(distance), Double.NaN)
              : new Distance.Fit(
                  Estimate.resampled(distance, draws), wins[concept] / draws.length));
    }
    return fits;
  }

  private static double meanSquare(double[] simulated, double[] predicted) {
    double sum = 0;
    for (int i = 0; i < simulated.length; i++) {
      double difference = Rounding.difference(simulated[i], predicted[i]);
      sum += difference * difference / simulated.length;
    }
    return sum;
  }

  /**
   * In how many resamples each concept is nearest. Those that tie share a win. All are NaN unless
   * there are two concepts to rank.
   */
  private double[] wins(DoubleUnaryOperator tie) {
    double[] wins = new double[distances.length];
    if (Arrays.stream(resampled)
            .filter(each -> Arrays.stream(each).anyMatch(Double::isFinite))
            .count()
        < 2) {
      Arrays.fill(wins, Double.NaN);
      return wins;
    }
    for (int draw = 0; draw < resampled[0].length; draw++) {
      double least = Double.POSITIVE_INFINITY;
      for (double[] each : resampled) {
        least = each[draw] < least ? each[draw] : least;
      }
      double threshold = tie.applyAsDouble(least);
      int winners = 0;
      for (double[] each : resampled) {
        winners += each[draw] <= threshold ? 1 : 0;
      }
      for (int concept = 0; concept < wins.length; concept++) {
        wins[concept] += resampled[concept][draw] <= threshold ? 1.0 / winners : 0;
      }
    }
    return wins;
  }
}
