package spoils.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import spoils.chart.Figure;
import spoils.diagnostics.Artefacts;
import spoils.document.Page;
import spoils.document.Table;
import spoils.replication.Scoreboard;
import spoils.study.Study;
import spoils.summary.SeriesSummary;
import spoils.summary.Summary;
import spoils.text.Numbers;

/** Decides what a study's report shows, and in which order. */
public final class Report {
  public static final String FILE = "report.html";

  private static final int MAX_FAMILIES = 8;
  private static final int MAX_FAMILIES_OF_A_PART = 2;

  private static final int MAX_CELLS_LISTED = 200;

  private final Scoreboard board;
  private final Summary summary;
  private final Page page;
  private final CellGroup all;
  private final Map<String, List<SeriesSummary>> parts;
  private final List<Family> families;

  private Report(Path folder, Summary summary, Scoreboard board) {
    this.board = board;
    this.summary = summary;
    page = new Page(folder, summary.study().name());
    all = CellGroup.of(summary);
    parts = CellGroup.group(summary.series(), series -> series.series().part());
    families = familiesInDetail();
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
    Findings findings = new Findings(all);
    page.paragraph(findings.settings());
    page.paragraph(
        leadsWithCosts() && summary.series().size() > 1
            ? "In "
                + families.getFirst().lead().name()
                + ": "
                + new Findings(CellGroup.of(families.getFirst().lead())).result()
            : findings.result());
    page.number(PaperNumbers.of(summary));
    Figure main = mainFigure();
    page.figure(main);
    if (all.cells().size() == 1) {
      oneCell();
    } else if (summary.series().size() > 1) {
      sweeps(main);
    }
    for (Family family : families) {
      detail(family, main);
    }
    ScoreboardSection.write(board, summary, page);
    page.write(FILE, warnings);
  }

  /** The first series' costs if little else varies, and else the sweep or the parts. */
  private Figure mainFigure() {
    if (all.cells().size() == 1) {
      return CellFigure.of(new Family(summary.series()));
    }
    return leadsWithCosts()
        ? new OutcomeFigures(families.getFirst()).benchmarks().getFirst()
        : new SweptKeyFigures("", all).figures().getFirst();
  }

  private boolean leadsWithCosts() {
    List<SeriesSummary> firstPart = parts.values().iterator().next();
    return Family.of(firstPart).size() == 1 && firstPart.getFirst().cells().size() > 1;
  }

  private void oneCell() throws IOException {
    FamilySections sections = new FamilySections(new Family(summary.series()), page);
    page.section("Benchmarks");
    sections.setting();
    sections.split();
    sections.distances(summary.study().runs());
    page.section("Play in detail");
    sections.impulse();
    sections.tables();
  }

  /** The figures along what is swept, and one set of tables for the cells that no family shows. */
  private void sweeps(Figure main) throws IOException {
    page.section("All cells");
    boolean beyondFamilies =
        families.stream().mapToInt(family -> family.members().size()).sum()
            < summary.series().size();
    List<Figure> figures = new ArrayList<>();
    if (beyondFamilies || parts.size() == 1) {
      figures.addAll(new SweptKeyFigures("", all).figures());
    }
    parts.forEach(
        (part, series) -> {
          if (parts.size() > 1 && series.size() > 1) {
            figures.add(
                new SweptKeyFigures(part, CellGroup.of(Ids.of(part), part, series))
                    .figures()
                    .getFirst());
          }
        });
    if (beyondFamilies) {
      DeviationFigures.impulse(all).ifPresent(figures::add);
    }
    for (Figure figure : figures) {
      if (!figure.id().equals(main.id())) {
        page.figure(figure);
      }
    }
    page.foldedTable(CellTables.overview(summary, MAX_CELLS_LISTED));
    if (beyondFamilies) {
      CellTables tables = new CellTables(all);
      tables.write(page);
      for (Table benchmarks : tables.costs().stream().toList()) {
        page.foldedTable(benchmarks);
      }
    }
  }

  private void detail(Family family, Figure main) throws IOException {
    page.section(family.name());
    FamilySections sections = new FamilySections(family, page);
    sections.setting();
    sections.outcomes(main);
    sections.split();
    sections.distances(summary.study().runs());
    sections.incentives();
    sections.frontier(families.stream().filter(family::hasMemorylessTwin).findFirst());
    sections.impulse();
    sections.spread();
    sections.tables();
  }

  /** The series that run across costs. A part that sweeps much else shows only its first. */
  private List<Family> familiesInDetail() {
    List<SeriesSummary> shown = new ArrayList<>();
    for (List<SeriesSummary> part : parts.values()) {
      List<SeriesSummary> acrossCosts =
          part.stream().filter(each -> each.cells().size() > 1).toList();
      List<Family> ofPart = Family.of(acrossCosts);
      shown.addAll(
          ofPart.size() > MAX_FAMILIES_OF_A_PART ? ofPart.getFirst().members() : acrossCosts);
    }
    return Family.of(shown).stream().limit(MAX_FAMILIES).toList();
  }
}
