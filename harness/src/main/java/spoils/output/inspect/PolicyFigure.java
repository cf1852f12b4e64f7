package spoils.output.inspect;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.kernel.History;
import spoils.kernel.StageGame;
import spoils.kernel.StateSpace;
import spoils.kernel.Views;
import spoils.market.Market;
import spoils.measure.Visit;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.HeatMap;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Labels;
import spoils.text.Numbers;

/**
 * The greedy policies of one replayed run. A firm that answers one number gets a line, and any
 * other a heat map. A firm that sees the shock, or the market's variables, gets one for each value.
 */
final class PolicyFigure {
  /** White with a black edge, which shows on every colour of the scale. */
  private static final LineStyle CYCLE_MARK = LineStyle.SIMULATED.get(1).unjoined();

  private static final int MAX_SLICES = 4;

  /** What a panel holds fixed. */
  private record Slice(int firm, int shock, int variables) {}

  private final Replay replay;
  private final Market market;
  private final StageGame game;
  private final Views views;
  private final StateSpace states;
  private final String level;
  private final int typical;
  private final boolean cycle;

  PolicyFigure(Replay replay) {
    this.replay = replay;
    market = replay.cell().market();
    game = replay.simulator().scenario().game();
    views = replay.views();
    states = views.states();
    level = Labels.level(market);
    typical = replay.typicalState();
    cycle = !replay.cycle().isEmpty();
  }

  Figure figure() {
    return new Figure(
        "policies", "Policies", caption(), () -> firms().boxed().flatMap(this::panels).toList());
  }

  private String caption() {
    String example = cycle ? "the cycle's first period." : "the most visited state.";
    List<String> held = new ArrayList<>();
    if (firms().anyMatch(firm -> Memory.of(replay, firm).size() > 2)) {
      held.add(
          (hasSignals() ? " What is on neither axis is" : " Firms on neither axis play")
              + " as in "
              + example);
    }
    if (states.history().memory() == 2) {
      held.add(
          " The period before last is held at " + (cycle ? "the cycle's." : "that of " + example));
    }
    if (states.shocksHeld() == 2) {
      held.add(" The last shock is held equal to this one.");
    }
    if (market.shocksSeen() && market.shocks() > MAX_SLICES) {
      held.add(" " + MAX_SLICES + " of the " + market.shocks() + " shocks are shown.");
    }
    int values = game.dynamics().seenValues();
    if (firms()
        .anyMatch(firm -> views.sight(firm).variables() && variables(firm).size() < values)) {
      held.add(" The market's variables are shown at some values that play visits.");
    }
    return "Each firm's greedy choice after last period's "
        + (hasSignals()
            ? "signal."
            : states.entry() == StateSpace.Entry.SIGNAL && states.history().memory() > 0
                ? "price."
                : "play.")
        + (replay.cell().place().ruleBinds() ? " The rule then acts on it." : "")
        + String.join("", held)
        + (held.isEmpty()
            ? ""
            : " Only the states shown can be marked; every state is in policies.csv.");
  }

  private boolean hasSignals() {
    return states.entry().listed();
  }

  private Stream<Panel> panels(int firm) {
    int shown = views.sight(firm).shocks() > 0 ? Math.min(market.shocks(), MAX_SLICES) : 1;
    List<Memory> memory = Memory.of(replay, firm);
    boolean line = memory.size() == 1 && !market.named();
    Set<Integer> played = playedViews(firm);
    return IntStream.range(0, shown)
        .mapToObj(place -> shown == 1 ? 0 : place * (market.shocks() - 1) / (shown - 1))
        .flatMap(shock -> variables(firm).stream().map(values -> new Slice(firm, shock, values)))
        .map(
            slice ->
                line ? line(slice, memory.getFirst(), played) : heatMap(slice, memory, played));
  }

  /** The variables of a firm's panels: all that it can tell apart, or else some that it meets. */
  private List<Integer> variables(int firm) {
    if (!views.sight(firm).variables() || views.sight(firm).shocks() > 0) {
      return List.of(states.variables(typical));
    }
    Set<Integer> seen = new HashSet<>();
    return (game.dynamics().seenValues() <= MAX_SLICES
            ? IntStream.range(0, states.variables()).boxed()
            : Stream.concat(Stream.of(typical), playedStates()).map(states::variables))
        .filter(values -> seen.add(views.view(firm, states.state(0, values, 0, 0))))
        .limit(MAX_SLICES)
        .sorted()
        .toList();
  }

  private Stream<Integer> playedStates() {
    return cycle ? replay.cycle().stream() : replay.visits().stream().map(Visit::state);
  }

  /** The views in which a firm moves during greedy play. */
  private Set<Integer> playedViews(int firm) {
    return playedStates()
        .filter(state -> states.moves(firm, state))
        .map(state -> views.view(firm, state))
        .collect(Collectors.toSet());
  }

  /** The states after the typical one, with its period remembered in each way that there is. */
  private IntStream states(Slice slice) {
    History history = states.history();
    return IntStream.range(0, history.memory() > 0 ? history.entries() : 1)
        .map(entry -> history.next(states.entry(typical, 1), entry))
        .map(past -> states.state(past, slice.variables(), slice.shock(), slice.shock()));
  }

  private Panel line(Slice slice, Memory memory, Set<Integer> played) {
    int firm = slice.firm();
    Map<Double, Integer> stateAt = new TreeMap<>();
    states(slice).forEach(state -> stateAt.putIfAbsent(memory.value().applyAsDouble(state), state));
    List<Double> all = List.copyOf(stateAt.keySet());
    List<Double> marked =
        all.stream()
            .filter(x -> played.contains(views.view(firm, requireNonNull(stateAt.get(x)))))
            .toList();
    UnaryOperator<List<Double>> choices =
        xs ->
            xs.stream()
                .map(
                    x ->
                        market.level(
                            firm, replay.simulator().action(firm, requireNonNull(stateAt.get(x)))))
                .toList();
    Panel panel =
        new Panel(
            "Firm " + (firm + 1) + under(slice), Axis.numbers(memory.title()), Axis.numbers(level));
    if (!views.sight(firm).remembersSignal()) {
      panel.curve(
          "The same " + market.choice().key(),
          LineStyle.line(LineStyle.GREY, LineStyle.DOTTED),
          all,
          all);
    }
    return panel
        .curve(markName(), LineStyle.VALUES.getFirst().unjoined(), marked, choices.apply(marked))
        .curve(
            "Greedy choice", LineStyle.line(Color.BLACK, LineStyle.THIN), all, choices.apply(all));
  }

  /** The first two things that the firm remembers are its axes. What never occurs stays white. */
  private Panel heatMap(Slice slice, List<Memory> memory, Set<Integer> played) {
    int firm = slice.firm();
    List<Memory> axes =
        Stream.concat(memory.stream(), Memory.forgotten(replay, firm).stream()).toList();
    int[] shown = states(slice).filter(asAfterTypical(memory.stream().skip(2).toList())).toArray();
    List<Double> columns = values(axes.get(0), shown);
    List<Double> rows = values(axes.get(1), shown);
    List<Integer> own = market.grid(firm).order();
    boolean words = market.grid(firm).named();
    double[][] choices = new double[columns.size()][rows.size()];
    Arrays.stream(choices).forEach(column -> Arrays.fill(column, Double.NaN));
    List<Double> markedColumns = new ArrayList<>();
    List<Double> markedRows = new ArrayList<>();
    for (int state : shown) {
      int column = Collections.binarySearch(columns, axes.get(0).value().applyAsDouble(state));
      int row = Collections.binarySearch(rows, axes.get(1).value().applyAsDouble(state));
      if (Double.isNaN(choices[column][row]) && played.contains(views.view(firm, state))) {
        markedColumns.add((double) column);
        markedRows.add((double) row);
      }
      int action = replay.simulator().action(firm, state);
      choices[column][row] = words ? own.indexOf(action) : market.level(firm, action);
    }
    return HeatMap.of(
            level + " of firm " + (firm + 1) + under(slice),
            side(axes.get(0), columns),
            side(axes.get(1), rows),
            choices,
            words ? HeatMap.Scale.named(labels(firm)) : scale())
        .curve(markName(), CYCLE_MARK, markedColumns, markedRows);
  }

  /** Whether a state remembers these things as the one after the typical state does. */
  private IntPredicate asAfterTypical(List<Memory> held) {
    if (held.isEmpty()) {
      return _ -> true;
    }
    int after = views.transitions().next(typical, game.joint(replay.actions(typical)), 0);
    return state ->
        held.stream()
            .allMatch(
                each -> each.value().applyAsDouble(state) == each.value().applyAsDouble(after));
  }

  private static List<Double> values(Memory memory, int[] states) {
    return Arrays.stream(states).mapToDouble(memory.value()).distinct().sorted().boxed().toList();
  }

  private static HeatMap.Side side(Memory memory, List<Double> values) {
    return new HeatMap.Side(memory.title(), values.stream().map(memory.label()::apply).toList());
  }

  private String markName() {
    return cycle ? "On the cycle" : "Visited in greedy play";
  }

  private String under(Slice slice) {
    Views.Sight sight = views.sight(slice.firm());
    return (sight.shocks() > 0 ? ", shock " + market.shockLabel(slice.shock()) : "")
        + replay.cell().place().variables().seen().stream()
            .filter(_ -> sight.variables())
            .map(each -> ", " + each.name() + " " + Numbers.brief(each.value(slice.variables())))
            .collect(Collectors.joining());
  }

  /** One scale for all firms whose actions are numbers, from the lowest to the highest of them. */
  private HeatMap.Scale scale() {
    double[] ends =
        firms()
            .filter(firm -> !market.grid(firm).named())
            .boxed()
            .flatMapToDouble(
                firm ->
                    DoubleStream.of(
                        market.level(firm, 0), market.level(firm, market.actions(firm) - 1)))
            .toArray();
    return HeatMap.Scale.of(List.<double[][]>of(new double[][] {ends}));
  }

  private List<String> labels(int firm) {
    return market.grid(firm).order().stream()
        .map(action -> market.grid(firm).label(action, Numbers::rounded))
        .toList();
  }

  private IntStream firms() {
    return IntStream.range(0, market.firms());
  }
}
