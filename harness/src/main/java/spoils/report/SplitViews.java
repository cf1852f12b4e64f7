package spoils.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import spoils.chart.Figure;
import spoils.document.Table;
import spoils.market.Market;
import spoils.outcome.Measure;
import spoils.summary.CellSummary;
import spoils.summary.Distance;
import spoils.summary.SeriesSummary;
import spoils.summary.Split;
import spoils.text.Numbers;

/** How unequal firms split the spoils, and which concept predicts that. */
public final class SplitViews {
  /** One way to rank the concepts. {@code format} shows the root of a distance. */
  private record Ranking(
      String heading, Function<Split, Distance.Fit> fit, DoubleFunction<String> format) {
    double distance(Split split) {
      return fit.apply(split).distance().value();
    }

    Stream<Split> defined(SeriesSummary series) {
      return series.splits().stream().filter(split -> Double.isFinite(distance(split)));
    }

    Stream<String> entries(Split split) {
      return Stream.of(
          fit.apply(split).distance().text(x -> format.apply(Math.sqrt(x))),
          Numbers.percent(fit.apply(split).shareBest()));
    }
  }

  private static final List<Ranking> RANKINGS =
      List.of(
          new Ranking("Gap in shares, points", Split::shares, gap -> Numbers.fixed(100 * gap, 2)),
          new Ranking("Gap in profits", Split::profits, Numbers::plain));

  private SplitViews() {}

  /**
   * Each concept's distance from the split, nearest first. Equal firms have no split to explain,
   * and a single concept has no rank.
   */
  public static Optional<Table> table(SeriesSummary series) {
    if (!unequal(series)) {
      return Optional.empty();
    }
    List<Ranking> rankings =
        RANKINGS.stream().filter(each -> each.defined(series).count() >= 2).toList();
    if (rankings.isEmpty()) {
      return Optional.empty();
    }
    List<Split> nearestFirst =
        series.splits().stream()
            .filter(split -> Double.isFinite(split.profits().distance().value()))
            .sorted(Comparator.comparingDouble(rankings.getFirst()::distance))
            .toList();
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
            Table.row(
                "Concept",
                rankings.stream().flatMap(each -> Stream.of(each.heading(), "Nearest")).toList()),
            nearestFirst.stream()
                .map(
                    split ->
                        Table.row(
                            split.concept().label(),
                            rankings.stream().flatMap(each -> each.entries(split)).toList()))
                .toList(),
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
                            CellSummary.OfFirm.SHARE))));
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
}
