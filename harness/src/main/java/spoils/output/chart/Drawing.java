package spoils.output.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;

/** A figure's panels, two abreast above one legend, as SVG or as vector PDF. */
public final class Drawing {
  private static final int WIDTH = 720;

  private final List<Panel> panels;
  private final LegendTitle legend;
  private final int columns;
  private final int width;
  private final int panelHeight;
  private final int legendHeight;

  public Drawing(List<Panel> panels) {
    this.panels = panels;
    columns = panels.stream().anyMatch(Panel::isFullWidth) ? 1 : Math.min(panels.size(), 2);
    width = columns == 1 ? 520 : WIDTH;
    int usual = columns == 1 ? 320 : panels.size() == 2 ? 280 : 240;
    panelHeight = panels.stream().mapToInt(panel -> panel.height(usual)).max().orElseThrow();
    LegendItemCollection items = new LegendItemCollection();
    Set<String> names = new HashSet<>();
    for (int i = 0; i < panels.size(); i++) {
      panels.get(i).legend().stream()
          .filter(item -> names.add(item.getLabel()))
          .forEach(items::add);
    }
    legend = new LegendTitle(() -> items);
    legend.setItemFont(Typeface.LABEL);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
    legendHeight = names.isEmpty() ? 0 : 8 + (int) arrangeLegend(SvgCanvas.blank()).getHeight();
  }

  /** The letter of a panel, by its place. */
  public static char letter(int panel) {
    return (char) ('a' + panel);
  }

  /** Why nothing can be drawn on this machine, if that is so. */
  public static Optional<String> obstacle() {
    return Fonts.OBSTACLE;
  }

  /** Draws a small figure and drops it, so that fonts and libraries are ready for the first. */
  public static void warmUp() {
    if (obstacle().isEmpty()) {
      Panel panel =
          new Panel("Title", Axis.names("x", List.of("a", "b"), 0.5), Axis.numbers("y"))
              .curve("line", LineStyle.MEDIAN, Panel.places(2), Panel.places(2));
      Drawing drawing = new Drawing(List.of(panel));
      try {
        drawing.svg();
        drawing.pdf();
      } catch (IOException failed) {
        throw new UncheckedIOException(failed);
      }
    }
  }

  public int width() {
    return width;
  }

  public int height() {
    return Math.ceilDiv(panels.size(), columns) * panelHeight + legendHeight;
  }

  public String svg() throws IOException {
    return SvgCanvas.text(width, height(), this::paint);
  }

  public byte[] pdf() throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDFont font = Typeface.in(document);
      PdfBoxGraphics2D canvas = new PdfBoxGraphics2D(document, width, height());
      canvas.setFontTextDrawer(
          new PdfBoxGraphics2DFontTextDrawer() {
            @Override
            protected boolean hasDynamicFontMapping() {
              return true;
            }

            @Override
            protected PDFont mapFont(Font any, IFontTextDrawerEnv environment) {
              return font;
            }
          });
      paint(canvas);
      canvas.dispose();
      PDPage page = new PDPage(new PDRectangle(width, height()));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(canvas.getXFormObject());
      }
      document.setDocumentId(1L); // It would else come from the clock.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Object streams would raise the version beyond the one that pdfLaTeX writes.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private void paint(Graphics2D canvas) {
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    canvas.setPaint(Color.WHITE);
    canvas.fillRect(0, 0, width, height());
    int panelWidth = width / columns;
    for (int i = 0; i < panels.size(); i++) {
      int top = i / columns * panelHeight;
      panels.get(i).entitle(columns == 1 ? "" : "(" + letter(i) + ") ");
      panels
          .get(i)
          .chart()
          .draw(
              canvas,
              new Rectangle2D.Float(
                  i % columns * panelWidth, top + 3, panelWidth, panelHeight - 3));
    }
    if (legendHeight > 0) {
      Size2D size = arrangeLegend(canvas);
      legend.draw(
          canvas,
          new Rectangle2D.Double(
              (width - size.getWidth()) / 2,
              height() - legendHeight + 2,
              size.getWidth() + 1,
              size.getHeight()));
    }
  }

  private Size2D arrangeLegend(Graphics2D canvas) {
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return legend.arrange(
        canvas, new RectangleConstraint(new Range(0, width - 20), new Range(0, 1000)));
  }
}
