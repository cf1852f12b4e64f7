package spoils.output.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.data.xy.XYDataset;
import org.junit.jupiter.api.Test;

class HeatMapTest {
  private static final int SIDE = 40;

  @Test
  void markingEveryBlockOfALargeMapAddsLittleToItsFile() throws IOException {
    double[][] all = new double[SIDE][SIDE];
    Arrays.stream(all).forEach(column -> Arrays.fill(column, 1));
    String plain = new Drawing(List.of(map())).svg();
    String marked = new Drawing(List.of(HeatMap.mark(map(), "Suspect", all))).svg();
    assertThat(marked).contains("Suspect").hasSizeLessThan(plain.length() + 10 * SIDE * SIDE);
  }

  @Test
  void aLoneBlockBetweenTheLinesOfTheHatchingIsOutlined() {
    double[][] one = new double[SIDE][SIDE];
    one[7][5] = 1;
    XYDataset marks = HeatMap.mark(map(), "Suspect", one).chart().getXYPlot().getDataset(1);
    assertThat(
            IntStream.range(0, marks.getItemCount(0))
                .mapToObj(i -> new Point2D.Double(marks.getXValue(0, i), marks.getYValue(0, i)))
                .filter(point -> !Double.isNaN(point.y)))
        .hasSize(8)
        .containsOnly(
            new Point2D.Double(6.5, 4.5),
            new Point2D.Double(6.5, 5.5),
            new Point2D.Double(7.5, 4.5),
            new Point2D.Double(7.5, 5.5));
  }

  private static Panel map() {
    HeatMap.Side side =
        new HeatMap.Side("Key", IntStream.range(0, SIDE).mapToObj(String::valueOf).toList());
    double[][] values = new double[SIDE][SIDE];
    return HeatMap.of("", side, side, values, HeatMap.Scale.of(List.<double[][]>of(values)));
  }
}
