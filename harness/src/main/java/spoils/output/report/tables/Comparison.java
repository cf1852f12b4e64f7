package spoils.output.report.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.document.Columns;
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

/** Tables of the differences between cells. */
public final class Comparison {
  private Comparison() {}

  /** One cell against another, whatever they differ in, on the main measures that both have. */
  public static Table of(CellSummary cell, CellSummary base) {
    List<CellSummary> both = List.of(cell, base);
    List<Measure> measures = new ArrayList<>(Headline.of(both));
    for (int firm = 0; firm < Cells.firms(both); firm++) {
      measures.addAll(List.of(Measures.PROFIT.of(firm), Measures.PROFIT_SHARE.of(firm)));
    }
    measures.addAll(Measures.of(Measure.Use.PUNISHMENT));
    measures.add(Measures.SHARE_EQUILIBRIUM_ON_PATH);
    Columns<Measure> columns = new Columns<Measure>().add("", Measure::label);
    both.forEach(one -> columns.add("Cell " + one.number(), each -> Numbers.plain(one.mean(each))));
    List<String> keys = SweptKeys.differing(cell.cell(), base.cell());
    return columns
        .add("Difference", each -> Contrast.between(cell, base, each).text(Numbers::plain))
        .add("At Nash", each -> Labels.entry(new Change(cell, base).nash(each)))
        .table(
            "comparison",
            "Cell %s (%s) against cell %s (%s)"
                .formatted(
                    cell.number(), describe(cell, keys), base.number(), describe(base, keys)),
            measures.stream()
                .filter(each -> Double.isFinite(cell.mean(each) - base.mean(each)))
                .toList(),
            "Means over " + Numbers.count(cell.runs(), "run") + " a cell, with 95 % intervals.");
  }

  /**
   * Each cell against the one with a swept key's first value: the main rows of {@code
   * contrasts.csv}.
   */
  static Table along(CellGroup group) {
    Columns<Change.Step> columns =
        new Columns<Change.Step>()
            .add(
                "Cell",
                step ->
                    group.describe(step.cell(), group.keys())
                        + (group.suspect(step.cell()) || group.suspect(step.base())
                            ? Labels.SUSPECT
                            : ""))
            .add("Against", step -> group.describe(step.base(), List.of(step.key())));
    for (Measure each : Headline.along(group.cells(), group.keys())) {
      columns.add(
          each.label(),
          step -> Labels.entry(Contrast.between(step.cell(), step.base(), each), Numbers::plain));
      if (Cells.nashDiffers(each, group.cells())) {
        columns.add("At Nash", step -> Labels.entry(new Change(List.of(step)).nash(each)));
      }
    }
    List<Change.Step> steps =
        group.keys().stream().flatMap(key -> group.steps(key).stream()).toList();
    return columns
        .table(
            group.id() + "-differences",
            "Differences (" + group.name() + ")",
            steps.stream().limit(CellTables.MAX_ROWS).toList(),
            "With 95 % intervals; contrasts.csv has more measures."
                + Labels.firstOf(CellTables.MAX_ROWS, steps.size(), "rows")
                + group.suspectNote(group.cells().size()))
        .withLabels(2);
  }

  private static String describe(CellSummary one, List<String> keys) {
    return keys.stream()
        .map(
            key ->
                SweptKeys.acting(one.cell(), key)
                    .map(value -> key + " = " + value.text())
                    .orElse("no " + key))
        .collect(Collectors.joining(", "));
  }
}
