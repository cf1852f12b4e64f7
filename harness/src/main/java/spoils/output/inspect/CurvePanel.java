package spoils.output.inspect;

import java.util.List;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.math.Rounding;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.output.chart.Axis;
import spoils.output.chart.Panel;
import spoils.study.Cell;

/** The panel of one measure in a learning curve. */
record CurvePanel(String title, String unit, Measure measure, ProfitGain gains) {
  static CurvePanel profit(Market market, int firm) {
    return new CurvePanel(
        "Firm " + (firm + 1), "Profit", Measures.PROFIT.of(firm), ProfitGain.in(market));
  }

  static CurvePanel totalProfit(Market market) {
    return new CurvePanel("All firms", "Profit", Measures.PRODUCER_SURPLUS, ProfitGain.in(market));
  }

  /** The market price and the total quantity, but for what is the same at Nash and at monopoly. */
  static List<CurvePanel> trade(Market market) {
    ProfitGain gains = ProfitGain.in(market);
    return Stream.of(
            new CurvePanel(Measures.MARKET_PRICE.label(), "Price", Measures.MARKET_PRICE, gains),
            new CurvePanel(
                Measures.TOTAL_QUANTITY.label(), "Quantity", Measures.TOTAL_QUANTITY, gains))
        .filter(
            each ->
                each.measure.appliesTo(market)
                    && Rounding.difference(
                            gains.atNash(each.measure), gains.atMonopoly(each.measure))
                        != 0)
        .toList();
  }

  /** What a point of a cell's curve is. */
  static String caption(Cell cell) {
    return cell.learning().hasPolicies()
        ? "Mean play if learning stopped at that period and all firms played greedily."
        : "Mean of actual play since the point before.";
  }

  double played(Replay.Point point) {
    return measure.of(point.play(), gains);
  }

  /** An empty panel that runs over these periods. */
  Panel panel(List<Long> periods) {
    return new Panel(
        title,
        Axis.wholeNumbers(inThousands(periods) ? "Periods, thousands" : "Periods"),
        Axis.numbers(unit));
  }

  /** Where the periods lie on that panel. */
  static List<Double> places(List<Long> periods) {
    double unit = inThousands(periods) ? 1e3 : 1;
    return periods.stream().map(period -> period.doubleValue() / unit).toList();
  }

  Panel references(Panel panel, List<Double> places) {
    return panel.benchmarks(
        List.of(places.getFirst(), places.getLast()), measure, List.of(gains, gains));
  }

  private static boolean inThousands(List<Long> periods) {
    return periods.getLast() >= 10_000;
  }
}
