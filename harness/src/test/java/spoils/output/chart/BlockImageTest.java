package spoils.output.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class BlockImageTest {
  /** The corners of a map of 40 by 20 blocks: the least, the most, and one that has no value. */
  @Test
  void aLargeMapIsOneImageWithItsFirstBlockAtTheBottomLeft() throws IOException {
    double[][] values = new double[40][20];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, 0.5));
    values[0][0] = 0;
    values[39][0] = 1;
    values[0][19] = Double.NaN;
    HeatMap.Scale scale = HeatMap.Scale.of(List.<double[][]>of(values));
    String svg = new Drawing(List.of(HeatMap.of("", side(40), side(20), values, scale))).svg();
    Matcher png = Pattern.compile("data:image/png;base64,([^\"]*)").matcher(svg);
    assertThat(png.find()).isTrue();
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(Base64.getMimeDecoder().decode(png.group(1))));
    assertThat(png.find()).isFalse();
    int right = image.getWidth() - 1;
    int bottom = image.getHeight() - 1;
    assertThat(new Color(image.getRGB(0, bottom))).isEqualTo(new Color(0x440154));
    assertThat(new Color(image.getRGB(right, bottom))).isEqualTo(new Color(0xFDE725));
    assertThat(new Color(image.getRGB(0, 0))).isEqualTo(Color.WHITE);
  }

  private static HeatMap.Side side(int blocks) {
    return new HeatMap.Side("", IntStream.range(0, blocks).mapToObj(String::valueOf).toList());
  }
}
