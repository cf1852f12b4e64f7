package spoils.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spoils.diagnostics.Artefacts;
import spoils.learning.ExplorationKeys;
import spoils.learning.QLearningKeys;
import spoils.learning.SightKeys;
import spoils.output.document.Columns;
import spoils.output.document.Table;
import spoils.run.Footprint;
import spoils.run.Forecast;
import spoils.run.ResultsFootprint;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.store.folder.Store;
import spoils.study.Cell;
import spoils.study.Keys;
import spoils.study.Series;
import spoils.study.Study;
import spoils.study.SweptKeys;
import spoils.text.Names;
import spoils.text.Numbers;

/** Lists a study's cells and what they will cost, and writes nothing. */
final class DryRun {

  private static final List<Key> WITH_COLUMN =
      List.of(QLearningKeys.ALPHA, ExplorationKeys.BETA, QLearningKeys.DELTA, SightKeys.MEMORY);

  /** How far off the forecast may be, either way. */
  private static final int FACTOR = 2;

  private DryRun() {}

  /**
   * Takes the slots of the runs that are left to play, and the number of those that are stored.
   *
   * @param results whether the command also writes the results, which a shard does not
   */
  static void print(
      Study study,
      BitSet pending,
      int stored,
      boolean results,
      Arguments arguments,
      Console console) {
    int runs = pending.cardinality();
    console.out().println(cells(study).text());
    console
        .out()
        .printf(
            "%s, %s %s.%n",
            Numbers.count(study.cells().size(), "cell"),
            Numbers.count(runs, "run"),
            stored == 0
                ? "in all"
                : "left to play, " + Numbers.fixed(stored, 0) + " stored already");
    console.out().printf("Estimated time: %s.%n", time(study, pending, results, arguments));
    Footprint footprint = Footprint.of(study, arguments.kernel());
    long bytes =
        Math.max(
            footprint.bytes(arguments.threads()),
            results ? ResultsFootprint.bytes(study, arguments.threads()) : 0);
    console
        .out()
        .printf(
            "Estimated memory: %s on %s (--mem %s). Estimated disk: %s.%n",
            Numbers.bytes(bytes),
            Numbers.count(arguments.threads(), "thread"),
            Math.ceilDiv(bytes, 1 << 20) + "M",
            Numbers.bytes(Store.diskBytes(study, runs + stored, arguments.detail(study))));
    footprint
        .shortage(arguments.workers(), Machine.HERE.memory())
        .ifPresent(why -> console.warn("this would not run here: " + why));
  }

  private static Table cells(Study study) {
    record Row(String name, Cell cell) {}
    Columns<Row> columns =
        new Columns<Row>()
            .add("Cell and series", Row::name)
            .add("Costs", row -> row.cell().costs())
            .add("Actions", row -> each(row.cell(), row.cell().market()::actions, Numbers::exact));
    for (Key key : WITH_COLUMN) {
      DoubleFunction<String> format =
          key.equals(ExplorationKeys.BETA) ? Numbers::rounded : Numbers::exact;
      columns.add(
          Names.capital(key.name()),
          row -> each(row.cell(), firm -> row.cell().learning().number(firm, key), format));
    }
    if (study.cells().stream().anyMatch(cell -> !otherKeys(cell).isEmpty())) {
      columns.add("Other learning keys", row -> otherKeys(row.cell()));
    }
    List<Row> rows = new ArrayList<>();
    for (Series series : study.series()) {
      series
          .cells()
          .forEach(
              cell -> rows.add(new Row(cell + 1 + " " + series.name(), study.cells().get(cell))));
    }
    return columns.table("cells", study.name(), rows, "");
  }

  private static String time(Study study, BitSet pending, boolean results, Arguments arguments) {
    Forecast forecast = new Forecast(arguments.kernel());
    int busy = Math.clamp(pending.cardinality(), 1, arguments.workers());
    double seconds =
        forecast.startUpSeconds()
            + (results ? forecast.resultsSeconds(study, arguments.workers()) : 0);
    int unsettled = 0;
    List<Cell> settling = new ArrayList<>();
    List<Integer> runsLeft = new ArrayList<>();
    for (int index = 0; index < study.cells().size(); index++) {
      int runs = pending.get(study.slot(index, 0), study.slot(index + 1, 0)).cardinality();
      Cell cell = study.cells().get(index);
      if (runs > 0) {
        // The threads of a cell wait for its one payoff table. Those left over are in other cells.
        seconds += forecast.setUpSeconds(cell) * Math.min(runs, busy) / busy;
      }
      if (runs > 0 && Artefacts.mayReachCap(cell)) {
        unsettled++;
        seconds += runs * forecast.secondsAtCap(cell) / busy;
      } else if (runs > 0) {
        settling.add(cell);
        runsLeft.add(runs);
      }
    }
    List<Forecast.Guess> guesses = forecast.perRun(settling);
    for (int index = 0; index < guesses.size(); index++) {
      seconds += runsLeft.get(index) * guesses.get(index).seconds() / busy;
    }
    long open = guesses.stream().filter(Forecast.Guess::open).count();
    String where = " on " + Numbers.count(busy, "thread") + " here, ";
    if (unsettled > 0) {
      return "as much as "
          + ProgressLine.duration(seconds)
          + where
          + "since "
          + Numbers.count(unsettled, "cell")
          + " may run to max_periods";
    }
    if (open > 0) {
      return "at least "
          + ProgressLine.duration(seconds / FACTOR)
          + where
          + "and perhaps far more: high starting Q-values must wear down in "
          + Numbers.count(open, "cell")
          + "; time a few runs with --runs";
    }
    return ProgressLine.duration(seconds) + where + "within a factor of about " + FACTOR;
  }

  /** The keys with no column that are off their defaults: "epsilon=0 update=all/played". */
  private static String otherKeys(Cell cell) {
    List<Settings> firms = cell.learning().firms();
    List<String> words = new ArrayList<>();
    for (Key key : Keys.LEARNING) {
      boolean hasColumn = Key.named(WITH_COLUMN, key.name()).isPresent();
      if (!hasColumn && firms.stream().anyMatch(key::actsIn)) {
        List<String> values =
            firms.stream()
                .map(firm -> firm.find(key).map(Value::text).map(SweptKeys::brief).orElse("-"))
                .toList();
        words.add(
            key.name()
                + "="
                + (Set.copyOf(values).size() == 1 ? values.getFirst() : Names.byFirm(values)));
      }
    }
    return String.join(" ", words);
  }

  /** One value if all firms have it, or else each firm's. */
  private static String each(Cell cell, IntToDoubleFunction value, DoubleFunction<String> text) {
    List<Double> values =
        IntStream.range(0, cell.market().firms()).mapToDouble(value).boxed().toList();
    List<Double> shown = values.stream().distinct().count() == 1 ? values.subList(0, 1) : values;
    return Names.byFirm(
        shown.stream().map(number -> number.isNaN() ? "-" : text.apply(number)).toList());
  }
}
