package spoils.report;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import spoils.chart.Axis;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.outcome.Measure;
import spoils.outcome.ProfitGain;
import spoils.summary.CellSummary;

/** A measure with its label, and the values that Nash and monopoly give it: NaN if none. */
record Benchmarked(String label, Measure measure, ToDoubleBiFunction<Market, Trade> predicted) {
  /**
   * The result, and what goes with it, as far as the cells have them. The first is the main one.
   */
  static List<Benchmarked> headline(List<CellSummary> cells) {
    return Stream.of(
            new Benchmarked(
                "Profit gain Δ",
                Measure.PROFIT_GAIN,
                (market, trade) -> ProfitGain.in(market).pooled(trade)),
            level(cells.getFirst().cell().market()),
            of(Measure.SHARE_EQUILIBRIUM_ON_PATH),
            of(Measure.PERIODS))
        .filter(each -> Measured.any(cells, each.measure()))
        .toList();
  }

  /** What firms set: the total quantity, or firm 1's price or action. */
  static Benchmarked level(Market market) {
    return market.choice() == Market.Choice.QUANTITY
        ? new Benchmarked(
            "Total quantity", Measure.TOTAL_QUANTITY, (_, trade) -> trade.totalQuantity())
        : new Benchmarked(
            Labels.level(market) + " of firm 1",
            Measured.level(market),
            (each, trade) -> each.choice().level(trade, 0));
  }

  static Benchmarked totalProfit() {
    return new Benchmarked(
        "Total profit", Measure.PRODUCER_SURPLUS, (_, trade) -> trade.producerSurplus());
  }

  static Benchmarked of(Measure measure) {
    return new Benchmarked(Labels.of(measure), measure, (_, _) -> Double.NaN);
  }

  double nash(CellSummary cell) {
    Market market = cell.cell().market();
    return predicted.applyAsDouble(market, market.nash());
  }

  double monopoly(CellSummary cell) {
    Market market = cell.cell().market();
    return predicted.applyAsDouble(market, market.joint());
  }

  /** Periods are the one measure that spans decades. */
  boolean spansDecades() {
    return measure.key().equals(Measure.PERIODS.key());
  }

  /** The label inside a sentence. */
  String noun() {
    return label.substring(0, 1).toLowerCase(Locale.ROOT) + label.substring(1);
  }

  /** An axis for the measure in these cells. */
  Axis axis(List<CellSummary> cells) {
    if (!spansDecades()) {
      return Axis.numbers(label);
    }
    return Axis.spanning(
        label,
        cells.stream()
            .map(cell -> cell.of(measure))
            .flatMap(mean -> Stream.of(mean.value(), mean.low(), mean.high()))
            .toList());
  }

  /** Draws Nash and monopoly through the cells, each at its place. */
  Panel references(Panel panel, List<Double> places, List<CellSummary> cells) {
    return panel
        .curve("Nash", LineStyle.NASH, places, cells.stream().map(this::nash).toList())
        .curve("Monopoly", LineStyle.MONOPOLY, places, cells.stream().map(this::monopoly).toList());
  }
}
