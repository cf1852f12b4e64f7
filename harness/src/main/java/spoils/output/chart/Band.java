package spoils.output.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** A shaded area between two curves. It is opaque, so add it before the lines. */
public record Band(
    String name, Color colour, List<Double> xs, List<Double> lows, List<Double> highs) {
  public void addTo(Panel panel) {
    YIntervalSeries series = new YIntervalSeries("");
    for (int i = 0; i < xs.size(); i++) {
      series.add(xs.get(i), lows.get(i), lows.get(i), highs.get(i));
    }
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(series);
    DeviationRenderer renderer = new DeviationRenderer(false, false);
    renderer.setSeriesFillPaint(0, colour);
    renderer.setAlpha(1);
    panel.add(data, renderer);
    panel
        .legend()
        .add(new LegendItem(name, null, null, null, new Rectangle2D.Float(-8, -5, 16, 10), colour));
  }
}
