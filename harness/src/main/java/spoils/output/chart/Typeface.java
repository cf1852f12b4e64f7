package spoils.output.chart;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jfree.chart.text.TextUtils;

/**
 * Liberation Sans, which PDFBox ships. Figures then look the same on every machine, and a viewer
 * that puts Arial or Helvetica in its place finds the same widths.
 */
final class Typeface {
  private static final byte[] FILE = read();
  private static final Font BASE = load();

  /** Parsing takes as long as drawing a panel, and threads cannot share what is parsed. */
  private static final ThreadLocal<TrueTypeFont> PARSED = ThreadLocal.withInitial(Typeface::parse);

  static final Font TITLE = BASE.deriveFont(12.5f);
  static final Font LABEL = BASE.deriveFont(11.5f);
  static final Font TICK = BASE.deriveFont(10.5f);

  static {
    // Rotated labels would else be drawn as outlines, which nobody can edit or search.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    TextUtils.setDrawStringsWithFontAttributes(false);
  }

  private Typeface() {}

  /** Embeds the glyphs that a document uses. */
  static PDFont in(PDDocument document) throws IOException {
    return PDType0Font.load(document, PARSED.get(), true);
  }

  private static byte[] read() {
    try (InputStream in =
        PDDocument.class.getResourceAsStream(
            "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf")) {
      return Objects.requireNonNull(in).readAllBytes();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static TrueTypeFont parse() {
    try {
      TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(FILE));
      // PDFBox would else compile a regular expression of glyph substitutions for every label.
      face.setEnableGsub(false);
      return face;
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static Font load() {
    try {
      return Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(FILE));
    } catch (IOException | FontFormatException unusable) {
      throw new IllegalStateException("Java cannot load fonts here", unusable);
    }
  }
}
