package spoils.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spoils.document.Table;
import spoils.study.SweptKeys;
import spoils.summary.CellSummary;
import spoils.summary.Contrast;
import spoils.text.Numbers;

/** The main measures of {@code contrasts.csv}. */
final class DifferenceTable {
  private DifferenceTable() {}

  /** Each cell against the one with a swept key's first value. */
  static Optional<Table> of(CellGroup group) {
    List<Benchmarked> measures = Headline.along(group.cells(), group.keys());
    Map<Integer, CellSummary> cells = group.byIndex();
    List<SweptKeys.Pair> pairs =
        group.keys().stream().flatMap(key -> group.swept().pairs(key).stream()).toList();
    List<List<String>> rows = new ArrayList<>();
    for (SweptKeys.Pair pair : pairs.subList(0, Math.min(pairs.size(), CellTables.MAX_ROWS))) {
      CellSummary cell = requireNonNull(cells.get(pair.cell()));
      CellSummary base = requireNonNull(cells.get(pair.base()));
      List<String> row =
          new ArrayList<>(
              List.of(
                  group.describe(cell, group.keys()), group.describe(base, List.of(pair.key()))));
      measures.forEach(
          each -> row.add(Contrast.between(cell, base, each.measure()).text(Numbers::plain)));
      rows.add(row);
    }
    List<String> header = new ArrayList<>(List.of("Cell", "Against"));
    measures.forEach(each -> header.add(each.label()));
    String note =
        "With 95 % intervals; contrasts.csv has every measure."
            + Labels.firstOf(CellTables.MAX_ROWS, pairs.size(), "rows");
    return Optional.of(
            new Table(
                group.id() + "-differences",
                "Differences (" + group.name() + ")",
                header,
                rows,
                note))
        .filter(_ -> !rows.isEmpty());
  }
}
