package spoils.output.chart;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYItemRendererState;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYZDataset;

/** Draws all blocks of a heat map as one image, where a shape for each would take megabytes. */
final class BlockImage extends XYBlockRenderer {
  private static final long serialVersionUID = 1;

  /** A side has at least so many pixels, so that blocks stay sharp in a viewer that smooths. */
  private static final int PIXELS = 400;

  private final int columns;
  private final int rows;

  BlockImage(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
  }

  @Override
  public void drawItem(
      Graphics2D canvas,
      XYItemRendererState state,
      Rectangle2D area,
      PlotRenderingInfo info,
      XYPlot plot,
      ValueAxis x,
      ValueAxis y,
      XYDataset blocks,
      int series,
      int item,
      CrosshairState crosshair,
      int pass) {
    if (item == 0) {
      BufferedImage image = image((XYZDataset) blocks);
      double left = x.valueToJava2D(-0.5, area, plot.getDomainAxisEdge());
      double right = x.valueToJava2D(columns - 0.5, area, plot.getDomainAxisEdge());
      double top = y.valueToJava2D(rows - 0.5, area, plot.getRangeAxisEdge());
      double bottom = y.valueToJava2D(-0.5, area, plot.getRangeAxisEdge());
      Graphics2D own = (Graphics2D) canvas.create();
      own.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
      own.translate(left, top);
      // SVG keeps two decimals, which would be too few for the image's own scale.
      own.scale(0.01, 0.01);
      own.drawImage(image, 0, 0, (int) (100 * (right - left)), (int) (100 * (bottom - top)), null);
      own.dispose();
    }
  }

  private BufferedImage image(XYZDataset blocks) {
    int width = Math.ceilDiv(PIXELS, columns);
    int height = Math.ceilDiv(PIXELS, rows);
    BufferedImage image =
        new BufferedImage(columns * width, rows * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pixels = image.createGraphics();
    for (int block = 0; block < blocks.getItemCount(0); block++) {
      pixels.setPaint(getPaintScale().getPaint(blocks.getZValue(0, block)));
      int row = rows - 1 - (int) blocks.getYValue(0, block);
      int column = (int) blocks.getXValue(0, block);
      pixels.fillRect(column * width, row * height, width, height);
    }
    pixels.dispose();
    return image;
  }
}
