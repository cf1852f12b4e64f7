package spoils.output.inspect;

import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.market.Market;
import spoils.measure.Visit;

/** The policies, Q-values, learning curve and path of one replayed run, as CSV files. */
final class ReplayFiles {

  private final Replay replay;
  private final Market market;
  private final String level;
  private final int states;
  private final Steps steps;

  private ReplayFiles(Replay replay, Steps steps) {
    this.steps = steps;
    this.replay = replay;
    market = replay.cell().market();
    level = market.choice().key();
    states = replay.simulator().scenario().states();
  }

  static void write(Outputs outputs, Replay replay, Steps steps) throws IOException {
    writeCurve(outputs, replay);
    Optional<PlayPath> path = PlayPath.of(replay);
    if (path.isPresent()) {
      path.get().write(outputs);
    }
    if (!replay.hasStates()) {
      Beliefs.columns(replay).write(outputs, Beliefs.FILE, Beliefs.rows(replay));
      return;
    }
    ReplayFiles files = new ReplayFiles(replay, steps);
    files.policyColumns().write(outputs, RangeFiles.POLICIES, files.policyRows());
    for (int firm : replay.cell().learning().learners()) {
      files.writeQValues(outputs, firm);
    }
  }

  /** Writes the policies or the beliefs alone, after a column with the run's number. */
  static void writePolicies(OutputStream out, int run, Replay replay, Steps steps)
      throws IOException {
    if (!replay.hasStates()) {
      new Csv<Beliefs.Row>()
          .column("run", _ -> run + 1)
          .columns(Beliefs.columns(replay), row -> row)
          .write(out, Beliefs.rows(replay));
      return;
    }
    ReplayFiles files = new ReplayFiles(replay, steps);
    new Csv<Integer>()
        .column("run", _ -> run + 1)
        .columns(files.policyColumns(), state -> state)
        .write(out, files.policyRows());
  }

  private Stream<Integer> policyRows() {
    return rows(RangeFiles.POLICIES, states).map(Long::intValue);
  }

  private Stream<Long> rows(String file, long count) {
    return LongStream.range(0, count).peek(steps.write(file, count)).boxed();
  }

  private Csv<Integer> policyColumns() {
    Csv<Integer> csv = stateColumns(_ -> true);
    for (int firm : firms()) {
      csv.column(level + "_" + (firm + 1), state -> market.level(firm, replay.action(firm, state)));
    }
    for (int firm : replay.cell().place().hasRule() ? firms() : new int[0]) {
      csv.column("played_" + level + "_" + (firm + 1), state -> played(firm, state));
    }
    Set<Integer> cycle = Set.copyOf(replay.cycle());
    csv.column("on_cycle", state -> cycle.isEmpty() ? "" : cycle.contains(state));
    if (cycle.isEmpty()) {
      Map<Integer, Double> shares =
          replay.visits().stream().collect(Collectors.toMap(Visit::state, Visit::share));
      csv.column("share_of_periods", state -> shares.getOrDefault(state, 0.0));
    }
    csv.columns(columns(StatePart.names(replay), _ -> true), state -> state);
    for (int firm : market.named() ? firms() : new int[0]) {
      csv.column(
          "name_" + (firm + 1), state -> market.grid(firm).field(replay.action(firm, state)));
    }
    return csv;
  }

  private Object played(int firm, int state) {
    int[] actions = replay.played(firm, state);
    return actions.length == 1 ? market.level(firm, actions[0]) : "";
  }

  /** A row for each of the firm's views and actions. A view goes by the first state that has it. */
  private void writeQValues(Outputs outputs, int firm) throws IOException {
    int actions = market.actions(firm);
    BitSet met = new BitSet();
    IntArrayList firsts = new IntArrayList();
    for (int state = 0; state < states; state++) {
      int view = replay.views().view(firm, state);
      if (!met.get(view)) {
        met.set(view);
        firsts.addInt(state);
      }
    }
    Function<Long, Integer> state = row -> firsts.getInt((int) (row / actions));
    Predicate<StatePart> seen = part -> part.seenBy().test(firm);
    Csv<Long> csv =
        new Csv<Long>()
            .columns(stateColumns(seen), state)
            .column(level, row -> market.level(firm, (int) (row % actions)))
            .column("q", row -> replay.simulator().q(firm, state.apply(row), (int) (row % actions)))
            .columns(columns(StatePart.names(replay), seen), state);
    if (market.named()) {
      csv.column("name", row -> market.grid(firm).field((int) (row % actions)));
    }
    String file = "q_" + (firm + 1) + ".csv";
    csv.write(outputs, file, rows(file, (long) firsts.size() * actions));
  }

  private static void writeCurve(Outputs outputs, Replay replay) throws IOException {
    new Csv<Replay.Point>()
        .column("period", Replay.Point::period)
        .columns(LearningCurve.columns(replay.cell().market()), point -> point)
        .write(outputs, "learning_curve.csv", replay.curve().stream());
  }

  private Csv<Integer> stateColumns(Predicate<StatePart> wanted) {
    return new Csv<Integer>()
        .column("state", state -> state + 1)
        .columns(columns(StatePart.of(replay), wanted), state -> state);
  }

  private static Csv<Integer> columns(List<StatePart> parts, Predicate<StatePart> wanted) {
    Csv<Integer> csv = new Csv<>();
    parts.stream().filter(wanted).forEach(part -> csv.column(part.name(), part.field()::apply));
    return csv;
  }

  private int[] firms() {
    return IntStream.range(0, market.firms()).toArray();
  }
}
