package spoils.output.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The axes of all figures, with round ticks and a decimal point in every locale. */
public final class Axis {
  private final ValueAxis axis;

  private Axis(ValueAxis axis) {
    this.axis = axis;
  }

  ValueAxis axis() {
    return axis;
  }

  public static Axis numbers(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeStickyZero(false);
    axis.setLowerMargin(0.06);
    axis.setUpperMargin(0.06);
    axis.setAutoRangeMinimumSize(1e-9);
    axis.setStandardTickUnits(ticks(-14));
    return styled(axis);
  }

  public static Axis numbers(String label, double from, double to) {
    Axis axis = numbers(label);
    axis.axis.setRange(from, to);
    return axis;
  }

  public static Axis wholeNumbers(String label) {
    Axis axis = numbers(label);
    axis.axis.setStandardTickUnits(ticks(0));
    return axis;
  }

  /** An axis for these values: logarithmic if they span decades. */
  public static Axis spanning(String label, List<Double> values) {
    DoubleSummaryStatistics range =
        values.stream().mapToDouble(x -> x).filter(Double::isFinite).summaryStatistics();
    if (!LogTicks.suit(range.getMin(), range.getMax())) {
      return numbers(label);
    }
    LogAxis axis =
        new LogAxis(label + " (log scale)") {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return LogTicks.between(getLowerBound(), getUpperBound(), edge, x -> x);
          }
        };
    double margin = Math.pow(range.getMax() / range.getMin(), 0.06);
    axis.setRange(range.getMin() / margin, range.getMax() * margin);
    return styled(axis);
  }

  /** The same for the values of a sweep, unless they lie more evenly on a plain axis. */
  public static Axis ofSweep(String label, List<Double> values) {
    double[] rising = values.stream().mapToDouble(x -> x).sorted().toArray();
    boolean even = widestGap(rising) < widestGap(Arrays.stream(rising).map(Math::log).toArray());
    return even ? numbers(label) : spanning(label, values);
  }

  /** As a share of the whole range. */
  private static double widestGap(double[] rising) {
    return IntStream.range(1, rising.length)
        .mapToDouble(
            place -> (rising[place] - rising[place - 1]) / (rising[rising.length - 1] - rising[0]))
        .max()
        .orElse(0);
  }

  /** An axis of decimal logarithms, whose ticks name the values themselves. */
  static Axis logarithms(double from, double to) {
    NumberAxis axis =
        new NumberAxis("") {
          @Override
          public List<NumberTick> refreshTicks(
              Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return LogTicks.between(Math.pow(10, from), Math.pow(10, to), edge, Math::log10);
          }
        };
    axis.setRange(from, to);
    return styled(axis);
  }

  /** Evenly spaced names, at 0, 1, 2 and so on. */
  public static Axis names(String label, List<String> names, double margin) {
    SymbolAxis axis = new SymbolAxis(label, names.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setRange(-margin, names.size() - 1 + margin);
    return styled(axis);
  }

  private static TickUnits ticks(int leastPower) {
    TickUnits units = new TickUnits();
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
    symbols.setMinusSign('−');
    symbols.setExponentSeparator("e");
    Map<String, DecimalFormat> formats = new HashMap<>();
    for (int power = leastPower; power <= 30; power++) {
      String pattern =
          power < -5 || power > 8
              ? "0.#####E0"
              : power < 0 ? "#,##0." + "0".repeat(-power) : "#,##0";
      DecimalFormat format =
          formats.computeIfAbsent(pattern, _ -> new DecimalFormat(pattern, symbols));
      for (int digit : new int[] {1, 2, 5}) {
        units.add(new NumberTickUnit(digit * Math.pow(10, power), format));
      }
    }
    return units;
  }

  private static Axis styled(ValueAxis axis) {
    if (axis instanceof NumberAxis numbers) {
      // Threads draw at once, and the first unit would else have one format for all axes.
      DecimalFormat whole = new DecimalFormat("0", DecimalFormatSymbols.getInstance(Locale.ROOT));
      numbers.setTickUnit(new NumberTickUnit(1, whole), false, false);
    }
    axis.setLabelFont(Typeface.LABEL);
    axis.setTickLabelFont(Typeface.TICK);
    axis.setTickLabelInsets(new RectangleInsets(4, 3, 4, 3));
    axis.setLabelInsets(new RectangleInsets(1, 2, 1, 2));
    axis.setAxisLinePaint(Color.BLACK);
    axis.setTickMarkPaint(Color.BLACK);
    axis.setAxisLineStroke(LineStyle.THIN);
    axis.setTickMarkStroke(LineStyle.THIN);
    return new Axis(axis);
  }
}
