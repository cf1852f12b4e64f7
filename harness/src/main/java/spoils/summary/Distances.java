package spoils.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import spoils.market.Concept;
import spoils.market.Prediction;

/** The paper's two distance measures for one series, with their bootstrap. */
final class Distances {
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
    for (Aggregate outcome : Aggregate.values()) {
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
    return cells.stream()
        .map(CellAccumulator.Result::summary)
        .filter(cell -> !cell.prediction(concept).defined())
        .map(cell -> cell.prediction(concept).note() + " at costs " + cell.cell().costs())
        .findFirst()
        .orElse(
            symmetric.isPresent() ? "" : "normalized distance undefined: no cell has equal costs");
  }

  private List<Distance.Fit> fits(Aggregate outcome, boolean normalize) {
    List<double[]> distances =
        concepts.stream().map(concept -> distances(concept, outcome, normalize)).toList();
    double[] wins = wins(distances);
    List<Distance.Fit> fits = new ArrayList<>();
    for (int i = 0; i < concepts.size(); i++) {
      double[] own = distances.get(i);
      Estimate estimate = Estimate.resampled(own[0], Arrays.copyOfRange(own, 1, own.length));
      fits.add(
          new Distance.Fit(estimate, Double.isNaN(own[0]) ? own[0] : wins[i] / (own.length - 1)));
    }
    return fits;
  }

  /** The distance of the runs themselves, then that of each resample. */
  private double[] distances(Concept concept, Aggregate outcome, boolean normalize) {
    ToDoubleFunction<CellAccumulator.Result> theory =
        cell -> outcome.of(cell.summary().prediction(concept).trade());
    double[] sums = new double[1 + cells.getFirst().resamples(outcome).length];
    double[] base = new double[sums.length];
    Arrays.fill(base, normalize ? Double.NaN : 1);
    double theoryBase = base[0];
    if (normalize && symmetric.isPresent()) {
      base = draws(symmetric.get(), outcome);
      theoryBase = theory.applyAsDouble(symmetric.get());
    }
    for (CellAccumulator.Result cell : cells) {
      double[] simulated = draws(cell, outcome);
      double predicted = theory.applyAsDouble(cell) / theoryBase;
      for (int i = 0; i < sums.length; i++) {
        double difference = simulated[i] / base[i] - predicted;
        sums[i] += difference * difference / cells.size();
      }
    }
    return sums;
  }

  private static double[] draws(CellAccumulator.Result cell, Aggregate outcome) {
    double[] resamples = cell.resamples(outcome);
    double[] draws = new double[1 + resamples.length];
    draws[0] = cell.summary().of(outcome).value();
    System.arraycopy(resamples, 0, draws, 1, resamples.length);
    return draws;
  }

  /** Concepts that predict the same differ by rounding at most, and share a win. */
  private static double[] wins(List<double[]> distances) {
    double[] wins = new double[distances.size()];
    for (int draw = 1; draw < distances.getFirst().length; draw++) {
      double least = Double.POSITIVE_INFINITY;
      for (double[] each : distances) {
        least = each[draw] < least ? each[draw] : least;
      }
      double threshold = least * (1 + 1e-9);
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
