package spoils.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import spoils.document.Page;
import spoils.document.Table;
import spoils.replication.Score;
import spoils.replication.Scoreboard;
import spoils.summary.Summary;

/** The part of a report that sets our results beside the published ones. */
final class ScoreboardSection {
  private ScoreboardSection() {}

  static void write(Path folder, Summary summary, Page page) throws IOException {
    Scoreboard board = Scoreboard.of(summary);
    if (!board.isEmpty()) {
      board.writeCsv(folder.resolve("scoreboard.csv"));
      page.section("Against the published results");
      page.paragraph(board.verdict());
      if (!board.claims().isEmpty()) {
        page.table(scores("scoreboard-claims", "Claims in the text", board.claims()));
      }
      if (!board.entries().isEmpty()) {
        page.foldedTable(
            scores("scoreboard-entries", "Entries of the published tables", board.entries()));
      }
    }
  }

  private static Table scores(String id, String title, List<Score> scores) {
    return new Table(
        id,
        title,
        List.of("Subject", "Published", "Ours", "Agrees if", "Verdict"),
        scores.stream()
            .map(s -> List.of(s.subject(), s.published(), s.ours(), s.rule(), s.verdict()))
            .toList(),
        "Verdicts are computed from the runs. Where the text gives no number, the rule is our"
            + " reading of it.",
        true);
  }
}
