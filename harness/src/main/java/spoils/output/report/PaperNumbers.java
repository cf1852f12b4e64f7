package spoils.output.report;

import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVRecord;
import spoils.files.Shipped;
import spoils.output.document.Numbered;
import spoils.output.report.cells.Ids;
import spoils.output.report.cells.SeriesGroup;
import spoils.stats.SeriesSummary;
import spoils.stats.Summary;
import spoils.study.Series;
import spoils.study.Study;
import spoils.study.toml.BuiltInStudies;

/**
 * The paper's own numbers for figures and tables, from {@code paper-numbers.csv}. A row names a
 * series of a built-in study, the end of a file's name, and any further series that the paper draws
 * with it. A series is known by its cells and not by its name, so an edited copy gets no number.
 */
final class PaperNumbers {
  private final Summary summary;

  private PaperNumbers(Summary summary) {
    this.summary = summary;
  }

  static List<Numbered> of(Summary summary) {
    PaperNumbers finder = new PaperNumbers(summary);
    return Shipped.rows(Shipped.text(PaperNumbers.class, "paper-numbers.csv").orElseThrow())
        .stream()
        .flatMap(row -> finder.numbered(row).stream())
        .toList();
  }

  private Optional<Numbered> numbered(CSVRecord row) {
    String study = row.get("study");
    boolean whole = row.get("with").isEmpty() || ours(study, row.get("with")).isPresent();
    return ours(study, row.get("series"))
        .map(
            series ->
                new Numbered(
                    row.get("number"),
                    Ids.of(series) + "-" + row.get("item"),
                    whole ? row.get("note") : "in part"));
  }

  private Optional<SeriesSummary> ours(String builtIn, String name) {
    Study study = BuiltInStudies.parsed(builtIn);
    Series published =
        study.series().stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
    List<String> cells =
        published.cells().stream().map(cell -> study.cells().get(cell).digest()).toList();
    return summary.series().stream()
        .filter(series -> series.cells().size() == cells.size())
        .filter(series -> SeriesGroup.each(series, cell -> cell.cell().digest()).equals(cells))
        .findFirst();
  }
}
