package spoils.output.csv;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.stats.CellSummary;
import spoils.stats.Contrast;
import spoils.stats.Detail;
import spoils.stats.Estimate;
import spoils.stats.Summary;
import spoils.study.LoneParts;
import spoils.study.SweptKeys;

/**
 * {@code contrasts.csv}: each cell against the one that has a swept key's first value, and each
 * part of one cell against the first such part.
 */
public final class ContrastsFile {
  private record Row(SweptKeys.Pair pair, String measure, Estimate difference) {}

  private static final Csv<Row> COLUMNS =
      new Csv<Row>()
          .column("cell", row -> row.pair().cell() + 1)
          .column("base_cell", row -> row.pair().base() + 1)
          .column("key", row -> row.pair().key())
          .column("measure", Row::measure)
          .columns(Estimates.columns("difference", ""), Row::difference);

  private ContrastsFile() {}

  static void write(Outputs outputs, Summary summary) throws IOException {
    List<CellSummary> cells = summary.cells();
    COLUMNS.write(
        outputs,
        "contrasts.csv",
        Stream.concat(
                SweptKeys.pairs(summary.study()).stream(),
                LoneParts.of(summary.study()).pairs().stream())
            .toList(),
        pair -> rows(pair, cells.get(pair.cell()), cells.get(pair.base()), summary.detail()));
  }

  /** The text that the full file would have for one pair. */
  public static String text(SweptKeys.Pair pair, CellSummary cell, CellSummary base) {
    return COLUMNS.header() + COLUMNS.rows(rows(pair, cell, base, Detail.FULL));
  }

  private static Stream<Row> rows(
      SweptKeys.Pair pair, CellSummary cell, CellSummary base, Detail detail) {
    return Contrast.between(cell, base, detail).entrySet().stream()
        .map(each -> new Row(pair, each.getKey().key(), each.getValue()));
  }
}
