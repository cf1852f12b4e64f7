package spoils.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spoils.market.Market;
import spoils.outcome.Measure;
import spoils.summary.Aggregate;
import spoils.summary.CellSummary;

/** Which numbers a cell has. A report leaves out the others. */
final class Measured {
  private Measured() {}

  /** Whether any of the cells has a value for the measure. */
  static boolean any(List<CellSummary> cells, Measure measure) {
    return cells.stream().anyMatch(cell -> Double.isFinite(cell.mean(measure)));
  }

  /** The most firms that one of the cells has. */
  static int firms(List<CellSummary> cells) {
    return cells.stream().mapToInt(cell -> cell.cell().market().firms()).max().orElseThrow();
  }

  /** One item for each firm. */
  static <T> List<T> byFirm(int firms, IntFunction<T> item) {
    return IntStream.range(0, firms).mapToObj(item).toList();
  }

  /** A payoff table has profits, but no goods and no consumers. */
  static List<Aggregate> aggregates(Market market) {
    return market.choice() == Market.Choice.ACTION
        ? List.of(Aggregate.PRODUCER_SURPLUS)
        : List.of(Aggregate.values());
  }

  /** The measure of what firms set: the total quantity, or firm 1's price or action. */
  static Measure level(Market market) {
    return market.choice() == Market.Choice.QUANTITY
        ? Measure.TOTAL_QUANTITY
        : Measure.level(market.choice(), 0);
  }

  /** The measures that sum up the cells. */
  static List<Measure> headline(List<CellSummary> cells) {
    List<Measure> measures = new ArrayList<>(List.of(level(cells.getFirst().cell().market())));
    measures.addAll(byFirm(firms(cells), Measure::profit));
    measures.addAll(
        List.of(Measure.PROFIT_GAIN, Measure.SHARE_EQUILIBRIUM_ON_PATH, Measure.PERIODS));
    return measures.stream().filter(measure -> any(cells, measure)).toList();
  }
}
