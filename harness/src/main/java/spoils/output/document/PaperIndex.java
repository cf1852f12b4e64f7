package spoils.output.document;

import static j2html.TagCreator.a;
import static j2html.TagCreator.each;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import j2html.tags.DomContent;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import spoils.files.Csv;
import spoils.files.Outputs;

/** The figures and tables of a page that have a number in a paper, in the paper's order. */
final class PaperIndex {
  private static final String FILE = "paper-index.csv";

  private final List<Numbered> known;
  private final Map<String, String> titles = new HashMap<>();

  PaperIndex(List<Numbered> known) {
    this.known = known;
  }

  boolean has(String path) {
    return known.stream().anyMatch(each -> each.path().equals(path));
  }

  /** Notes that the page has this file, and gives its title after the paper's number, if any. */
  String enter(String path, String title) {
    titles.put(path, title);
    String numbers =
        known.stream()
            .filter(each -> each.path().equals(path))
            .map(each -> each.number() + aside(each))
            .collect(Collectors.joining(" and "));
    return numbers.isEmpty() ? title : numbers + ": " + title;
  }

  /** A table and a figure may have the same name, so the table's anchor has a prefix. */
  static String anchor(String path) {
    return (path.startsWith(PageFiles.TABLES) ? "table:" : "") + PageFiles.name(path);
  }

  DomContent html() {
    if (shown().isEmpty()) {
      return text("");
    }
    return each(
        p("The paper's figures and tables, by its own numbers:"),
        ul(each(
                shown(),
                entry ->
                    li(
                        a(entry.number()).withHref("#" + anchor(entry.path())),
                        text(aside(entry) + ": " + title(entry)))))
            .withClass("index"));
  }

  /** Writes the index as CSV, if the page has any number. */
  void write(Outputs outputs) throws IOException {
    if (shown().isEmpty()) {
      return;
    }
    new Csv<Numbered>()
        .column(
            "file",
            each -> each.path() + (each.path().startsWith(PageFiles.TABLES) ? ".tex" : ".pdf"))
        .column("number", Numbered::number)
        .column("title", this::title)
        .column("note", Numbered::note)
        .write(outputs, FILE, shown().stream());
  }

  private List<Numbered> shown() {
    return known.stream().filter(each -> titles.containsKey(each.path())).toList();
  }

  private String title(Numbered entry) {
    return Objects.requireNonNull(titles.get(entry.path()));
  }

  private static String aside(Numbered entry) {
    return entry.note().isEmpty() ? "" : " (" + entry.note() + ")";
  }
}
