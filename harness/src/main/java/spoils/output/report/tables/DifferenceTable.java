package spoils.output.report.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spoils.diagnostics.Artefacts;
import spoils.measure.Measure;
import spoils.output.document.Table;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Change;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Labels;
import spoils.stats.CellSummary;
import spoils.stats.Contrast;
import spoils.study.SweptKeys;
import spoils.text.Numbers;

/** The main measures of {@code contrasts.csv}. */
final class DifferenceTable {
  private DifferenceTable() {}

  /** Each cell against the one with a swept key's first value. */
  static Optional<Table> of(CellGroup group) {
    List<Measure> measures = Headline.along(group.cells(), group.keys());
    List<Measure> atNash =
        measures.stream().filter(each -> Cells.nashDiffers(each, group.cells())).toList();
    Map<Integer, CellSummary> cells = group.byIndex();
    List<SweptKeys.Pair> pairs =
        group.keys().stream().flatMap(key -> group.swept().pairs(key).stream()).toList();
    List<List<String>> rows = new ArrayList<>();
    for (SweptKeys.Pair pair : pairs.subList(0, Math.min(pairs.size(), CellTables.MAX_ROWS))) {
      CellSummary cell = requireNonNull(cells.get(pair.cell()));
      CellSummary base = requireNonNull(cells.get(pair.base()));
      String mark = Artefacts.suspect(cell) || Artefacts.suspect(base) ? Labels.SUSPECT : "";
      List<String> row =
          new ArrayList<>(
              List.of(
                  group.describe(cell, group.keys()) + mark,
                  group.describe(base, List.of(pair.key()))));
      Change change = new Change(cell, base);
      for (Measure each : measures) {
        row.add(Labels.entry(Contrast.between(cell, base, each), Numbers::plain));
        if (atNash.contains(each)) {
          row.add(Labels.entry(change.nash(each)));
        }
      }
      rows.add(row);
    }
    List<String> header = new ArrayList<>(List.of("Cell", "Against"));
    for (Measure each : measures) {
      header.add(each.label());
      if (atNash.contains(each)) {
        header.add("At Nash");
      }
    }
    String note =
        "With 95 % intervals; contrasts.csv has every measure."
            + Labels.firstOf(CellTables.MAX_ROWS, pairs.size(), "rows")
            + group.suspectNote(group.cells().size());
    return Optional.of(
            new Table(
                    group.id() + "-differences",
                    "Differences (" + group.name() + ")",
                    header,
                    rows,
                    note)
                .withLabels(2))
        .filter(_ -> !rows.isEmpty());
  }
}
