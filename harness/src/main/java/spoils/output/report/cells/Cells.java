package spoils.output.report.cells;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spoils.market.Market;
import spoils.math.Rounding;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.stats.CellSummary;
import spoils.study.Cell;

/** Which numbers a cell has. A report leaves out the others. */
public final class Cells {
  private Cells() {}

  /** Whether any of the cells has a value for the measure. */
  public static boolean any(List<CellSummary> cells, Measure measure) {
    return cells.stream().anyMatch(cell -> Double.isFinite(cell.mean(measure)));
  }

  /** Whether the study gives any of the cells a rule, even one that never binds. */
  public static boolean haveRule(List<CellSummary> cells) {
    return cells.stream().anyMatch(cell -> cell.cell().place().hasRule());
  }

  /** The most firms with figures of their own that one of the cells has. */
  public static int firms(List<CellSummary> cells) {
    return cells.stream().mapToInt(cell -> cell.cell().market().firstFirms()).max().orElseThrow();
  }

  /** One item for each firm. */
  public static <T> List<T> byFirm(int firms, IntFunction<T> item) {
    return IntStream.range(0, firms).mapToObj(item).toList();
  }

  /**
   * The outcomes that are set against theory. A payoff table has profits, but no goods and no
   * consumers, and formulas may leave the consumers out.
   */
  public static List<Measure> outcomes(Market market) {
    ProfitGain gains = ProfitGain.in(market);
    return market.choice() == Market.Choice.ACTION
        ? List.of(Measures.PRODUCER_SURPLUS)
        : Measures.ofRuns(Measure.Use.DISTANCES, market).stream()
            .filter(each -> !Double.isNaN(gains.atMonopoly(each)))
            .toList();
  }

  /** The same, less the total quantity where it is fixed, as it is when all buyers always buy. */
  public static List<Measure> outcomes(List<CellSummary> cells) {
    return outcomes(cells.getFirst().cell().market()).stream()
        .filter(
            each -> !each.equals(Measures.TOTAL_QUANTITY) || varies(Measures.TOTAL_QUANTITY, cells))
        .toList();
  }

  /**
   * Whether a measure is worth a panel: it is not one and the same number in every run and in
   * theory.
   */
  public static boolean varies(Measure measure, List<CellSummary> cells) {
    if (measure.equals(Measures.PERIODS)
        && cells.stream().allMatch(cell -> cell.cell().learning().fixedHorizon())) {
      return false;
    }
    DoubleStream theory =
        cells.stream()
            .flatMapToDouble(cell -> DoubleStream.of(cell.nash(measure), cell.monopoly(measure)));
    return any(cells, measure) && differ(DoubleStream.concat(plotted(measure, cells), theory));
  }

  /** The cells' means and the ends of their intervals. */
  public static DoubleStream plotted(Measure measure, List<CellSummary> cells) {
    return cells.stream()
        .map(cell -> cell.of(measure))
        .flatMapToDouble(mean -> DoubleStream.of(mean.value(), mean.low(), mean.high()))
        .filter(Double::isFinite);
  }

  /** Whether Nash predicts different values for the cells. */
  public static boolean nashDiffers(Measure measure, List<CellSummary> cells) {
    return differ(cells.stream().mapToDouble(cell -> cell.nash(measure)));
  }

  /** Whether the finite numbers differ by more than rounding. */
  public static boolean differ(DoubleStream numbers) {
    DoubleSummaryStatistics range = numbers.filter(Double::isFinite).summaryStatistics();
    return range.getCount() > 0 && Rounding.difference(range.getMax(), range.getMin()) != 0;
  }

  /** Whether a cell's firms differ in costs, learning or rules, or in what Nash pays them. */
  public static boolean unequal(CellSummary summary) {
    Cell cell = summary.cell();
    double[] nash = summary.gains().nash().profits();
    return !cell.symmetric()
        || !cell.learning().symmetric()
        || cell.place().rulesDiffer()
        || Arrays.stream(nash)
            .anyMatch(profit -> Math.abs(profit - nash[0]) > 1e-9 * Math.abs(nash[0]));
  }

  /** Whether one firm stands for all. A payoff table can set them apart in any of its rows. */
  public static boolean alike(CellSummary cell) {
    return !unequal(cell) && cell.cell().market().choice() != Market.Choice.ACTION;
  }
}
