package spoils.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.diagnostics.Artefacts;
import spoils.document.Table;
import spoils.kernel.KernelChoice;
import spoils.settings.Parameter;
import spoils.settings.Settings;
import spoils.store.Store;
import spoils.study.Cell;
import spoils.study.LearningKeys;
import spoils.study.Series;
import spoils.study.Study;
import spoils.sweep.Footprint;
import spoils.sweep.Forecast;
import spoils.text.Numbers;

/** Lists a study's cells and what they will cost, and writes nothing. */
final class DryRun {
  private static final List<String> HEADER =
      List.of(
          "Cell and series",
          "Costs",
          "Actions",
          "Alpha",
          "Beta",
          "Delta",
          "Memory",
          "Other learning keys");

  private DryRun() {}

  static void print(Study study, BitSet slots, KernelChoice kernel, int threads, Console console) {
    boolean otherKeys = study.cells().stream().anyMatch(cell -> !otherKeys(cell).isEmpty());
    int columns = otherKeys ? HEADER.size() : HEADER.size() - 1;
    List<List<String>> rows = new ArrayList<>();
    for (Series series : study.series()) {
      for (int index : series.cells()) {
        Cell cell = study.cells().get(index);
        rows.add(
            List.of(
                    index + 1 + " " + series.name(),
                    cell.costs(),
                    each(cell, firm -> cell.market().actions(firm), Numbers::exact),
                    each(cell, firm -> cell.learning().learner(firm).alpha(), Numbers::exact),
                    each(cell, firm -> cell.learning().learner(firm).beta(), Numbers::rounded),
                    each(cell, firm -> cell.learning().learner(firm).delta(), Numbers::exact),
                    String.valueOf(cell.learning().memory()),
                    otherKeys(cell))
                .subList(0, columns));
      }
    }
    List<String> header = HEADER.subList(0, columns);
    console.out().println(new Table("cells", study.name(), header, rows, "").text());
    Forecast forecast = new Forecast(kernel);
    double seconds = 0;
    double secondsAtCap = 0;
    int unsettled = 0;
    for (int cell = 0; cell < study.cells().size(); cell++) {
      int runs = slots.get(study.slot(cell, 0), study.slot(cell + 1, 0)).cardinality();
      Cell own = study.cells().get(cell);
      boolean mayReachCap = runs > 0 && Artefacts.mayReachCap(own);
      unsettled += mayReachCap ? 1 : 0;
      seconds += runs * forecast.secondsPerRun(own);
      secondsAtCap +=
          runs * (mayReachCap ? forecast.secondsAtCap(own) : forecast.secondsPerRun(own));
    }
    int runs = slots.cardinality();
    int busy =
        Math.max(1, Math.min(Math.min(threads, runs), Runtime.getRuntime().availableProcessors()));
    String time = ProgressLine.duration((unsettled > 0 ? secondsAtCap : seconds) / busy);
    console
        .out()
        .printf(
            "%s, %s in all.%nEstimated time: %s on %s here, %s.%nEstimated memory: %s. Estimated"
                + " disk: %s.%n",
            Numbers.count(study.cells().size(), "cell"),
            Numbers.count(runs, "run"),
            unsettled > 0 ? "as much as " + time : time,
            Numbers.count(threads, "thread"),
            unsettled > 0
                ? "since " + Numbers.count(unsettled, "cell") + " may run to max_periods"
                : "within a factor of about 2",
            Numbers.bytes(Footprint.bytes(study, threads)),
            Numbers.bytes(Store.diskBytes(study, runs)));
    Footprint.shortage(study, threads, Machine.HERE.bytes())
        .ifPresent(why -> console.warn("this would not run here: " + why));
  }

  /** The keys with no column that are off their defaults: "epsilon=0 update=all/played". */
  private static String otherKeys(Cell cell) {
    List<Settings> firms = cell.learning().firms();
    List<String> words = new ArrayList<>();
    for (Parameter key : LearningKeys.declared(cell.type())) {
      boolean hasColumn = List.of("alpha", "beta", "delta", "memory").contains(key.key());
      if (!hasColumn && firms.stream().anyMatch(key::actsIn)) {
        List<String> values =
            firms.stream()
                .map(firm -> firm.has(key.key()) ? firm.get(key.key()).text() : "-")
                .toList();
        words.add(
            key.key()
                + "="
                + (Set.copyOf(values).size() == 1 ? values.getFirst() : String.join("/", values)));
      }
    }
    return String.join(" ", words);
  }

  /** One value if all firms have it, or else each firm's. */
  private static String each(Cell cell, IntToDoubleFunction value, DoubleFunction<String> text) {
    List<Double> values =
        IntStream.range(0, cell.market().firms()).mapToDouble(value).boxed().toList();
    List<Double> shown = values.stream().distinct().count() == 1 ? values.subList(0, 1) : values;
    return shown.stream().map(text::apply).collect(Collectors.joining("/"));
  }
}
