package spoils.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import spoils.document.Table;
import spoils.kernel.KernelChoice;
import spoils.store.Store;
import spoils.study.Cell;
import spoils.study.Series;
import spoils.study.Study;
import spoils.sweep.Footprint;
import spoils.sweep.Forecast;
import spoils.text.Numbers;

/** Lists a study's cells and what they will cost, and writes nothing. */
final class DryRun {
  private DryRun() {}

  static void print(Study study, BitSet slots, KernelChoice kernel, int threads, Console console) {
    List<List<String>> rows = new ArrayList<>();
    for (Series series : study.series()) {
      for (int index : series.cells()) {
        Cell cell = study.cells().get(index);
        rows.add(
            List.of(
                index + 1 + " " + series.name(),
                cell.costs(),
                String.valueOf(cell.market().actions(0)),
                both(
                    cell.learning().learner(0).alpha(),
                    cell.learning().learner(1).alpha(),
                    Numbers::exact),
                both(
                    cell.learning().learner(0).beta(),
                    cell.learning().learner(1).beta(),
                    Numbers::rounded),
                both(
                    cell.learning().learner(0).delta(),
                    cell.learning().learner(1).delta(),
                    Numbers::exact),
                String.valueOf(cell.learning().memory())));
      }
    }
    List<String> header =
        List.of("Cell and series", "Costs", "Actions", "Alpha", "Beta", "Delta", "Memory");
    console.out().println(new Table("cells", study.name(), header, rows, "").text());
    Forecast forecast = new Forecast(kernel);
    double seconds = 0;
    for (int cell = 0; cell < study.cells().size(); cell++) {
      int runs = slots.get(study.slot(cell, 0), study.slot(cell + 1, 0)).cardinality();
      seconds += runs * forecast.secondsPerRun(study.cells().get(cell));
    }
    int runs = slots.cardinality();
    int busy =
        Math.max(1, Math.min(Math.min(threads, runs), Runtime.getRuntime().availableProcessors()));
    console
        .out()
        .printf(
            "%s, %s in all.%nEstimated time: %s on %s here, within a factor of"
                + " about 2.%nEstimated memory: %s. Estimated disk: %s.%n",
            Numbers.count(study.cells().size(), "cell"),
            Numbers.count(runs, "run"),
            ProgressLine.duration(seconds / busy),
            Numbers.count(threads, "thread"),
            Numbers.bytes(Footprint.bytes(study, threads)),
            Numbers.bytes(Store.diskBytes(study.cells().size(), runs)));
    Footprint.shortage(study, threads, Footprint.machineBytes())
        .ifPresent(why -> console.warn("this would not run here: " + why));
  }

  private static String both(double first, double second, DoubleFunction<String> text) {
    return text.apply(first) + (first == second ? "" : "/" + text.apply(second));
  }
}
