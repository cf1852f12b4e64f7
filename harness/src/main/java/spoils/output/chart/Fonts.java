package spoils.output.chart;

import java.awt.AWTError;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Optional;

/** Finds out once whether Java can set text on this machine. A cluster node often cannot. */
final class Fonts {
  static final Optional<String> OBSTACLE = probe();

  private Fonts() {}

  private static Optional<String> probe() {
    try {
      Graphics2D canvas = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB).createGraphics();
      canvas.getFontMetrics(Typeface.LABEL).stringWidth("0");
      canvas.getFontMetrics().stringWidth("0");
      canvas.dispose();
      return Optional.empty();
    } catch (RuntimeException | LinkageError | InternalError | AWTError failed) {
      Throwable cause = failed;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return Optional.of(String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
    }
  }
}
