package spoils.output.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYZDataset;

/** A panel of coloured blocks. The scale brightens steadily, so it reads the same in grey. */
public final class HeatMap {
  private static final int SHADES = 32;

  /** A map of more blocks is drawn as an image. */
  private static final int MAX_SHAPES = 400;

  /** With more blocks abreast, rings would run into each other. */
  private static final int MAX_RINGED = 15;

  /** The lines of a hatching across a map: few enough to leave the colours as they are. */
  private static final int DIAGONALS = 12;

  /** Five colours of viridis (van der Walt and Smith, public domain). */
  private static final int[] STOPS = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};

  /** An axis's label and its names. */
  public record Side(String label, List<String> names) {}

  /**
   * The values at the two ends of the colours. Panels that are compared share one.
   *
   * @param names what the values 0, 1, 2 and so on stand for, or none if they are numbers
   */
  public record Scale(double low, double high, boolean logarithmic, List<String> names) {
    public static Scale named(List<String> names) {
      return new Scale(-0.5, names.size() - 0.5, false, names);
    }

    /** A linear scale that covers all the maps. */
    public static Scale of(List<double[][]> maps) {
      DoubleSummaryStatistics range =
          maps.stream()
              .flatMap(Arrays::stream)
              .flatMapToDouble(Arrays::stream)
              .filter(Double::isFinite)
              .summaryStatistics();
      double low = range.getCount() == 0 ? 0 : range.getMin();
      boolean varies = range.getMax() - low > 1e-9 * Math.abs(low);
      return new Scale(
          low,
          varies ? range.getMax() : low + Math.max(Math.abs(low) / 100, 0.01),
          false,
          List.of());
    }

    /** The same range, logarithmic if it spans decades. */
    public Scale spanning() {
      return new Scale(low, high, LogTicks.suit(low, high), names);
    }

    private double place(double value) {
      return logarithmic ? Math.log10(value) : value;
    }
  }

  private HeatMap() {}

  /** Draws {@code values[x][y]}. NaN stays white. */
  public static Panel of(String title, Side x, Side y, double[][] values, Scale colours) {
    int rows = y.names().size();
    double[][] blocks = new double[3][values.length * rows];
    for (int i = 0; i < blocks[0].length; i++) {
      blocks[0][i] = Math.floorDiv(i, rows);
      blocks[1][i] = i % rows;
      blocks[2][i] = colours.place(values[i / rows][i % rows]);
    }
    double low = colours.place(colours.low());
    double high = colours.place(colours.high());
    Arrays.setAll(
        blocks[2], i -> Double.isFinite(blocks[2][i]) ? blocks[2][i] : Double.NEGATIVE_INFINITY);
    LookupPaintScale scale = new LookupPaintScale(low, high, Color.WHITE);
    int shades = colours.names().isEmpty() ? SHADES : colours.names().size();
    for (int shade = 0; shade < shades; shade++) {
      scale.add(low + (high - low) * shade / shades, colour(shade / (shades - 1.0)));
    }
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("", blocks);
    XYBlockRenderer renderer =
        blocks[0].length > MAX_SHAPES ? new BlockImage(values.length, rows) : new XYBlockRenderer();
    renderer.setPaintScale(scale);
    // The axis leaves out names that would overlap, but lets them touch.
    List<String> spaced = x.names().stream().map(name -> "\u00a0" + name + "\u00a0").toList();
    Panel panel =
        new Panel(title, Axis.names(x.label(), spaced, 0.5), Axis.names(y.label(), y.names(), 0.5));
    panel.add(data, renderer);
    Axis ticks =
        !colours.names().isEmpty()
            ? Axis.names("", colours.names(), 0.5)
            : colours.logarithmic() ? Axis.logarithms(low, high) : Axis.numbers("", low, high);
    PaintScaleLegend key = new PaintScaleLegend(scale, ticks.axis());
    key.setPosition(RectangleEdge.RIGHT);
    key.setSubdivisionCount(shades);
    key.setStripWidth(9);
    key.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    key.setBackgroundPaint(null);
    key.setMargin(new RectangleInsets(7, 0, 40, 6));
    panel.chart().addSubtitle(key);
    return panel;
  }

  /**
   * Marks the blocks at which {@code flags[x][y]} is 1: each with a ring, or all with a hatching.
   */
  public static Panel mark(Panel map, String name, double[][] flags) {
    boolean ringed = flags.length <= MAX_RINGED;
    Marks marks = new Marks(flags);
    for (int x = 0; x < flags.length; x++) {
      for (int y = 0; y < flags[x].length; y++) {
        if (marks.at(x, y) && ringed) {
          marks.point(x, y);
        } else if (marks.at(x, y)) {
          marks.hatch(x, y);
        }
      }
    }
    return map.curve(name, ringed ? LineStyle.RING : LineStyle.HATCH, marks.xs, marks.ys);
  }

  /** The points of the marks on a map. */
  private static final class Marks {
    private final double[][] flags;
    private final List<Double> xs = new ArrayList<>();
    private final List<Double> ys = new ArrayList<>();

    Marks(double[][] flags) {
      this.flags = flags;
    }

    boolean at(int x, int y) {
      return x >= 0 && x < flags.length && y >= 0 && y < flags[x].length && flags[x][y] == 1;
    }

    void point(double x, double y) {
      xs.add(x);
      ys.add(y);
    }

    /** A block's share of a few diagonals, and of the outline that shows even a lone block. */
    void hatch(int x, int y) {
      if ((x - y) % Math.ceilDiv(flags.length, DIAGONALS) == 0) {
        segment(x - 0.5, y - 0.5, x + 0.5, y + 0.5);
      }
      for (int side : new int[] {-1, 1}) {
        if (!at(x + side, y)) {
          segment(x + side / 2.0, y - 0.5, x + side / 2.0, y + 0.5);
        }
        if (!at(x, y + side)) {
          segment(x - 0.5, y + side / 2.0, x + 0.5, y + side / 2.0);
        }
      }
    }

    private void segment(double fromX, double fromY, double toX, double toY) {
      point(fromX, fromY);
      point(toX, toY);
      point(toX, Double.NaN);
    }
  }

  private static Color colour(double share) {
    double place = share * (STOPS.length - 1);
    int below = Math.min((int) place, STOPS.length - 2);
    float[] from = new Color(STOPS[below]).getRGBColorComponents(null);
    float[] to = new Color(STOPS[below + 1]).getRGBColorComponents(null);
    float part = (float) (place - below);
    return new Color(
        from[0] + part * (to[0] - from[0]),
        from[1] + part * (to[1] - from[1]),
        from[2] + part * (to[2] - from[2]));
  }
}
