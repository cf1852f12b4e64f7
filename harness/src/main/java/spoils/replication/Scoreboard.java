package spoils.replication;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.study.Cell;
import spoils.study.Series;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.summary.SeriesSummary;
import spoils.summary.Summary;

/**
 * Our results beside the published ones. A series counts as published by its cells and not by its
 * name, so an edited copy of a built-in study is not scored.
 */
public record Scoreboard(List<Score> entries, List<Score> claims, int runs) {
  private static final int PUBLISHED_RUNS = 1000;

  public static Scoreboard of(Summary summary) {
    Map<String, SeriesSummary> published = recognise(summary);
    List<Score> entries = new ArrayList<>();
    for (String name : List.of("main", "alternative-costs")) {
      Optional.ofNullable(published.get(name))
          .ifPresent(series -> entries.addAll(PublishedTables.score(name, series)));
    }
    List<Score> claims = new ArrayList<>(PaperClaims.score(published));
    summary.cells().stream()
        .filter(cell -> CalvanoClaims.concern(cell.cell()))
        .forEach(cell -> claims.addAll(CalvanoClaims.score(cell)));
    return new Scoreboard(entries, claims, summary.study().runs());
  }

  public boolean isEmpty() {
    return entries.isEmpty() && claims.isEmpty();
  }

  /** The counts, in a sentence or two. */
  public String verdict() {
    List<String> counts = new ArrayList<>();
    if (!entries.isEmpty()) {
      counts.add(agreeing(entries) + " of " + entries.size() + " published table entries");
    }
    if (!claims.isEmpty()) {
      counts.add(agreeing(claims) + " of " + claims.size() + " published claims");
    }
    return String.join(" and ", counts)
        + " agree with these results."
        + (runs < PUBLISHED_RUNS
            ? " The rules suit 1,000 runs a cell; with fewer, noise alone can make a row differ."
            : "");
  }

  public void writeCsv(Path file) throws IOException {
    new Csv<Score>()
        .column("subject", Score::subject)
        .column("published", Score::published)
        .column("ours", Score::ours)
        .column("rule", Score::rule)
        .column("verdict", Score::verdict)
        .write(file, Stream.concat(claims.stream(), entries.stream()));
  }

  private static long agreeing(List<Score> scores) {
    return scores.stream().filter(Score::agrees).count();
  }

  /** The study's series that are series of the paper, under their names there. */
  private static Map<String, SeriesSummary> recognise(Summary summary) {
    Study paper = StudyText.builtIn("paper").parse();
    Map<List<String>, String> names = new HashMap<>();
    paper.series().forEach(series -> names.put(identities(paper, series), series.name()));
    Map<String, SeriesSummary> found = new HashMap<>();
    for (SeriesSummary series : summary.series()) {
      String name = names.get(identities(summary.study(), series.series()));
      if (name != null) {
        found.put(name, series);
      }
    }
    return found;
  }

  private static List<String> identities(Study study, Series series) {
    return series.cells().stream().map(study.cells()::get).map(Cell::identity).toList();
  }
}
