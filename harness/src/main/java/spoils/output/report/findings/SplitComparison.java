package spoils.output.report.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spoils.market.Concept;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.chart.Figure;
import spoils.output.chart.Panel;
import spoils.output.document.Statement;
import spoils.output.report.cells.Labels;
import spoils.output.report.cells.SeriesGroup;
import spoils.output.report.figures.OutcomeFigures;
import spoils.stats.SeriesSummary;
import spoils.stats.Split;
import spoils.text.Numbers;

/** Whether the same concept predicts the split in two series of the same costs. */
public record SplitComparison(SeriesSummary first, SeriesSummary second) {
  /** The figure shows so many of each series' nearest concepts. */
  private static final int CONCEPTS_DRAWN = 3;

  /** That of a study with just two such series. */
  public static Optional<SplitComparison> of(List<SeriesSummary> series) {
    boolean comparable =
        series.size() == 2
            && series.stream()
                .allMatch(each -> each.cells().size() > 1 && !SplitViews.ranked(each).isEmpty())
            && SeriesGroup.each(series.getFirst(), Labels::place)
                .equals(SeriesGroup.each(series.getLast(), Labels::place));
    return comparable
        ? Optional.of(new SplitComparison(series.getFirst(), series.getLast()))
        : Optional.empty();
  }

  Statement describe() {
    List<Split> here = SplitViews.best(first);
    List<Split> there = SplitViews.best(second);
    List<Split> shared =
        here.stream().filter(split -> there.contains(second.split(split.concept()))).toList();
    List<String> details = new ArrayList<>();
    Split carried = second.split(here.getFirst().concept());
    if (shared.isEmpty() && Double.isFinite(carried.shares().distance().value())) {
      details.add(
          "In \"%s\", the gap of %s is %s percentage points."
              .formatted(second.name(), carried.concept().label(), SplitViews.gap(carried)));
    }
    if (Double.isFinite(wins(here) + wins(there))) {
      details.add(
          "The two rankings hold in %s and %s of resamples."
              .formatted(Numbers.percent(wins(here)), Numbers.percent(wins(there))));
    }
    return Statement.of(
        shared.isEmpty()
            ? "The same concept does not predict the split best: in \"%s\" it is %s, and in \"%s\" %s."
                .formatted(
                    first.name(), SplitViews.names(here), second.name(), SplitViews.names(there))
            : "The same concept predicts the split best in \"%s\" and \"%s\": %s."
                .formatted(first.name(), second.name(), SplitViews.names(shared)),
        details);
  }

  /**
   * Firm 1's share in each series. Concepts differ by a point or two where shares span fifty, so
   * the Nash share is taken off. None with more firms, for which one share says too little.
   */
  public Optional<Figure> figure() {
    List<SeriesSummary> both = List.of(first, second);
    if (both.stream()
        .anyMatch(
            series ->
                new SeriesGroup(List.of(series)).firms() > 2
                    || !SplitViews.ranked(series).contains(series.split(Concept.NASH)))) {
      return Optional.empty();
    }
    List<Concept> concepts =
        both.stream()
            .flatMap(series -> SplitViews.ranked(series).stream().limit(CONCEPTS_DRAWN))
            .map(Split::concept)
            .distinct()
            .sorted()
            .toList();
    return Optional.of(
        new Figure(
            "compared-split",
            "The split of the spoils, compared",
            "Firm 1's mean share of total profit less its Nash share, beside the concepts that come"
                + " nearest. Concepts that predict the same shares lie on one line."
                + OutcomeFigures.BARS,
            () -> both.stream().map(series -> panel(series, concepts)).toList()));
  }

  private static Panel panel(SeriesSummary series, List<Concept> concepts) {
    Measure share = Measures.PROFIT_SHARE.of(0);
    return new SeriesGroup(List.of(series))
        .panel(
            series.name(),
            "Share beyond Nash, points",
            concepts,
            (cell, concept) -> 100 * (cell.predicted(share, concept) - cell.nash(share)),
            own ->
                SeriesGroup.each(own, cell -> cell.of(share).plus(-cell.nash(share)).times(100)));
  }

  private static double wins(List<Split> tied) {
    return tied.stream().mapToDouble(split -> split.shares().shareBest()).sum();
  }
}
