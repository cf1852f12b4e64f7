package spoils.output.report.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import spoils.measure.Measures;
import spoils.output.chart.Figure;
import spoils.output.document.Columns;
import spoils.output.document.Statement;
import spoils.output.document.Table;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Ids;
import spoils.output.report.cells.SeriesGroup;
import spoils.output.report.figures.OutcomeFigures;
import spoils.stats.Distance;
import spoils.stats.SeriesSummary;
import spoils.stats.Split;
import spoils.text.Names;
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

    String gap(Split split) {
      return fit.apply(split).distance().text(x -> format.apply(Math.sqrt(x)));
    }
  }

  private static final List<Ranking> RANKINGS =
      List.of(
          new Ranking("Gap in shares, points", Split::shares, gap -> Numbers.fixed(100 * gap, 2)),
          new Ranking("Gap in profits", Split::profits, Numbers::plain));

  private SplitViews() {}

  /**
   * Each concept's distance from the split, nearest first. Equal firms have no split to explain,
   * and a single concept has no rank, so those have no rows.
   */
  public static Table table(SeriesSummary series) {
    List<Ranking> rankings =
        RANKINGS.stream()
            .filter(each -> unequal(series) && each.defined(series).count() >= 2)
            .toList();
    List<Split> nearestFirst =
        series.splits().stream()
            .filter(
                split -> !rankings.isEmpty() && Double.isFinite(split.profits().distance().value()))
            .sorted(Comparator.comparingDouble(split -> rankings.getFirst().distance(split)))
            .toList();
    List<String> notes = new ArrayList<>();
    notes.add(
        "A gap is the root mean square over cells and firms, with a 95 % bootstrap interval.");
    notes.add("Nearest is the share of resamples in which the concept fits best; ties are split.");
    series.splits().stream()
        .filter(split -> !split.note().isEmpty())
        .forEach(split -> notes.add(split.concept().label() + ", " + split.note() + "."));
    Columns<Split> columns = new Columns<Split>().add("Concept", split -> split.concept().label());
    rankings.forEach(
        each ->
            columns
                .add(each.heading(), each::gap)
                .add("Nearest", split -> Numbers.percent(each.fit().apply(split).shareBest())));
    String title = "Which concept predicts the split (" + series.name() + ")";
    return columns.table(Ids.of(series) + "-split", title, nearestFirst, String.join("\n", notes));
  }

  /** The concepts that come nearest to the firms' shares, if there are more to choose from. */
  static Optional<Statement> nearest(SeriesSummary series) {
    List<Split> ranked = ranked(series);
    List<Split> best = best(series);
    if (best.size() == ranked.size()) {
      return Optional.empty();
    }
    Split next = ranked.get(best.size());
    return Optional.of(
        new Statement(
            "Of %s predictions, the nearest to the firms' shares %s."
                .formatted(
                    ranked.size(),
                    best.size() == 1 ? "is " + names(best) : "are " + names(best) + ", which tie"),
            "%s gap is %s percentage points; the next is %s, with %s."
                .formatted(
                    best.size() == 1 ? "Its" : "Their",
                    gap(best.getFirst()),
                    next.concept().label(),
                    gap(next))));
  }

  /** The concepts that tie for the least distance from the firms' shares, in their usual order. */
  static List<Split> best(SeriesSummary series) {
    List<Split> ranked = ranked(series);
    return ranked.stream()
        .filter(split -> split.sharesAsNearAs(ranked.getFirst()))
        .sorted(Comparator.comparing(Split::concept))
        .toList();
  }

  static String names(List<Split> splits) {
    return Names.list(splits.stream().map(split -> split.concept().label()).toList());
  }

  /** A split's distance from the firms' shares, in percentage points. */
  static String gap(Split split) {
    return RANKINGS.getFirst().gap(split);
  }

  /**
   * The concepts by their distance from the firms' shares; none unless there is a choice to make.
   */
  static List<Split> ranked(SeriesSummary series) {
    Ranking shares = RANKINGS.getFirst();
    List<Split> ranked =
        shares.defined(series).sorted(Comparator.comparingDouble(shares::distance)).toList();
    return unequal(series) && ranked.size() > 2 ? ranked : List.of();
  }

  /** Each firm's share of total profit, beside the predicted ones. Of two, one says it all. */
  public static Optional<Figure> figure(SeriesGroup group) {
    if (!unequal(group.lead()) || !group.has(Measures.PROFIT_SHARE.of(0))) {
      return Optional.empty();
    }
    return Optional.of(
        group.figure(
            "split",
            "The split of the spoils",
            (group.firms() == 2 ? "Firm 1's" : "Each firm's")
                + " mean share of total profit, beside the share that each concept predicts."
                + OutcomeFigures.BARS,
            () ->
                Cells.byFirm(
                    group.firms() == 2 ? 1 : group.firms(),
                    firm -> group.panel("Profit share", Measures.PROFIT_SHARE.of(firm)))));
  }

  private static boolean unequal(SeriesSummary series) {
    return series.cells().stream().anyMatch(Cells::unequal);
  }
}
