package spoils.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import spoils.chart.Figure;
import spoils.diagnostics.Artefacts;
import spoils.document.Page;
import spoils.replication.Scoreboard;
import spoils.study.Study;
import spoils.summary.Summary;
import spoils.text.Numbers;

/** Decides what a study's report shows, and in which order. */
public final class Report {
  public static final String FILE = "report.html";

  /** A study with more families than this is a sweep, and shows only its first in detail. */
  private static final int MAX_FAMILIES = 8;

  private static final int MAX_CELLS_LISTED = 200;

  private final Scoreboard board;
  private final Summary summary;
  private final Page page;
  private final List<Family> families;

  private Report(Path folder, Summary summary, Scoreboard board) {
    this.board = board;
    this.summary = summary;
    page = new Page(folder, summary.study().name());
    families = Family.of(summary);
  }

  /** Writes the page, {@code figures/} and {@code tables/}. Missing fonts are a warning. */
  public static void write(
      Path folder, Summary summary, Scoreboard board, Consumer<String> warnings)
      throws IOException {
    new Report(folder, summary, board).write(warnings);
  }

  private void write(Consumer<String> warnings) throws IOException {
    Study study = summary.study();
    page.paragraph(
        "%s: %s of %s, with seed %s. The CSV files beside this page hold every number in full."
            .formatted(
                Labels.setting(study),
                Numbers.count(study.cells().size(), "cell"),
                Numbers.count(study.runs(), "run"),
                study.seed()));
    Artefacts.all(summary).forEach(warning -> page.paragraph("Warning: " + warning + "."));
    if (summary.capped() > 0) {
      page.paragraph(
          Numbers.count(summary.capped(), "run")
              + " reached the cap before converging. Such runs are in every mean.");
    }
    ScoreboardSection.write(board, page);
    List<Figure> sweeps = SweptKeyFigures.of(summary);
    if (summary.series().size() > 1) {
      page.section("All cells");
      for (Figure figure : sweeps) {
        page.figure(figure);
      }
      page.foldedTable(CellTables.overview(summary, MAX_CELLS_LISTED));
    }
    if (families.size() > MAX_FAMILIES) {
      page.paragraph(
          "Of the "
              + summary.series().size()
              + " series, only the first is shown in detail below.");
    }
    for (Family family : families.size() > MAX_FAMILIES ? families.subList(0, 1) : families) {
      detail(family);
    }
    page.write(FILE, warnings);
  }

  private void detail(Family family) throws IOException {
    page.section(family.name());
    FamilySections sections = new FamilySections(family, page);
    sections.setting();
    sections.outcomes();
    sections.split();
    sections.distances(summary.study().runs());
    sections.incentives();
    sections.frontier(families.stream().filter(family::hasMemorylessTwin).findFirst());
    sections.impulse();
    sections.spread();
    sections.tables();
  }
}
