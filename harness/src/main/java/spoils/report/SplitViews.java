package spoils.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import spoils.chart.Figure;
import spoils.document.Table;
import spoils.market.Market;
import spoils.outcome.Measure;
import spoils.summary.CellSummary;
import spoils.summary.SeriesSummary;
import spoils.summary.Split;
import spoils.text.Numbers;

/** How unequal firms split the spoils, and which concept predicts that. */
public final class SplitViews {
  private SplitViews() {}

  /**
   * Each concept's distance from the split, nearest first. Equal firms have no split to explain.
   */
  public static Optional<Table> table(SeriesSummary series) {
    if (!unequal(series)) {
      return Optional.empty();
    }
    List<Split> defined =
        series.splits().stream()
            .filter(split -> Double.isFinite(split.profits().distance().value()))
            .sorted(Comparator.comparingDouble(split -> split.shares().distance().value()))
            .toList();
    if (defined.isEmpty()) {
      return Optional.empty();
    }
    List<String> notes = new ArrayList<>();
    notes.add(
        "A gap is the root mean square over cells and firms, with a 95 % bootstrap interval.");
    notes.add("Nearest is the share of resamples in which the concept fits best; ties are split.");
    series.splits().stream()
        .filter(split -> !split.note().isEmpty())
        .forEach(split -> notes.add(split.concept().label() + ", " + split.note() + "."));
    return Optional.of(
        new Table(
            Ids.of(series) + "-split",
            "Which concept predicts the split (" + series.name() + ")",
            List.of("Concept", "Gap in shares, points", "Nearest", "Gap in profits", "Nearest"),
            defined.stream().map(SplitViews::row).toList(),
            String.join("\n", notes)));
  }

  /** Each firm's share of total profit, beside the predicted ones. */
  static Optional<Figure> figure(Family family) {
    if (!unequal(family.lead()) || !family.has(Measure.profitShare(0))) {
      return Optional.empty();
    }
    return Optional.of(
        family.figure(
            "split",
            "The split of the spoils",
            "Each firm's mean share of total profit, beside the share that each concept predicts."
                + OutcomeFigures.BARS,
            () ->
                Measured.byFirm(
                    family.firms(),
                    firm ->
                        OutcomeFigures.firm(
                            family,
                            "Profit share",
                            firm,
                            Measure.profitShare(firm),
                            Measure::profitShare))));
  }

  private static boolean unequal(SeriesSummary series) {
    return series.cells().stream()
        .map(CellSummary::cell)
        .anyMatch(
            cell ->
                !cell.symmetric() || !cell.learning().symmetric() || unequalAtNash(cell.market()));
  }

  /** Firms can also differ in quality, or in a table's payoffs. */
  private static boolean unequalAtNash(Market market) {
    double first = market.nash().profit(0);
    return Arrays.stream(market.nash().profits())
        .anyMatch(profit -> Math.abs(profit - first) > 1e-9 * Math.abs(first));
  }

  private static List<String> row(Split split) {
    return List.of(
        split.concept().label(),
        split.shares().distance().text(x -> Numbers.fixed(100 * Math.sqrt(x), 2)),
        Numbers.percent(split.shares().shareBest()),
        split.profits().distance().text(x -> Numbers.plain(Math.sqrt(x))),
        Numbers.percent(split.profits().shareBest()));
  }
}
