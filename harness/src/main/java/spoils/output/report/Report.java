package spoils.output.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import spoils.diagnostics.Artefacts;
import spoils.files.Outputs;
import spoils.output.chart.Figure;
import spoils.output.document.Page;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Ids;
import spoils.output.report.cells.Labels;
import spoils.output.report.cells.SeriesGroup;
import spoils.output.report.figures.CellFigure;
import spoils.output.report.figures.DeviationFigures;
import spoils.output.report.figures.OutcomeFigures;
import spoils.output.report.figures.SweptKeyFigures;
import spoils.output.report.findings.Findings;
import spoils.output.report.findings.ShockViews;
import spoils.output.report.findings.SplitComparison;
import spoils.output.report.tables.CellTables;
import spoils.output.report.tables.MainTable;
import spoils.output.report.tables.StudySettings;
import spoils.stats.SeriesSummary;
import spoils.stats.Summary;
import spoils.study.Study;
import spoils.study.SweptKeys;
import spoils.text.Numbers;

/** Decides what a study's report shows, and in which order. */
public final class Report {
  public static final String FILE = "report.html";

  private static final int MAX_GROUPS = 8;
  private static final int MAX_GROUPS_OF_A_PART = 2;

  /** The main table of more cells than this starts folded. */
  private static final int MAX_CELLS_OPEN = 12;

  private final Results results;
  private final Summary summary;
  private final Page page;
  private final CellGroup all;
  private final Map<String, List<SeriesSummary>> parts;
  private final List<SeriesGroup> groups;

  private Report(Outputs outputs, Results results) {
    this.results = results;
    summary = results.summary();
    page = new Page(outputs, summary.study().name());
    all = results.findings().cells();
    parts = SweptKeys.group(summary.series(), series -> series.series().part());
    groups = groupsInDetail();
  }

  /** Writes the page, {@code figures/} and {@code tables/}. Missing fonts are a warning. */
  public static void write(Outputs outputs, Results results, Consumer<String> warnings)
      throws IOException {
    new Report(outputs, results).write(warnings);
  }

  private void write(Consumer<String> warnings) throws IOException {
    page.number(PaperNumbers.of(summary));
    opening();
    if (all.cells().size() == 1) {
      oneCell();
    } else if (summary.series().size() > 1) {
      sweeps();
    }
    new ShockViews(all).write(page);
    for (SeriesGroup group : groups) {
      detail(group);
    }
    ScoreboardSection.write(results.board(), summary, page);
    page.write(FILE, warnings);
  }

  /** The finding, what qualifies it, the settings, the figure and the table. */
  private void opening() throws IOException {
    Study study = summary.study();
    Findings findings = results.findings();
    page.findings(findings.main());
    page.note(
        "%s: %s of %s, with seed %s. %s"
            .formatted(
                Labels.setting(study),
                Numbers.count(study.cells().size(), "cell"),
                Numbers.count(study.runs(), "run"),
                study.seed(),
                findings.key()));
    results.artefacts().all().forEach(page::warning);
    Artefacts.missingMeasures(summary).ifPresent(page::warning);
    if (summary.capped() > 0) {
      page.warning(
          Numbers.count(summary.capped(), "run")
              + " reached the cap before converging. Such runs are in every mean");
    }
    StudySettings settings = new StudySettings(all);
    page.table(settings.formulas());
    page.note(settings.changed());
    page.opening(mainFigure());
    if (all.cells().size() <= MAX_CELLS_OPEN) {
      page.table(MainTable.of(all));
    } else {
      page.foldedTable(MainTable.of(all));
    }
    page.foldedTable(settings.table());
  }

  /**
   * The split in two unlike settings, or the paper's own figure for its series of costs, and else
   * the sweep or the parts.
   */
  private Figure mainFigure() {
    if (all.cells().size() == 1) {
      return CellFigure.of(new SeriesGroup(summary.series()));
    }
    Optional<Figure> compared =
        SplitComparison.of(summary.series())
            .filter(_ -> parts.size() == 2 && groups.size() == 2)
            .flatMap(SplitComparison::figure);
    if (compared.isPresent()) {
      return compared.get();
    }
    List<SeriesSummary> firstPart = parts.values().iterator().next();
    boolean costs =
        firstPart.getFirst().cells().size() > 1 && SeriesGroup.of(firstPart).size() == 1;
    if (costs) {
      Figure levels = new OutcomeFigures(groups.getFirst()).benchmarks(page::hasNumber).getFirst();
      if (page.hasNumber(levels.id())) {
        return levels;
      }
    }
    return costs && parts.size() > 1
        ? new SweptKeyFigures(firstPart.getFirst().name(), CellGroup.of(firstPart.getFirst()))
            .lead()
        : new SweptKeyFigures("", all).lead();
  }

  private void oneCell() throws IOException {
    CellGroup cell = CellGroup.of(summary.series().getFirst());
    page.section("Benchmarks");
    new SeriesSections(new SeriesGroup(summary.series()), page, summary.detail()).setting();
    page.section("Play in detail");
    page.figure(DeviationFigures.impulse(cell, summary.detail()));
    for (SeriesSummary series : summary.series()) {
      new CellTables(CellGroup.of(series)).write(page);
    }
  }

  /** The figures along what is swept, and one set of tables for the cells that no group shows. */
  private void sweeps() throws IOException {
    page.section("All cells");
    int inDetail = groups.stream().mapToInt(group -> group.members().size()).sum();
    boolean beyondGroups = inDetail < summary.series().size();
    List<Figure> figures = new ArrayList<>();
    if (beyondGroups || parts.size() == 1) {
      SweptKeyFigures sweep = new SweptKeyFigures("", all);
      figures.add(sweep.lead());
      figures.addAll(sweep.punishment());
      if (beyondGroups) {
        figures.addAll(sweep.outcomes());
      }
    }
    parts.forEach(
        (part, series) -> {
          if (parts.size() > 1 && series.size() > 1 && series.getFirst().cells().size() == 1) {
            figures.add(new SweptKeyFigures(part, CellGroup.of(Ids.of(part), part, series)).lead());
          }
        });
    page.figures(figures);
    if (groups.isEmpty()) {
      page.figure(DeviationFigures.impulse(all, summary.detail()));
    }
    if (beyondGroups) {
      CellTables tables = new CellTables(all);
      tables.write(page);
      page.foldedTable(tables.costs());
      if (!groups.isEmpty()) {
        page.paragraph(
            "%s of the %s series %s shown in detail below. The CSV files hold all."
                .formatted(inDetail, summary.series().size(), inDetail == 1 ? "is" : "are"));
      }
    }
  }

  private void detail(SeriesGroup group) throws IOException {
    page.section(group.name());
    SeriesSections sections = new SeriesSections(group, page, summary.detail());
    sections.setting();
    // In a study of one part, the figures of all cells have drawn these already.
    if (parts.size() > 1 || summary.series().size() == 1) {
      SweptKeyFigures sweep =
          new SweptKeyFigures(
              parts.size() > 1 ? group.lead().name() : "", CellGroup.of(group.lead()));
      page.figure(sweep.lead());
      page.figures(sweep.punishment());
    }
    sections.alongCosts(groups.stream().filter(group::hasMemorylessTwin).findFirst());
  }

  /** The series that run across costs. A part that sweeps much else shows only its first. */
  private List<SeriesGroup> groupsInDetail() {
    List<SeriesSummary> shown = new ArrayList<>();
    for (List<SeriesSummary> part : parts.values()) {
      List<SeriesSummary> acrossCosts =
          part.stream().filter(each -> each.cells().size() > 1).toList();
      List<SeriesGroup> ofPart = SeriesGroup.of(acrossCosts);
      shown.addAll(
          ofPart.size() > MAX_GROUPS_OF_A_PART ? ofPart.getFirst().members() : acrossCosts);
    }
    return SeriesGroup.of(shown).stream().limit(MAX_GROUPS).toList();
  }
}
