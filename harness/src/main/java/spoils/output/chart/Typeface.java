package spoils.output.chart;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jfree.chart.text.TextUtils;

/**
 * Liberation Sans, which PDFBox ships. Figures then look the same on every machine, and a viewer
 * that puts Arial or Helvetica in its place finds the same widths.
 */
final class Typeface {
  private static final Font BASE = load();

  static final Font TITLE = BASE.deriveFont(12.5f);
  static final Font LABEL = BASE.deriveFont(11.5f);
  static final Font TICK = BASE.deriveFont(10.5f);

  static {
    // Rotated labels would else be drawn as outlines, which nobody can edit or search.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    TextUtils.setDrawStringsWithFontAttributes(false);
  }

  private Typeface() {}

  static InputStream open() {
    return Objects.requireNonNull(
        PDDocument.class.getResourceAsStream(
            "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
  }

  private static Font load() {
    try (InputStream in = open()) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (IOException | FontFormatException unusable) {
      throw new IllegalStateException("Java cannot load fonts here", unusable);
    }
  }
}
