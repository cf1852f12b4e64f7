package spoils.output.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import spoils.text.Numbers;

/** Ticks for values that span decades: at 1, 2 and 5 of each, or fewer where there are many. */
final class LogTicks {
  /** Values span decades when the largest is this many times the smallest. */
  private static final double RATIO = 20;

  private LogTicks() {}

  static boolean suit(double low, double high) {
    return low > 0 && high >= RATIO * low;
  }

  /** The ticks from {@code low} to {@code high}, each at the {@code place} of its value. */
  static List<NumberTick> between(
      double low, double high, RectangleEdge edge, DoubleUnaryOperator place) {
    double decades = Math.log10(high / low);
    List<Integer> digits = decades < 2.5 ? List.of(1, 2, 5) : List.of(1);
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge)
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    List<NumberTick> ticks = new ArrayList<>();
    int step = (int) Math.ceil(decades / 7);
    for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power += step) {
      for (int digit : digits) {
        double value = Double.parseDouble(digit + "e" + power);
        if (value >= low && value <= high) {
          String label = power >= 3 && power < 9 ? Numbers.fixed(value, 0) : Numbers.exact(value);
          ticks.add(new NumberTick(place.applyAsDouble(value), label, anchor, anchor, 0));
        }
      }
    }
    return ticks;
  }
}
