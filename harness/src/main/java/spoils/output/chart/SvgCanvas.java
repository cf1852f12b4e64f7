package spoils.output.chart;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultErrorHandler;
import org.apache.batik.svggen.DefaultExtensionHandler;
import org.apache.batik.svggen.DefaultStyleHandler;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Batik, set up so that threads can draw at once and an SVG is small and stands alone. */
final class SvgCanvas {
  private static final class Context extends SVGGeneratorContext {
    Context() {
      super(emptyDocument());
      // Batik's own formats are static.
      decimalFormat = new DecimalFormat("#.##", DecimalFormatSymbols.getInstance(Locale.ROOT));
      setIDGenerator(new SVGIDGenerator());
      setExtensionHandler(new DefaultExtensionHandler());
      setImageHandler(new Png());
      setStyleHandler(new DefaultStyleHandler());
      setErrorHandler(new DefaultErrorHandler());
    }
  }

  private static final class Png extends ImageHandlerBase64Encoder {
    @Override
    public void encodeImage(RenderedImage image, OutputStream png) {
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
        ImageIO.write(image, "png", out);
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
    }
  }

  private SvgCanvas() {}

  static SVGGraphics2D blank() {
    return new SVGGraphics2D(new Context(), false);
  }

  /** What {@code painter} draws, as a document. */
  static String text(int width, int height, Consumer<Graphics2D> painter) throws IOException {
    SVGGraphics2D canvas = blank();
    canvas.setSVGCanvasSize(new Dimension(width, height));
    painter.accept(canvas);
    Element root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    StringWriter text = new StringWriter();
    canvas.stream(root, text, false, true);
    return text.toString()
        .replaceFirst("(?s)<!DOCTYPE.*?>", "")
        // Axes cover all data, so clipping would only add a third to the file.
        .replaceAll("(?s)<clipPath.*?</clipPath\\s*>|\\sclip-path=\"[^\"]*\"", "")
        .replaceAll(
            "font-family=\"[^\"]*\"", "font-family=\"Liberation Sans,Arial,Helvetica,sans-serif\"")
        .replaceAll("\\s*\\n\\s*", " ")
        .replace(" >", ">")
        .replace(" />", "/>");
  }

  private static Document emptyDocument() {
    try {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
