package spoils.inspect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import spoils.files.Csv;
import spoils.market.Market;
import spoils.outcome.Visit;

/** The policies, Q-values and learning curve of one replayed run, as CSV files. */
final class ReplayFiles {

  private final Replay replay;
  private final Market market;
  private final String level;
  private final int states;

  private ReplayFiles(Replay replay) {
    this.replay = replay;
    market = replay.cell().market();
    level = market.choice().key();
    states = replay.simulator().scenario().states();
  }

  static void write(Path folder, Replay replay) throws IOException {
    Files.createDirectories(folder);
    ReplayFiles files = new ReplayFiles(replay);
    files
        .policyColumns()
        .write(folder.resolve("policies.csv"), IntStream.range(0, files.states).boxed());
    for (int firm = 0; firm < files.market.firms(); firm++) {
      files.writeQValues(folder, firm);
    }
    files.writeCurve(folder);
  }

  /** Writes the policies alone, after a column with the run's number. */
  static void writePolicies(Path file, int run, Replay replay) throws IOException {
    ReplayFiles files = new ReplayFiles(replay);
    new Csv<Integer>()
        .column("run", _ -> run + 1)
        .columns(files.policyColumns(), state -> state)
        .write(file, IntStream.range(0, files.states).boxed());
  }

  private Csv<Integer> policyColumns() {
    Csv<Integer> csv = stateColumns();
    for (int firm : firms()) {
      csv.column(level + "_" + (firm + 1), state -> replay.greedy(firm, state));
    }
    Set<Integer> cycle = Set.copyOf(replay.cycle());
    csv.column("on_cycle", state -> cycle.isEmpty() ? "" : cycle.contains(state));
    if (cycle.isEmpty()) {
      Map<Integer, Double> shares =
          replay.visits().stream().collect(Collectors.toMap(Visit::state, Visit::share));
      csv.column("share_of_periods", state -> shares.getOrDefault(state, 0.0));
    }
    csv.columns(stateNames(), state -> state);
    for (int firm : market.named() ? firms() : new int[0]) {
      csv.column(
          "name_" + (firm + 1),
          state -> market.field(firm, replay.simulator().action(firm, state)));
    }
    return csv;
  }

  private void writeQValues(Path folder, int firm) throws IOException {
    int actions = market.actions(firm);
    Csv<Long> csv =
        new Csv<Long>()
            .columns(stateColumns(), row -> (int) (row / actions))
            .column(level, row -> market.level(firm, (int) (row % actions)))
            .column(
                "q",
                row -> replay.simulator().q(firm, (int) (row / actions), (int) (row % actions)))
            .columns(stateNames(), row -> (int) (row / actions));
    if (market.named()) {
      csv.column("name", row -> market.field(firm, (int) (row % actions)));
    }
    csv.write(
        folder.resolve("q_" + (firm + 1) + ".csv"),
        LongStream.range(0, (long) states * actions).boxed());
  }

  private void writeCurve(Path folder) throws IOException {
    new Csv<Replay.Point>()
        .column("period", Replay.Point::period)
        .columns(LearningCurve.columns(market), point -> point)
        .write(folder.resolve("learning_curve.csv"), replay.curve().stream());
  }

  /** The words behind the codes of a state, which come after all other columns. */
  private Csv<Integer> stateNames() {
    Csv<Integer> csv = new Csv<>();
    for (int lag :
        IntStream.rangeClosed(1, market.named() ? replay.cell().learning().memory() : 0)
            .toArray()) {
      for (int firm : firms()) {
        csv.column(
            "lag" + lag + "_name_" + (firm + 1),
            state -> market.field(firm, replay.remembered(state, lag, firm)));
      }
    }
    return csv;
  }

  private Csv<Integer> stateColumns() {
    Csv<Integer> csv = new Csv<Integer>().column("state", state -> state + 1);
    List<Double> prices = replay.prices();
    for (int lag : IntStream.rangeClosed(1, replay.cell().learning().memory()).toArray()) {
      if (prices.isEmpty()) {
        for (int firm : firms()) {
          csv.column(
              "lag" + lag + "_" + level + "_" + (firm + 1),
              state -> market.level(firm, replay.remembered(state, lag, firm)));
        }
      } else {
        csv.column("lag" + lag + "_price", state -> prices.get(replay.signal(state, lag)));
      }
    }
    return csv;
  }

  private int[] firms() {
    return IntStream.range(0, market.firms()).toArray();
  }
}
