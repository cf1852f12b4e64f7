package spoils.output.report.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.document.Table;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Change;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Labels;
import spoils.stats.CellSummary;
import spoils.stats.Contrast;
import spoils.stats.Estimate;
import spoils.study.SweptKeys;
import spoils.text.Numbers;

/** One cell against another, whatever they differ in. */
public record Comparison(CellSummary cell, CellSummary base) {
  /** The main measures that both have. */
  public Table table() {
    List<CellSummary> both = List.of(cell, base);
    List<Measure> measures = new ArrayList<>(Headline.of(both));
    for (int firm = 0; firm < Cells.firms(both); firm++) {
      measures.addAll(List.of(Measures.PROFIT.of(firm), Measures.PROFIT_SHARE.of(firm)));
    }
    measures.addAll(Measures.of(Measure.Use.PUNISHMENT));
    measures.add(Measures.SHARE_EQUILIBRIUM_ON_PATH);
    Change change = new Change(cell, base);
    List<List<String>> rows = new ArrayList<>();
    for (Measure each : measures) {
      Estimate difference = Contrast.between(cell, base, each);
      if (Double.isFinite(difference.value())) {
        rows.add(
            List.of(
                each.label(),
                Numbers.plain(cell.mean(each)),
                Numbers.plain(base.mean(each)),
                difference.text(Numbers::plain),
                Labels.entry(change.nash(each))));
      }
    }
    return new Table(
        "comparison",
        "Cell %s (%s) against cell %s (%s)"
            .formatted(cell.number(), describe(cell), base.number(), describe(base)),
        List.of("", "Cell " + cell.number(), "Cell " + base.number(), "Difference", "At Nash"),
        rows,
        "Means over " + Numbers.count(cell.runs(), "run") + " a cell, with 95 % intervals.");
  }

  private String describe(CellSummary one) {
    return SweptKeys.differing(cell.cell(), base.cell()).stream()
        .map(
            key ->
                SweptKeys.acting(one.cell(), key)
                    .map(value -> key + " = " + value.text())
                    .orElse("no " + key))
        .collect(Collectors.joining(", "));
  }
}
