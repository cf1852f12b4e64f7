package spoils.output.report.cells;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spoils.market.Market;
import spoils.market.Rounding;
import spoils.measure.Measure;
import spoils.stats.Aggregate;
import spoils.stats.CellSummary;
import spoils.study.Cell;

/** Which numbers a cell has. A report leaves out the others. */
public final class Cells {
  private Cells() {}

  /** Whether any of the cells has a value for the measure. */
  public static boolean any(List<CellSummary> cells, Measure measure) {
    return cells.stream().anyMatch(cell -> Double.isFinite(cell.mean(measure)));
  }

  /** The most firms that one of the cells has. */
  public static int firms(List<CellSummary> cells) {
    return cells.stream().mapToInt(cell -> cell.cell().market().firms()).max().orElseThrow();
  }

  /** One item for each firm. */
  public static <T> List<T> byFirm(int firms, IntFunction<T> item) {
    return IntStream.range(0, firms).mapToObj(item).toList();
  }

  /** A payoff table has profits, but no goods and no consumers. */
  public static List<Aggregate> aggregates(Market market) {
    return market.choice() == Market.Choice.ACTION
        ? List.of(Aggregate.PRODUCER_SURPLUS)
        : Aggregate.MEANS;
  }

  /** The same, less the total quantity where it is fixed, as it is when all buyers always buy. */
  public static List<Aggregate> aggregates(List<CellSummary> cells) {
    return aggregates(cells.getFirst().cell().market()).stream()
        .filter(
            each -> each != Aggregate.TOTAL_QUANTITY || Benchmarked.TOTAL_QUANTITY.varies(cells))
        .toList();
  }

  /** Whether the finite numbers differ by more than rounding. */
  public static boolean differ(DoubleStream numbers) {
    DoubleSummaryStatistics range = numbers.filter(Double::isFinite).summaryStatistics();
    return range.getCount() > 0 && Rounding.difference(range.getMax(), range.getMin()) != 0;
  }

  /** Whether a cell's firms differ in costs, in learning, or in what Nash pays them. */
  public static boolean unequal(CellSummary summary) {
    Cell cell = summary.cell();
    double[] nash = summary.gains().nash().profits();
    return !cell.symmetric()
        || !cell.learning().symmetric()
        || Arrays.stream(nash)
            .anyMatch(profit -> Math.abs(profit - nash[0]) > 1e-9 * Math.abs(nash[0]));
  }

  /** Whether one firm stands for all. A payoff table can set them apart in any of its rows. */
  public static boolean alike(CellSummary cell) {
    return !unequal(cell) && cell.cell().market().choice() != Market.Choice.ACTION;
  }
}
