package spoils.output.report;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import spoils.output.document.Columns;
import spoils.output.document.Page;
import spoils.output.document.Table;
import spoils.replication.Paper;
import spoils.replication.Score;
import spoils.replication.Scoreboard;
import spoils.stats.Summary;
import spoils.study.Cell;
import spoils.study.Series;
import spoils.study.Study;
import spoils.study.SweptKeys;
import spoils.study.toml.BuiltInStudies;

/** The part of a report that sets our results beside the published ones. */
public final class ScoreboardSection {
  private static final String SIMULATED =
      "Verdicts are computed from the runs. Where the text gives no number, the rule is our reading"
          + " of it.";
  private static final String CLOSED_FORM =
      "These are arithmetic or true by definition, so they do not test the simulation.";

  private ScoreboardSection() {}

  /**
   * Whether the study sets out to repeat a paper: it has a built-in study's name, or just the
   * several cells of one of its parts. One that only happens to hold a published cell asks another
   * question.
   */
  public static boolean applies(Scoreboard board, Summary summary) {
    Study study = summary.study();
    if (board.isEmpty() || BuiltInStudies.NAMES.contains(study.name())) {
      return !board.isEmpty();
    }
    Set<String> ours = study.cells().stream().map(Cell::digest).collect(Collectors.toSet());
    return board.papers().stream()
        .flatMap(paper -> paper.studies().stream())
        .map(BuiltInStudies::parsed)
        .flatMap(
            published ->
                SweptKeys.group(published.series(), Series::part).values().stream()
                    .map(
                        part ->
                            part.stream()
                                .flatMap(series -> series.cells().stream())
                                .map(cell -> published.cells().get(cell).digest())
                                .collect(Collectors.toSet())))
        .anyMatch(part -> part.size() > 1 && part.equals(ours));
  }

  static void write(Scoreboard board, Summary summary, Page page) throws IOException {
    if (!applies(board, summary)) {
      if (!board.isEmpty()) {
        page.paragraph("A paper reports on some of these cells; scoreboard.csv compares them.");
      }
      return;
    }

    page.section("Against the published results");
    for (Paper paper : board.papers()) {
      page.paragraph(paper.citation() + ": " + String.join("; ", board.counts(paper)) + ".");
    }
    board.advice().ifPresent(page::paragraph);
    page.table(table("claims", "Simulated claims", board.simulated(Score.Kind.CLAIM), SIMULATED));
    List<Score> entries = board.simulated(Score.Kind.ENTRY);
    page.foldedTable(
        table("entries", "Simulated entries of the published tables", entries, SIMULATED));
    page.foldedTable(table("closed-form", "Closed-form figures", board.closedForm(), CLOSED_FORM));
  }

  /** The rows' notes are numbered, and follow the table's own. */
  private static Table table(String id, String title, List<Score> scores, String explanation) {
    List<String> notes =
        scores.stream().map(Score::note).filter(note -> !note.isEmpty()).distinct().toList();
    StringBuilder footer = new StringBuilder(explanation);
    notes.forEach(note -> footer.append(" Note %s: %s".formatted(notes.indexOf(note) + 1, note)));
    return new Columns<Score>()
        .add(
            "Subject",
            score ->
                score.subject()
                    + (score.note().isEmpty()
                        ? ""
                        : " (note " + (notes.indexOf(score.note()) + 1) + ")"))
        .add("Source", Score::reference)
        .add("Published", Score::published)
        .add("Ours", Score::ours)
        .add("Agrees if", Score::rule)
        .add("Verdict", score -> score.verdict().word())
        .table("scoreboard-" + id, title, scores, footer.toString())
        .asProse();
  }
}
