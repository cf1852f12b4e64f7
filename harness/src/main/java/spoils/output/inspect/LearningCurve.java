package spoils.output.inspect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import spoils.files.Csv;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;

/** Play along one run. */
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
    ProfitGain gains = ProfitGain.in(market);
    List<Measure> measures = new ArrayList<>(Measures.PROFIT.firms());
    if (market.choice() != Market.Choice.ACTION) {
      measures.addAll(Measures.PRICE.firms());
      measures.addAll(Measures.QUANTITY.firms());
      measures.add(Measures.MARKET_PRICE);
    }
    Csv<Replay.Point> csv = new Csv<>();
    measures.stream()
        .filter(each -> each.appliesTo(market))
        .forEach(each -> csv.column(each.key(), point -> each.of(point.play(), gains)));
    return csv;
  }

  long end() {
    return points.getLast().period();
  }

  /** The point at a period of the grid. A run that has ended keeps its final one. */
  Replay.Point at(long period) {
    Replay.Point wanted = new Replay.Point(Math.min(period, end()), points.getFirst().play());
    int place =
        Collections.binarySearch(points, wanted, Comparator.comparingLong(Replay.Point::period));
    if (place < 0) {
      throw new IllegalStateException("a run has no point at period " + period);
    }
    return points.get(place);
  }
}
