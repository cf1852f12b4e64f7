package spoils.output.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import spoils.market.Concept;

/**
 * How one line looks. Colours are Okabe and Ito's, which colour-blind readers can tell apart, and
 * no two looks of a figure share both marker and fill, so they stay apart in grey as well.
 */
public record LineStyle(Color colour, Shape marker, boolean filled, Stroke stroke) {
  private static final Color ORANGE = new Color(0xE69F00);
  private static final Color SKY = new Color(0x56B4E9);
  private static final Color GREEN = new Color(0x009E73);
  private static final Color BLUE = new Color(0x0072B2);
  private static final Color VERMILION = new Color(0xD55E00);
  static final Color PURPLE = new Color(0xCC79A7);
  public static final Color GREY = new Color(0x808080);
  public static final Color PALE = new Color(0xE4E4E4);

  public static final Stroke THIN = new BasicStroke(0.7f);
  static final Stroke SOLID = new BasicStroke(1.1f);
  public static final Stroke DOTTED = dashes(0.7f, 1.5f, 2f);
  static final Stroke DASHED = dashes(1.1f, 4, 3);

  static final Shape NO_MARKER = new Path2D.Float();
  private static final Shape CIRCLE = new Ellipse2D.Float(-3, -3, 6, 6);
  private static final Shape SQUARE = new Rectangle2D.Float(-2.8f, -2.8f, 5.6f, 5.6f);
  private static final Shape UP = polygon(0, -4, 3.6, 2.6, -3.6, 2.6);
  private static final Shape DOWN = polygon(0, 4, 3.6, -2.6, -3.6, -2.6);
  private static final Shape DIAMOND = polygon(0, -4, 3.4, 0, 0, 4, -3.4, 0);
  private static final Shape RIGHT = polygon(4, 0, -2.6, 3.6, -2.6, -3.6);
  private static final Shape CROSS = polygon(0, 0, -3, -3, 3, 3, 0, 0, 3, -3, -3, 3);

  private static final Stroke NO_LINE = new BasicStroke(0);

  public static final LineStyle MIN_MAX = new LineStyle(GREY, DOWN, false, NO_LINE);

  /** Around a marker, which stays visible. */
  public static final LineStyle RING = new LineStyle(VERMILION, ring(6.5f), true, NO_LINE);

  static final LineStyle HATCH = line(VERMILION, THIN);
  static final LineStyle MEDIAN = new LineStyle(Color.BLACK, DIAMOND, true, NO_LINE);

  /**
   * The reference lines of Nash and monopoly, in the colours that they have {@link #of as
   * concepts}.
   */
  public static final LineStyle NASH = line(PURPLE, dashes(1.3f, 7, 3));

  public static final LineStyle MONOPOLY = line(BLUE, dashes(1.5f, 1.5f, 2.2f));

  /** The simulated series of one figure. */
  public static final List<LineStyle> SIMULATED =
      List.of(
          new LineStyle(Color.BLACK, CIRCLE, true, new BasicStroke(1.6f)),
          new LineStyle(Color.BLACK, CIRCLE, false, dashes(1.6f, 5, 3)),
          new LineStyle(Color.DARK_GRAY, SQUARE, false, dashes(1.6f, 1.5f, 2.5f)),
          new LineStyle(Color.DARK_GRAY, UP, false, dashes(1.6f, 9, 3)));

  /** One for each firm, in every figure. None has the colour of Nash or of monopoly. */
  public static final List<LineStyle> FIRMS =
      looks(VERMILION, GREEN, ORANGE, SKY, GREY, new Color(0x8C510A));

  /** For the values of a swept key, and other lines that are no firm: Paul Tol's muted colours. */
  public static final List<LineStyle> VALUES =
      looks(
          IntStream.of(0x332288, 0x44AA99, 0x882255, 0x999933, 0x117733, 0xDDCC77)
              .mapToObj(Color::new)
              .toArray(Color[]::new));

  public static LineStyle of(Concept concept) {
    return switch (concept) {
      case NASH -> new LineStyle(PURPLE, SQUARE, true, SOLID);
      case MONOPOLY -> new LineStyle(BLUE, UP, true, SOLID);
      case ALTERNATING_MONOPOLY -> new LineStyle(SKY, DOWN, true, SOLID);
      case KALAI_SMORODINSKY -> new LineStyle(GREEN, RIGHT, true, SOLID);
      case EQUAL_SPLIT -> new LineStyle(GREY, CROSS, false, SOLID);
      case EQUAL_RELATIVE_GAINS -> new LineStyle(ORANGE, DIAMOND, true, SOLID);
      case KALAI_SMORODINSKY_NASH -> new LineStyle(GREEN, RIGHT, false, DASHED);
      case EQUAL_RELATIVE_GAINS_NASH -> new LineStyle(VERMILION, DIAMOND, false, DASHED);
    };
  }

  /** The markers alone, where a line would be mistaken for a curve. */
  public LineStyle unjoined() {
    return new LineStyle(colour, marker, filled, NO_LINE);
  }

  /** Crosses in its colour, for what might have been. */
  public LineStyle crosses() {
    return new LineStyle(colour, CROSS, false, NO_LINE);
  }

  boolean joined() {
    return !stroke.equals(NO_LINE);
  }

  /** A line with no markers. */
  public static LineStyle line(Color colour, Stroke stroke) {
    return new LineStyle(colour, NO_MARKER, false, stroke);
  }

  private static List<LineStyle> looks(Color... colours) {
    List<Shape> markers = List.of(CIRCLE, SQUARE, UP, DIAMOND, DOWN, RIGHT);
    return IntStream.range(0, colours.length)
        .mapToObj(
            i -> new LineStyle(colours[i], markers.get(i), i % 2 == 0, i % 2 == 0 ? SOLID : DASHED))
        .toList();
  }

  private static Stroke dashes(float width, float on, float off) {
    return new BasicStroke(
        width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {on, off}, 0);
  }

  private static Shape ring(float radius) {
    return new BasicStroke(0.2f)
        .createStrokedShape(new Ellipse2D.Float(-radius, -radius, 2 * radius, 2 * radius));
  }

  private static Shape polygon(double... points) {
    Path2D path = new Path2D.Float();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    path.closePath();
    return path;
  }
}
