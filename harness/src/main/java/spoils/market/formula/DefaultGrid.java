package spoils.market.formula;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Grid;
import spoils.market.Market.Choice;
import spoils.market.Trade;
import spoils.market.formula.search.Range;
import spoils.market.formula.search.Solution;
import spoils.settings.Value;

/** Lays each firm's grid from Nash to monopoly, under any shock, and a little beyond. */
final class DefaultGrid {
  /** Stored runs depend on the ends, so they keep far fewer digits than the search finds. */
  private static final int DIGITS = 8;

  /** Benchmarks this close, as a share of their distance from the origin, are the same. */
  private static final double SAME = 1e-5;

  private DefaultGrid() {}

  /** Throws {@link spoils.settings.BadSetting} if there is nothing to lay it between. */
  static List<Grid> of(Model model, Solutions solutions, int points, double extension) {
    String advice =
        "give %s = { from = …, to = …, count = 15 } under [market]"
            .formatted(model.choice() == Choice.PRICE ? "price_grid" : "quantities");
    Solution expected = solutions.of(model.shocks());
    List<Range> ranges = solutions.ranges(model.shocks());
    if (!expected.lack().isEmpty()) {
      // A formula that has no value at so plain a place is the likelier cause, and is told first.
      model.periods().check(0, Trade.each(model.firms(), firm -> ranges.get(firm).origin() + 0.5));
      throw model.refusal(
          "no grid can follow the benchmarks, since " + expected.lack(),
          advice + ", which then gives those that are missing");
    }
    List<Solution> all = solutions.all();
    List<DoubleSummaryStatistics> levels =
        IntStream.range(0, model.firms())
            .mapToObj(firm -> levels(model.choice(), all, expected.kinds(), firm))
            .toList();
    double widest = levels.stream().mapToDouble(DefaultGrid::width).max().orElseThrow();
    double reach =
        IntStream.range(0, model.firms())
            .mapToDouble(firm -> Math.abs(levels.get(firm).getMax() - ranges.get(firm).origin()))
            .max()
            .orElseThrow();
    if (widest <= SAME * reach) {
      throw model.refusal(
          "no grid can lie between Nash and monopoly, since they are the same",
          "there is nothing to collude on, but to play it anyway, " + advice);
    }
    return IntStream.range(0, model.firms())
        .mapToObj(
            firm -> {
              DoubleSummaryStatistics own = levels.get(firm);
              // A firm whose benchmarks meet borrows the width of the others.
              double margin = width(own) > SAME * reach ? extension * width(own) : widest / 2;
              Range range = ranges.get(firm);
              double span = Math.max(reach, widest);
              return Grid.of(
                  Value.evenGrid(
                          range.round(own.getMin() - margin, span, DIGITS),
                          range.round(own.getMax() + margin, span, DIGITS),
                          points)
                      .numbers());
            })
        .toList();
  }

  private static double width(DoubleSummaryStatistics levels) {
    return levels.getMax() - levels.getMin();
  }

  /** What the grid of a firm must cover. Firms of one kind get one grid. */
  private static DoubleSummaryStatistics levels(
      Choice choice, List<Solution> solutions, List<Integer> kinds, int firm) {
    return solutions.stream()
        .filter(solution -> solution.lack().isEmpty())
        .flatMap(
            solution ->
                profiles(choice, solution.nash().orElseThrow(), solution.monopoly().orElseThrow()))
        .flatMapToDouble(
            profile ->
                IntStream.range(0, kinds.size())
                    .filter(other -> kinds.get(other).equals(kinds.get(firm)))
                    .mapToDouble(profile::get))
        .summaryStatistics();
  }

  /**
   * A monopoly may give all output to the cheapest firm. That firm must still be able to hold back,
   * so quantities also cover the monopoly's total in Nash's shares.
   */
  private static Stream<List<Double>> profiles(
      Choice choice, List<Double> nash, List<Double> monopoly) {
    double cut = total(monopoly) / total(nash);
    return choice == Choice.QUANTITY && Double.isFinite(cut)
        ? Stream.of(nash, monopoly, nash.stream().map(quantity -> cut * quantity).toList())
        : Stream.of(nash, monopoly);
  }

  private static double total(List<Double> quantities) {
    return quantities.stream().mapToDouble(Double::doubleValue).sum();
  }
}
