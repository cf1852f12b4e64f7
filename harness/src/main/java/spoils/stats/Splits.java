package spoils.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import spoils.market.Concept;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.measure.Measure;

/** The distances of one series' profits, and of its profit shares, to each concept. */
final class Splits {
  /** Predicted shares that differ by less than this differ by rounding. */
  private static final double SHARE_ROUNDING = 1e-9;

  private Splits() {}

  static List<Split> of(List<CellAccumulator.Result> cells) {
    List<CellSummary> summaries = cells.stream().map(CellAccumulator.Result::summary).toList();
    List<Concept> concepts =
        summaries.getFirst().predictions().stream().map(Prediction::concept).sorted().toList();
    Gaps profits = new Gaps(concepts, cells.size(), Measure::profit, CellSummary.OfFirm.PROFIT);
    Gaps shares = new Gaps(concepts, cells.size(), Measure::profitShare, CellSummary.OfFirm.SHARE);
    for (CellAccumulator.Result cell : cells) {
      ProfitBootstrap.Resamples resamples = cell.profits().resample();
      profits.add(cell.summary(), resamples.profits());
      shares.add(cell.summary(), resamples.shares());
    }
    List<Distance.Fit> profitFits = profits.fits(Distances::tieWith);
    List<Distance.Fit> shareFits = shares.fits(Splits::tieWith);
    List<Split> splits = new ArrayList<>();
    for (int i = 0; i < concepts.size(); i++) {
      boolean hasShares = !Double.isNaN(shareFits.get(i).distance().value());
      String note =
          Distances.whyUndefined(summaries, concepts.get(i))
              .orElse(hasShares ? "" : "shares undefined: total profit is not positive in a cell");
      splits.add(new Split(concepts.get(i), profitFits.get(i), shareFits.get(i), note));
    }
    return splits;
  }

  static double tieWith(double distance) {
    double gap = Math.sqrt(distance) + SHARE_ROUNDING;
    return gap * gap;
  }

  /** Adds up, cell by cell, the squared gaps of one number that every firm has. */
  private static final class Gaps {
    private final List<Concept> concepts;
    private final int cells;
    private final IntFunction<Measure> measure;
    private final CellSummary.OfFirm prediction;
    private final double[] distances;
    private final List<double[]> resampled = new ArrayList<>();

    Gaps(
        List<Concept> concepts,
        int cells,
        IntFunction<Measure> measure,
        CellSummary.OfFirm prediction) {
      this.concepts = concepts;
      this.cells = cells;
      this.measure = measure;
      this.prediction = prediction;
      distances = new double[concepts.size()];
    }

    void add(CellSummary cell, List<double[]> resamples) {
      if (resampled.isEmpty()) {
        concepts.forEach(_ -> resampled.add(new double[resamples.size()]));
      }
      double[] simulated = new double[cell.cell().market().firms()];
      Arrays.setAll(simulated, firm -> cell.mean(measure.apply(firm)));
      double[] predicted = new double[simulated.length];
      for (int i = 0; i < concepts.size(); i++) {
        Trade trade = cell.prediction(concepts.get(i)).trade();
        Arrays.setAll(predicted, firm -> prediction.in(cell, trade, firm));
        distances[i] += Distances.meanSquare(simulated, predicted) / cells;
        for (int draw = 0; draw < resamples.size(); draw++) {
          resampled.get(i)[draw] += Distances.meanSquare(resamples.get(draw), predicted) / cells;
        }
      }
    }

    /** A resample in which no run of a cell has shares leaves the distance without an interval. */
    List<Distance.Fit> fits(DoubleUnaryOperator tie) {
      double[] wins = Distances.wins(resampled, tie);
      List<Distance.Fit> fits = new ArrayList<>();
      for (int i = 0; i < concepts.size(); i++) {
        double[] draws = resampled.get(i);
        fits.add(
            Arrays.stream(draws).anyMatch(Double::isNaN)
                ? new Distance.Fit(Estimate.exactly(distances[i]), Double.NaN)
                : new Distance.Fit(
                    Estimate.resampled(distances[i], draws), wins[i] / draws.length));
      }
      return fits;
    }
  }
}
