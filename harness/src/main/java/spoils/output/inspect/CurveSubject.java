package spoils.output.inspect;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.market.Rounding;
import spoils.market.Trade;
import spoils.output.chart.Axis;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;

/** What a panel of a learning curve shows: a number of greedy play, and what theory says of it. */
record CurveSubject(
    String title,
    String unit,
    ToDoubleFunction<Replay.Point> played,
    double nash,
    double monopoly) {
  static CurveSubject profit(Market market, int firm) {
    return of(market, "Firm " + (firm + 1), "Profit", trade -> trade.profit(firm));
  }

  static CurveSubject totalProfit(Market market) {
    return of(market, "All firms", "Profit", Trade::producerSurplus);
  }

  /** The market price and the total quantity, but for what is the same at Nash and at monopoly. */
  static List<CurveSubject> trade(Market market) {
    if (market.choice() == Market.Choice.ACTION) {
      return List.of();
    }
    return Stream.of(
            new CurveSubject(
                "Market price",
                "Price",
                Replay.Point::marketPrice,
                market.nash().marketPrice(),
                market.monopoly().marketPrice()),
            of(market, "Total quantity", "Quantity", Trade::totalQuantity))
        .filter(each -> Rounding.difference(each.nash, each.monopoly) != 0)
        .toList();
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
    List<Double> ends = List.of(places.getFirst(), places.getLast());
    return panel
        .curve("Nash", LineStyle.NASH, ends, List.of(nash, nash))
        .curve("Monopoly", LineStyle.MONOPOLY, ends, List.of(monopoly, monopoly));
  }

  private static boolean inThousands(List<Long> periods) {
    return periods.getLast() >= 10_000;
  }

  private static CurveSubject of(
      Market market, String title, String unit, ToDoubleFunction<Trade> number) {
    return new CurveSubject(
        title,
        unit,
        point -> number.applyAsDouble(point.greedy()),
        number.applyAsDouble(market.nash()),
        number.applyAsDouble(market.monopoly()));
  }
}
