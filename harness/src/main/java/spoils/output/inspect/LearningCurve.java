package spoils.output.inspect;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import spoils.files.Csv;
import spoils.market.Market;
import spoils.market.Trade;

/** Greedy play along one run. */
record LearningCurve(List<Replay.Point> points) {
  /** The most memory that a curve takes. */
  static long bytes(int firms) {
    return (Replay.MAX_POINTS + 2L) * (130 + 3L * firms * Double.BYTES);
  }

  /** The periods at which all these curves are known, which are those of the longest. */
  static List<Long> grid(List<LearningCurve> curves) {
    LearningCurve longest = Collections.max(curves, Comparator.comparingLong(LearningCurve::end));
    return longest.points.stream().map(Replay.Point::period).toList();
  }

  /** The firms' profits at a point, and then any prices and quantities. */
  static Csv<Replay.Point> columns(Market market) {
    Csv<Replay.Point> csv = new Csv<>();
    BiConsumer<String, ToDoubleBiFunction<Trade, Integer>> byFirm =
        (name, value) ->
            IntStream.range(0, market.firms())
                .forEach(
                    firm ->
                        csv.column(
                            name + "_" + (firm + 1),
                            point -> value.applyAsDouble(point.greedy(), firm)));
    byFirm.accept("profit", Trade::profit);
    if (market.choice() != Market.Choice.ACTION) {
      byFirm.accept("price", Trade::price);
      byFirm.accept("quantity", Trade::quantity);
      csv.column("market_price", Replay.Point::marketPrice);
    }
    return csv;
  }

  long end() {
    return points.getLast().period();
  }

  /** The point at a period of the grid. A run that has ended keeps its final one. */
  Replay.Point at(long period) {
    Replay.Point wanted = new Replay.Point(Math.min(period, end()), points.getFirst().greedy(), 0);
    int place =
        Collections.binarySearch(points, wanted, Comparator.comparingLong(Replay.Point::period));
    if (place < 0) {
      throw new IllegalStateException("a run has no point at period " + period);
    }
    return points.get(place);
  }
}
