package spoils.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import spoils.market.Concept;
import spoils.market.Prediction;
import spoils.market.Rounding;

/** The paper's two distance measures for one series, with their bootstrap. */
final class Distances {
  private static final Distance.Fit UNDEFINED = new Distance.Fit(Estimate.UNDEFINED, Double.NaN);

  private final List<CellAccumulator.Result> cells;
  private final List<Concept> concepts;
  private final Optional<CellAccumulator.Result> symmetric;

  private Distances(List<CellAccumulator.Result> cells) {
    this.cells = cells;
    concepts = cells.getFirst().summary().predictions().stream().map(Prediction::concept).toList();
    symmetric = cells.stream().filter(each -> each.summary().cell().symmetric()).findFirst();
  }

  static List<Distance> of(List<CellAccumulator.Result> cells) {
    return new Distances(cells).all();
  }

  private List<Distance> all() {
    List<Distance> all = new ArrayList<>();
    for (Aggregate outcome : Aggregate.in(cells.getFirst().summary().cell().market())) {
      List<Distance.Fit> levels = fits(outcome, false);
      List<Distance.Fit> normalized = fits(outcome, true);
      for (int i = 0; i < concepts.size(); i++) {
        Concept concept = concepts.get(i);
        all.add(new Distance(concept, outcome, levels.get(i), normalized.get(i), note(concept)));
      }
    }
    all.sort(Comparator.comparing(Distance::concept));
    return all;
  }

  private String note(Concept concept) {
    return whyUndefined(cells.stream().map(CellAccumulator.Result::summary).toList(), concept)
        .orElse(
            symmetric.isPresent() ? "" : "normalized distance undefined: no cell has equal costs");
  }

  /** The reason of the first cell in which a concept is undefined. */
  static Optional<String> whyUndefined(List<CellSummary> cells, Concept concept) {
    return cells.stream()
        .filter(cell -> !cell.prediction(concept).defined())
        .map(
            cell ->
                cell.prediction(concept).note()
                    + (cell.cell().hasCosts() ? " at costs " + cell.cell().costs() : ""))
        .findFirst();
  }

  private List<Distance.Fit> fits(Aggregate outcome, boolean normalize) {
    if (normalize && symmetric.isEmpty()) {
      return Collections.nCopies(concepts.size(), UNDEFINED);
    }
    double[][] draws = new double[cells.getFirst().resamples(outcome).length][];
    Arrays.setAll(draws, draw -> values(cell -> cell.resamples(outcome)[draw], normalize));
    List<double[]> resampled =
        concepts.stream()
            .map(concept -> resampled(draws, predicted(concept, outcome, normalize)))
            .toList();
    double[] wins = wins(resampled, Distances::tieWith);
    List<Distance.Fit> fits = new ArrayList<>();
    for (int i = 0; i < concepts.size(); i++) {
      double[] predicted = predicted(concepts.get(i), outcome, normalize);
      double distance =
          meanSquare(values(cell -> cell.summary().of(outcome).value(), normalize), predicted);
      fits.add(
          !Double.isFinite(distance)
              ? UNDEFINED
              : new Distance.Fit(
                  Estimate.resampled(distance, resampled.get(i)),
                  wins[i] / resampled.get(i).length));
    }
    return fits;
  }

  /** A concept's distance in each resample. */
  private static double[] resampled(double[][] draws, double[] predicted) {
    double[] distances = new double[draws.length];
    Arrays.setAll(distances, draw -> meanSquare(draws[draw], predicted));
    return distances;
  }

  private double[] predicted(Concept concept, Aggregate outcome, boolean normalize) {
    return values(
        cell ->
            outcome.of(cell.summary().cell().market(), cell.summary().prediction(concept).trade()),
        normalize);
  }

  /** A value of each cell; if normalized, over that of the symmetric cell. */
  private double[] values(ToDoubleFunction<CellAccumulator.Result> value, boolean normalize) {
    double base = normalize ? value.applyAsDouble(symmetric.orElseThrow()) : 1;
    double[] values = new double[cells.size()];
    Arrays.setAll(values, cell -> value.applyAsDouble(cells.get(cell)) / base);
    return values;
  }

  static double meanSquare(double[] simulated, double[] predicted) {
    double sum = 0;
    for (int cell = 0; cell < simulated.length; cell++) {
      double difference = Rounding.difference(simulated[cell], predicted[cell]);
      sum += difference * difference / simulated.length;
    }
    return sum;
  }

  /** The largest distance that differs from this one by rounding at most. */
  static double tieWith(double distance) {
    return distance * (1 + 1e-9);
  }

  /**
   * In how many resamples each concept is nearest. Those that tie share a win. All are NaN unless
   * there are two concepts to rank.
   */
  static double[] wins(List<double[]> distances, DoubleUnaryOperator tie) {
    double[] wins = new double[distances.size()];
    if (distances.stream().filter(each -> Arrays.stream(each).anyMatch(Double::isFinite)).count()
        < 2) {
      Arrays.fill(wins, Double.NaN);
      return wins;
    }
    for (int draw = 0; draw < distances.getFirst().length; draw++) {
      double least = Double.POSITIVE_INFINITY;
      for (double[] each : distances) {
        least = each[draw] < least ? each[draw] : least;
      }
      double threshold = tie.applyAsDouble(least);
      int winners = 0;
      for (double[] each : distances) {
        winners += each[draw] <= threshold ? 1 : 0;
      }
      for (int i = 0; i < wins.length; i++) {
        wins[i] += distances.get(i)[draw] <= threshold ? 1.0 / winners : 0;
      }
    }
    return wins;
  }
}
