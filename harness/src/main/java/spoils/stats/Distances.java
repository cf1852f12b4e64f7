package spoils.stats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import spoils.market.Concept;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.Measures;

/** How far one series lies from each concept: in its outcomes, and in its split of profit. */
final class Distances {
  /** Predicted shares that differ by less than this differ by rounding. */
  private static final double SHARE_ROUNDING = 1e-9;

  private final List<CellAccumulator.Result> cells;
  private final List<Concept> concepts;
  private final Optional<CellAccumulator.Result> symmetric;
  private final int resamples;

  Distances(List<CellAccumulator.Result> cells) {
    this.cells = cells;
    CellSummary first = cells.getFirst().summary();
    concepts = first.predictions().stream().map(Prediction::concept).sorted().toList();
    symmetric = cells.stream().filter(each -> each.summary().cell().symmetric()).findFirst();
    resamples = Bootstrap.resamples(first.runs());
  }

  /** The paper's two measures, by concept and then outcome. */
  List<Distance> ofOutcomes() {
    List<Distance> all = new ArrayList<>();
    for (Measure outcome :
        Measures.of(Measure.Use.DISTANCES, List.of(cells.getFirst().summary().cell().market()))) {
      List<Distance.Fit> levels = fits(outcome, Optional.empty());
      List<Distance.Fit> normalized =
          symmetric.isPresent()
              ? fits(outcome, symmetric)
              : Collections.nCopies(
                  concepts.size(), new Distance.Fit(Estimate.UNDEFINED, Double.NaN));
      for (int i = 0; i < concepts.size(); i++) {
        String note =
            note(
                concepts.get(i),
                symmetric.isPresent()
                    ? ""
                    : "normalized distance undefined: no cell has equal costs");
        all.add(new Distance(concepts.get(i), outcome, levels.get(i), normalized.get(i), note));
      }
    }
    all.sort(Comparator.comparing(Distance::concept));
    return all;
  }

  /** The distances of the firms' profits, and of their shares. */
  List<Split> ofSplit() {
    Gaps profits = new Gaps(concepts.size(), cells.size(), resamples);
    Gaps shares = new Gaps(concepts.size(), cells.size(), resamples);
    for (CellAccumulator.Result cell : cells) {
      ProfitBootstrap.Resamples drawn = cell.profits().resample();
      addFirms(profits, cell.summary(), Measures.PROFIT, drawn.profits());
      addFirms(shares, cell.summary(), Measures.PROFIT_SHARE, drawn.shares());
    }
    List<Distance.Fit> profitFits = profits.fits(Distances::tieWith, true);
    List<Distance.Fit> shareFits = shares.fits(Distances::sharesTieWith, true);
    List<Split> splits = new ArrayList<>();
    for (int i = 0; i < concepts.size(); i++) {
      boolean hasShares = !Double.isNaN(shareFits.get(i).distance().value());
      String note =
          note(
              concepts.get(i),
              hasShares ? "" : "shares undefined: total profit is not positive in a cell");
      splits.add(new Split(concepts.get(i), profitFits.get(i), shareFits.get(i), note));
    }
    return splits;
  }

  /** Those of an outcome, divided by its value in {@code base} if there is one. */
  private List<Distance.Fit> fits(Measure outcome, Optional<CellAccumulator.Result> base) {
    Gaps gaps = new Gaps(concepts.size(), cells.size(), resamples);
    double[][] draws = new double[resamples][1];
    double[] units = base.map(each -> each.resamples(outcome)).orElse(new double[0]);
    for (CellAccumulator.Result cell : cells) {
      double[] own = cell.resamples(outcome);
      for (int draw = 0; draw < resamples; draw++) {
        draws[draw][0] = base.isPresent() ? own[draw] / units[draw] : own[draw];
      }
      Function<ToDoubleFunction<CellSummary>, double[]> relative =
          value ->
              new double[] {
                value.applyAsDouble(cell.summary())
                    / base.map(each -> value.applyAsDouble(each.summary())).orElse(1.0)
              };
      gaps.add(
          relative.apply(each -> each.of(outcome).value()),
          draws,
          concepts.stream()
              .map(concept -> relative.apply(each -> each.predicted(outcome, concept)))
              .toList());
    }
    return gaps.fits(Distances::tieWith, false);
  }

  private void addFirms(Gaps gaps, CellSummary cell, Measures.PerFirm measure, double[][] draws) {
    int firms = cell.cell().market().firstFirms();
    gaps.add(
        Trade.each(firms, firm -> cell.mean(measure.of(firm))),
        draws,
        concepts.stream()
            .map(concept -> Trade.each(firms, firm -> cell.predicted(measure.of(firm), concept)))
            .toList());
  }

  /** Why a concept is undefined in the first cell where it is, or else {@code otherwise}. */
  private String note(Concept concept, String otherwise) {
    return cells.stream()
        .map(CellAccumulator.Result::summary)
        .filter(cell -> !cell.prediction(concept).defined())
        .map(
            cell ->
                cell.prediction(concept).note()
                    + (cell.cell().hasCosts() ? " at costs " + cell.cell().costs() : ""))
        .findFirst()
        .orElse(otherwise);
  }

  private static double tieWith(double distance) {
    return distance * (1 + 1e-9);
  }

  static double sharesTieWith(double distance) {
    double gap = Math.sqrt(distance) + SHARE_ROUNDING;
    return gap * gap;
  }
}
