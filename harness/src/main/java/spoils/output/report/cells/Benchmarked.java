package spoils.output.report.cells;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.ProfitGain;
import spoils.output.chart.Axis;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.text.Numbers;

/** A measure with its label, and the values that Nash and monopoly give it: NaN if none. */
public record Benchmarked(
    String label, Measure measure, ToDoubleBiFunction<ProfitGain, Trade> predicted) {
  public static final Benchmarked PROFIT_GAIN =
      new Benchmarked("Profit gain Δ", Measure.PROFIT_GAIN, ProfitGain::pooled);
  public static final Benchmarked MARKET_PRICE =
      new Benchmarked("Market price", Measure.MARKET_PRICE, (_, trade) -> trade.marketPrice());
  public static final Benchmarked TOTAL_QUANTITY =
      new Benchmarked(
          "Total quantity", Measure.TOTAL_QUANTITY, (_, trade) -> trade.totalQuantity());
  public static final Benchmarked TOTAL_PROFIT =
      new Benchmarked(
          "Total profit", Measure.PRODUCER_SURPLUS, (_, trade) -> trade.producerSurplus());
  public static final Benchmarked CONSUMER_SURPLUS =
      new Benchmarked(
          "Consumer surplus", Measure.CONSUMER_SURPLUS, (_, trade) -> trade.consumerSurplus());
  public static final Benchmarked EQUILIBRIUM =
      of("Share of runs in equilibrium", Measure.SHARE_EQUILIBRIUM_ON_PATH);
  public static final Benchmarked PERIODS = of("Periods", Measure.PERIODS);
  static final Benchmarked RESPONSE = of("Rivals' response to a deviation", Measure.RIVAL_RESPONSE);

  /** What follows a deviation, with what shows punishment best in front. */
  public static final List<Benchmarked> PUNISHMENT =
      List.of(
          RESPONSE,
          of("Later loss from a deviation", Measure.DEVIATION_LOSS),
          of("First gain from a deviation", Measure.DEVIATION_GAIN),
          of("Share of periods where it pays", Measure.DEVIATION_PAYS));

  /** One firm's quantity, price or action. */
  public static Benchmarked level(Market market, int firm) {
    return new Benchmarked(
        Labels.level(market) + " of firm " + (firm + 1),
        Measure.level(market.choice(), firm),
        (_, trade) -> firm < trade.firms() ? market.choice().level(trade, firm) : Double.NaN);
  }

  public static Benchmarked profit(int firm) {
    return new Benchmarked(
        "Profit of firm " + (firm + 1),
        Measure.profit(firm),
        (_, trade) -> firm < trade.firms() ? trade.profit(firm) : Double.NaN);
  }

  public static Benchmarked share(int firm) {
    return new Benchmarked(
        "Profit share of firm " + (firm + 1),
        Measure.profitShare(firm),
        (gains, trade) -> firm < trade.firms() ? gains.share(firm, trade) : Double.NaN);
  }

  private static Benchmarked of(String label, Measure measure) {
    return new Benchmarked(label, measure, (_, _) -> Double.NaN);
  }

  public double nash(CellSummary cell) {
    return predicted.applyAsDouble(cell.gains(), cell.gains().nash());
  }

  public double monopoly(CellSummary cell) {
    return predicted.applyAsDouble(cell.gains(), cell.gains().monopoly());
  }

  /** Whether it is worth a panel: it is not one and the same number in every run and in theory. */
  public boolean varies(List<CellSummary> cells) {
    if (equals(PERIODS) && cells.stream().allMatch(cell -> cell.cell().learning().fixedHorizon())) {
      return false;
    }
    return Cells.any(cells, measure)
        && Cells.differ(
            DoubleStream.concat(
                plotted(cells),
                cells.stream()
                    .flatMapToDouble(cell -> DoubleStream.of(nash(cell), monopoly(cell)))));
  }

  /** The label inside a sentence. */
  public String noun() {
    return label.substring(0, 1).toLowerCase(Locale.ROOT) + label.substring(1);
  }

  /** An axis for the measure in these cells. Periods are the one measure that spans decades. */
  public Axis axis(List<CellSummary> cells) {
    if (equals(PERIODS)) {
      return Axis.spanning(label, plotted(cells).boxed().toList());
    }
    if (equals(RESPONSE)) {
      return Axis.numbers("Change in their " + cells.getFirst().cell().market().choice().key());
    }
    return Axis.numbers(label);
  }

  /** The least and the most that the cells' means and intervals reach. */
  public DoubleSummaryStatistics range(List<CellSummary> cells) {
    return plotted(cells).summaryStatistics();
  }

  /** Draws Nash and monopoly through {@code cells}, each at its place. */
  public Panel references(Panel panel, List<Double> places, List<CellSummary> cells) {
    return equals(RESPONSE)
        ? panel.zeroLine()
        : panel
            .curve("Nash", LineStyle.NASH, places, cells.stream().map(this::nash).toList())
            .curve(
                "Monopoly",
                LineStyle.MONOPOLY,
                places,
                cells.stream().map(this::monopoly).toList());
  }

  /** Whether Nash predicts different values for the cells. */
  public boolean nashDiffers(List<CellSummary> cells) {
    return Cells.differ(cells.stream().mapToDouble(this::nash));
  }

  /** A cell's mean in a sentence, beside what Nash and monopoly give. */
  public String level(CellSummary cell) {
    DoubleFunction<String> format = isShare() ? Numbers::percent : Numbers::plain;
    Estimate mean = cell.of(measure);
    String level = isShare() ? Labels.percent(mean) : mean.text(format);
    List<String> benchmarks = new ArrayList<>();
    if (Double.isFinite(nash(cell))) {
      benchmarks.add(format.apply(nash(cell)) + " at Nash");
    }
    if (Double.isFinite(monopoly(cell))) {
      benchmarks.add(format.apply(monopoly(cell)) + " at monopoly");
    }
    return benchmarks.isEmpty() || equals(PROFIT_GAIN)
        ? level
        : level + ", against " + Labels.list(benchmarks);
  }

  /** A change in the measure: "0.21 [0.19, 0.23]", or that of a share in percentage points. */
  public String amount(Estimate change) {
    return isShare()
        ? change.times(100).text(x -> Numbers.fixed(x, 1)) + " percentage points"
        : change.text(Numbers::plain);
  }

  /** Whether it is a firm's share of profit. */
  public boolean isShare() {
    return measure.key().startsWith("profit_share");
  }

  private DoubleStream plotted(List<CellSummary> cells) {
    return cells.stream()
        .map(cell -> cell.of(measure))
        .flatMapToDouble(mean -> DoubleStream.of(mean.value(), mean.low(), mean.high()))
        .filter(Double::isFinite);
  }

  /** Two are the same if they show the same measure. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Benchmarked same && measure.equals(same.measure);
  }

  @Override
  public int hashCode() {
    return measure.hashCode();
  }
}
