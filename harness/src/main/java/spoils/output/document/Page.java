package spoils.output.document;

import static j2html.TagCreator.a;
import static j2html.TagCreator.b;
import static j2html.TagCreator.body;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.img;
import static j2html.TagCreator.li;
import static j2html.TagCreator.link;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.span;
import static j2html.TagCreator.style;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import j2html.TagCreator;
import j2html.rendering.FlatHtml;
import j2html.tags.DomContent;
import j2html.tags.specialized.DivTag;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spoils.files.Outputs;
import spoils.files.Shipped;
import spoils.output.chart.Drawing;
import spoils.output.chart.Figure;
import spoils.output.chart.Panel;
import spoils.replication.Score;
import spoils.text.Names;
import spoils.text.Numbers;
import spoils.threads.InOrder;
import spoils.threads.Threads;

/** A self-contained page. Each figure and table that it takes is also written as a file. */
public final class Page {
  /** A page has few figures, and each takes some memory while it is drawn. */
  private static final int MOST_DRAWING = 8;

  private final Outputs outputs;
  private final String heading;
  private final List<DomContent> lead = new ArrayList<>();
  private final List<DomContent> contents = new ArrayList<>();
  private final List<DomContent> parts = new ArrayList<>();
  private final PageFiles files = new PageFiles();

  /**
   * Threads write the files of figures and tables while the page goes on. Each hands back what is
   * then left to do on the page.
   */
  private final InOrder<Runnable> tasks =
      new InOrder<>(Math.min(Threads.granted(), MOST_DRAWING), Integer.MAX_VALUE, Runnable::run);

  private PaperIndex index = new PaperIndex(List.of());
  private String opening = "";
  private int undrawn;

  public Page(Outputs outputs, String heading) {
    this.outputs = outputs;
    this.heading = heading;
  }

  /** Gives a paper's numbers to the figures and tables that follow, and indexes them. */
  public void number(List<Numbered> numbers) {
    index = new PaperIndex(numbers);
  }

  public void section(String name) {
    String anchor = "section-" + (contents.size() + 1);
    contents.add(li(a(name).withHref("#" + anchor)));
    parts.add(h2(name).withId(anchor));
  }

  public void paragraph(String text) {
    add(p(text));
  }

  /** Whether a figure of this name has a number in a paper. */
  public boolean hasNumber(String figure) {
    return index.has(PageFiles.FIGURES + figure);
  }

  /** What a reader must not miss. */
  public void findings(List<Statement> findings) {
    add(list(findings));
  }

  public void note(String text) {
    add(p(text).withClass("note"));
  }

  /** Takes a sentence with no capital and no full stop, as the terminal prints it. */
  public void warning(String text) {
    add(p("Warning: " + text + ".").withClass("warning"));
  }

  /** A table with no rows is left out. */
  public void table(Table table) throws IOException {
    if (table.rows().isEmpty()) {
      return;
    }
    String id = files.claim(PageFiles.TABLES, table.id());
    add(
        div(p(b(index.enter(id, table.title()))), content(id, table))
            .withClass("table")
            .withId(PaperIndex.anchor(id)));
  }

  /** A table that stays closed until the reader asks for it. */
  public void foldedTable(Table table) throws IOException {
    if (table.rows().isEmpty()) {
      return;
    }
    String id = files.claim(PageFiles.TABLES, table.id());
    add(
        details(summary(index.enter(id, table.title())), content(id, table))
            .withId(PaperIndex.anchor(id)));
  }

  /** Draws the figure that opens the page. It is left out where it comes up again. */
  public void opening(Figure figure) throws IOException {
    figure(figure);
    opening = figure.id();
  }

  public void figure(Optional<Figure> figure) throws IOException {
    figures(figure.stream().toList());
  }

  public void figures(List<Figure> figures) throws IOException {
    for (Figure figure : figures) {
      figure(figure);
    }
  }

  /** Draws a figure. On a machine that cannot draw, the page says so in its place and goes on. */
  public void figure(Figure figure) throws IOException {
    if (figure.id().equals(opening)) {
      return;
    }
    if (Drawing.obstacle().isPresent()) {
      undrawn++;
      add(p("The figure \"" + figure.title() + "\" could not be drawn.").withClass("differs"));
      return;
    }
    String id = files.claim(PageFiles.FIGURES, figure.id());
    List<Panel> panels = figure.panels().get();
    List<String> panelFiles = new ArrayList<>();
    for (int i = 0; panels.size() > 1 && i < panels.size(); i++) {
      panelFiles.add(files.claimPanel(id, Drawing.letter(i)));
    }
    DivTag place = div().withClass("scroll");
    tasks.add(
        () -> {
          DomContent image = draw(id, figure.title(), panels, panelFiles);
          return () -> place.with(image);
        });
    add(
        TagCreator.figure(
                place,
                figcaption(
                    b(index.enter(id, figure.title()) + ". "),
                    text(figure.caption() + " "),
                    span(id + ".pdf").withClass("file"),
                    text(panels.size() > 1 ? ", and each panel in " + PageFiles.PANELS : "")))
            .withId(PaperIndex.anchor(id)));
  }

  public void write(String name, Consumer<String> warnings) throws IOException {
    String css = Shipped.text(Page.class, "page.css").orElseThrow();
    DomContent page =
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    link().withRel("icon").withHref("data:,"),
                    title(heading),
                    style(rawHtml(css))),
                body(
                    h1(heading),
                    each(lead.stream()),
                    nav(contents.size() > 1 ? ul(each(contents.stream())) : text(""), index.html()),
                    each(parts.stream())))
            .withLang("en");
    try (tasks) {
      tasks.finish();
    }
    index.write(outputs);
    outputs.write(
        name,
        out -> {
          // Streamed, since the page as one string would take several times its size in memory.
          Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          page.render(FlatHtml.into(text.append("<!DOCTYPE html>\n")));
          text.append('\n').flush();
        });
    if (undrawn > 0) {
      // A machine that cannot draw leaves the figures that another has drawn.
      outputs.retain(PageFiles.FIGURES);
      warnings.accept(
          "%s could not be drawn (%s); results and tables are complete. If this machine has no fonts, install fontconfig or draw on another"
              .formatted(Numbers.count(undrawn, "figure"), Drawing.obstacle().orElseThrow()));
    }
  }

  /** Writes a figure's files, and returns its image. */
  private DomContent draw(String id, String title, List<Panel> panels, List<String> panelFiles)
      throws IOException {
    Drawing drawing = new Drawing(panels);
    String svg = drawing.svg();
    outputs.write(id + ".svg", svg);
    writePdf(id + ".pdf", drawing);
    for (int i = 0; i < panelFiles.size(); i++) {
      writePdf(panelFiles.get(i), new Drawing(List.of(panels.get(i))));
    }
    return img()
        .withSrc(
            "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(UTF_8)))
        .withAlt(title)
        .attr("width", drawing.width())
        .attr("height", drawing.height());
  }

  private void writePdf(String file, Drawing drawing) throws IOException {
    byte[] pdf = drawing.pdf();
    outputs.write(file, out -> out.write(pdf));
  }

  /** What comes before the first section goes above the table of contents. */
  private void add(DomContent content) {
    (contents.isEmpty() ? lead : parts).add(content);
  }

  private DomContent content(String id, Table table) throws IOException {
    String label = Names.fileName(heading) + ":" + PageFiles.name(id);
    tasks.add(
        () -> {
          outputs.write(id + ".tex", LatexTable.of(table, label));
          return () -> {};
        });
    DomContent grid =
        TagCreator.table(
                thead(tr(each(table.header(), name -> th(name)))),
                tbody(each(table.rows(), row -> tr(each(row, Page::entry)))))
            .withCondClass(table.prose(), "prose");
    return each(
        div(grid).withClass("scroll"),
        p(text(table.note() + " "), span(id + ".tex").withClass("file")).withClass("note"));
  }

  private static DomContent list(List<Statement> findings) {
    return ul(each(findings, one -> li(b(one.answer()), text(" " + one.detail()))))
        .withClass("findings");
  }

  private static DomContent entry(String text) {
    return td(text).withCondClass(text.equals(Score.DIFFERS), "differs");
  }
}
