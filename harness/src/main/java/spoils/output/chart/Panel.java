package spoils.output.chart;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.XYPointerAnnotation;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;
import spoils.measure.Measure;
import spoils.measure.ProfitGain;
import spoils.stats.Estimate;
import spoils.stats.Percentiles;

/** One chart of a figure. What is added later is drawn on top; NaN leaves a gap. */
public final class Panel {
  /** More points than this would merge their markers into a band. */
  private static final int MAX_MARKERS = 40;

  private static final int LONGEST_TITLE = 52;

  private final XYPlot plot;
  private final JFreeChart chart;
  private final String title;
  private final List<LegendItem> legend = new ArrayList<>();
  private int layers;
  private int height;
  private boolean fullWidth;
  private @Nullable Range covered;

  public Panel(String title, Axis x, Axis y) {
    this.title =
        title.length() > LONGEST_TITLE ? title.substring(0, LONGEST_TITLE - 1) + "…" : title;
    plot = new XYPlot(null, x.axis(), y.axis(), null);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(LineStyle.PALE);
    plot.setRangeGridlineStroke(LineStyle.THIN);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setInsets(new RectangleInsets(6, 6, 4, 14));
    chart = new JFreeChart(null, Typeface.TITLE, plot, false);
    chart.setBackgroundPaint(null);
  }

  /** The places 0, 1, 2 … of an axis of names. */
  public static List<Double> places(int count) {
    return IntStream.range(0, count).mapToObj(place -> (double) place).toList();
  }

  /** A line through estimates, with their intervals. An empty name keeps it out of the legend. */
  public Panel line(String name, LineStyle look, List<Double> xs, List<Estimate> ys) {
    if (ys.stream().noneMatch(y -> Double.isFinite(y.value()))) {
      return this;
    }
    boolean markers =
        (xs.size() <= MAX_MARKERS || !look.joined()) && !look.marker().equals(LineStyle.NO_MARKER);
    XYIntervalSeries points = new XYIntervalSeries("", false, true);
    XYIntervalSeries intervals = new XYIntervalSeries("", false, true);
    for (int i = 0; i < xs.size(); i++) {
      double x = xs.get(i);
      Estimate y = ys.get(i);
      points.add(x, x, x, y.value(), y.value(), y.value());
      if (markers && y.high() > y.low()) {
        intervals.add(x, x, x, y.value(), y.low(), y.high());
      }
    }
    add(intervals, whiskers(look.colour(), 4));
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(look.joined(), markers);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, look.colour());
    renderer.setSeriesStroke(0, look.stroke());
    renderer.setSeriesShape(0, look.marker());
    renderer.setUseFillPaint(true);
    renderer.setSeriesFillPaint(0, look.filled() ? look.colour() : Color.WHITE);
    renderer.setSeriesOutlineStroke(0, LineStyle.SOLID);
    add(points, renderer);
    if (!name.isEmpty()) {
      legend.add(
          new LegendItem(
              name,
              null,
              null,
              null,
              markers,
              look.marker(),
              true,
              look.filled() ? look.colour() : Color.WHITE,
              true,
              look.colour(),
              LineStyle.SOLID,
              look.joined(),
              new Line2D.Float(-12, 0, 12, 0),
              look.stroke(),
              look.colour()));
    }
    return this;
  }

  /** A line through exact values. */
  public Panel curve(String name, LineStyle look, List<Double> xs, List<Double> ys) {
    return line(name, look, xs, ys.stream().map(Estimate::exactly).toList());
  }

  /**
   * The lines of Nash and monopoly through what they give a measure, in the market at each place.
   */
  public Panel benchmarks(List<Double> xs, Measure measure, List<ProfitGain> markets) {
    return curve(
            "Nash", LineStyle.NASH, xs, markets.stream().map(each -> each.atNash(measure)).toList())
        .curve(
            "Monopoly",
            LineStyle.MONOPOLY,
            xs,
            markets.stream().map(each -> each.atMonopoly(measure)).toList());
  }

  /** A bar from {@code from} up to {@code to} at each place. */
  public Panel bars(String name, Color colour, double[] from, double[] to, double width) {
    XYIntervalSeries bars = new XYIntervalSeries("");
    for (int x = 0; x < from.length; x++) {
      if (to[x] >= from[x]) {
        bars.add(x, x - width / 2, x + width / 2, to[x], from[x], to[x]);
      }
    }
    XYBarRenderer renderer = new XYBarRenderer();
    renderer.setUseYInterval(true);
    renderer.setShadowVisible(false);
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setSeriesPaint(0, colour);
    renderer.setDrawBarOutline(true);
    renderer.setSeriesOutlinePaint(0, Color.BLACK);
    renderer.setSeriesOutlineStroke(0, LineStyle.THIN);
    add(bars, renderer);
    if (!name.isEmpty()) {
      legend.add(
          new LegendItem(
              name,
              null,
              null,
              null,
              new Rectangle2D.Float(-5, -5, 10, 10),
              colour,
              LineStyle.THIN,
              Color.BLACK));
    }
    return this;
  }

  /** A box for the middle half with its median, and whiskers to the 5th and 95th percentile. */
  public Panel boxes(List<Percentiles> spreads, double scale) {
    XYIntervalSeries reach = new XYIntervalSeries("");
    for (int x = 0; x < spreads.size(); x++) {
      Percentiles spread = spreads.get(x);
      if (!Double.isNaN(spread.p50())) {
        reach.add(x, x, x, scale * spread.p50(), scale * spread.p5(), scale * spread.p95());
      }
    }
    add(reach, whiskers(Color.BLACK, 8));
    double[] lower = spreads.stream().mapToDouble(each -> scale * each.p25()).toArray();
    double[] upper = spreads.stream().mapToDouble(each -> scale * each.p75()).toArray();
    bars("", LineStyle.PALE, lower, upper, 0.45);
    return curve(
        "",
        LineStyle.MEDIAN,
        places(spreads.size()),
        spreads.stream().map(each -> scale * each.p50()).toList());
  }

  /** A short text to the left of a point, on white so that no line runs through it. */
  public Panel tag(String text, double x, double y) {
    XYPointerAnnotation tag = new XYPointerAnnotation(text, x, y, 0.95 * Math.PI);
    // A pointer of no length, for its offset from the marker.
    tag.setTipRadius(5);
    tag.setBaseRadius(5);
    tag.setLabelOffset(0);
    tag.setArrowLength(0);
    tag.setArrowWidth(0);
    tag.setArrowPaint(Color.WHITE);
    tag.setBackgroundPaint(Color.WHITE);
    tag.setFont(Typeface.TICK);
    tag.setTextAnchor(TextAnchor.CENTER_RIGHT);
    plot.addAnnotation(tag);
    return this;
  }

  /** A line at 0, which the y axis then reaches. */
  public Panel zeroLine() {
    plot.setRangeZeroBaselineVisible(true);
    plot.setRangeZeroBaselinePaint(Color.BLACK);
    return covering(0, 0);
  }

  /** Makes the y axis reach these values, as panels that are compared need. */
  public Panel covering(double low, double high) {
    covered = Range.combine(covered, new Range(low, high));
    return this;
  }

  /** Asks for more height, for markers that would else lie on each other. */
  public Panel tall() {
    height = 400;
    return this;
  }

  /** Lays the names of the x axis down the left side, where long ones have room. */
  public Panel horizontal(int names) {
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.getDomainAxis().setInverted(true);
    // A viewer that lacks the font sets long names wider.
    plot.getDomainAxis().setTickLabelInsets(new RectangleInsets(4, 3, 4, 18));
    plot.setDomainGridlinesVisible(true);
    plot.setDomainGridlinePaint(LineStyle.PALE);
    plot.setDomainGridlineStroke(LineStyle.THIN);
    height = 90 + 24 * names;
    return this;
  }

  /** Asks for a row to itself. */
  public Panel fullWidth() {
    fullWidth = true;
    return this;
  }

  boolean isFullWidth() {
    return fullWidth;
  }

  /** The height that it asks for, or else the usual one. */
  int height(int usual) {
    return height > 0 ? height : usual;
  }

  void add(XYDataset data, XYItemRenderer renderer) {
    plot.setDataset(layers, data);
    plot.setRenderer(layers++, renderer);
  }

  List<LegendItem> legend() {
    return legend;
  }

  JFreeChart chart() {
    fitYAxis();
    return chart;
  }

  /** Where all values are equal, the axis would else span rounding errors, with equal labels. */
  private void fitYAxis() {
    Range values = Range.combine(plot.getDataRange(plot.getRangeAxis()), covered);
    if (values == null) {
      return;
    }
    double size = Math.abs(values.getCentralValue());
    if (values.getLength() <= 1e-9 * size) {
      plot.getRangeAxis().setAutoRangeMinimumSize(size == 0 ? 1 : size / 5);
    } else if (covered != null && plot.getRangeAxis().isAutoRange()) {
      plot.getRangeAxis().setRangeWithMargins(values);
    }
  }

  /** Sets the title, after a letter such as "(a) ". */
  void entitle(String letter) {
    chart.setTitle(
        (letter + title).isEmpty() ? null : new TextTitle(letter + title, Typeface.TITLE));
  }

  private void add(XYIntervalSeries series, XYItemRenderer renderer) {
    if (!series.isEmpty()) {
      XYIntervalSeriesCollection data = new XYIntervalSeriesCollection();
      data.addSeries(series);
      add(data, renderer);
    }
  }

  private static XYItemRenderer whiskers(Color colour, double cap) {
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setDefaultShapesVisible(false);
    renderer.setErrorPaint(colour);
    renderer.setErrorStroke(LineStyle.THIN);
    renderer.setCapLength(cap);
    return renderer;
  }
}
