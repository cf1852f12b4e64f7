package spoils.output.chart;

import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.IntervalXYDataset;

/** Reads back what a panel hands to the drawing library. */
public final class Plotted {
  private Plotted() {}

  /**
   * The y values of each layer of a panel, bottom layer first. Intervals give low, high, low, ….
   */
  public static List<List<Double>> layers(Panel panel) {
    XYPlot plot = panel.chart().getXYPlot();
    List<List<Double>> layers = new ArrayList<>();
    for (int layer = 0; layer < plot.getDatasetCount(); layer++) {
      IntervalXYDataset data = (IntervalXYDataset) plot.getDataset(layer);
      List<Double> values = new ArrayList<>();
      for (int item = 0; item < data.getItemCount(0); item++) {
        if (plot.getRenderer(layer) instanceof XYErrorRenderer) {
          values.addAll(List.of(data.getStartYValue(0, item), data.getEndYValue(0, item)));
        } else {
          values.add(data.getYValue(0, item));
        }
      }
      layers.add(values);
    }
    return layers;
  }
}
