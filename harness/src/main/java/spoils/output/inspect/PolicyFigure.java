package spoils.output.inspect;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * other a heat map. A firm that sees the shock gets one of those for each shock.
 */
final class PolicyFigure {
  /** White with a black edge, which shows on every colour of the scale. */
  private static final LineStyle CYCLE_MARK = LineStyle.SIMULATED.get(1).unjoined();

  private static final int MAX_SHOCKS = 4;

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
    if (firms().anyMatch(firm -> remembered(firm).size() > 2)) {
      held.add(" Firms on neither axis play as in " + example);
    }
    if (states.history().memory() == 2) {
      held.add(
          " The period before last is held at " + (cycle ? "the cycle's." : "that of " + example));
    }
    if (states.shocksHeld() == 2) {
      held.add(" The last shock is held equal to this one.");
    }
    if (market.shocksSeen() && market.shocks() > MAX_SHOCKS) {
      held.add(" " + MAX_SHOCKS + " of the " + market.shocks() + " shocks are shown.");
    }
    return "Each firm's greedy choice after last period's "
        + (states.entry() == StateSpace.Entry.SIGNAL && states.history().memory() > 0
            ? "price."
            : "play.")
        + String.join("", held)
        + (held.isEmpty()
            ? ""
            : " Only the states shown can be marked; every state is in policies.csv.");
  }

  private Stream<Panel> panels(int firm) {
    int shown = views.sight(firm).shocks() > 0 ? Math.min(market.shocks(), MAX_SHOCKS) : 1;
    List<Integer> remembered = remembered(firm);
    boolean line =
        views.sight(firm).remembersSignal() || (remembered.size() == 1 && !market.named());
    Set<Integer> played = playedViews(firm);
    return IntStream.range(0, shown)
        .map(place -> shown == 1 ? 0 : place * (market.shocks() - 1) / (shown - 1))
        .mapToObj(shock -> line ? line(firm, shock, played) : heatMap(firm, shock, played));
  }

  /** The firms whose last actions a firm sees. */
  private List<Integer> remembered(int firm) {
    return firms().filter(other -> views.sight(firm).remembers(firm, other)).boxed().toList();
  }

  /** The views in which a firm moves during greedy play. */
  private Set<Integer> playedViews(int firm) {
    return (cycle ? replay.cycle().stream() : replay.visits().stream().map(Visit::state))
        .filter(state -> states.moves(firm, state))
        .map(state -> views.view(firm, state))
        .collect(Collectors.toSet());
  }

  /** The state after the typical one, if its period is remembered as this entry. */
  private int after(int entry, int shock) {
    return states.state(states.history().next(states.entry(typical, 1), entry), 0, shock, shock);
  }

  private Panel line(int firm, int shock, Set<Integer> played) {
    boolean price = views.sight(firm).remembersSignal();
    int other = price ? firm : remembered(firm).getFirst();
    Map<Double, Integer> stateAt = new TreeMap<>();
    for (int entry = 0; entry < states.history().entries(); entry++) {
      int state = after(entry, shock);
      stateAt.putIfAbsent(
          price ? replay.price(state, 1) : market.level(other, replay.remembered(state, 1, other)),
          state);
    }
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
            "Firm " + (firm + 1) + under(firm, shock),
            Axis.numbers(price ? "Last price" : last(other)),
            Axis.numbers(level));
    if (!price) {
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

  /**
   * The first firm that it remembers is on one axis. The firm itself is on the other if it
   * remembers its own action, and else the next.
   */
  private Panel heatMap(int firm, int shock, Set<Integer> played) {
    List<Integer> remembered = remembered(firm);
    int across = remembered.isEmpty() ? 0 : remembered.getFirst();
    int up =
        firm != across && remembered.contains(firm)
            ? firm
            : remembered.size() > 1 ? remembered.get(1) : across == 0 ? 1 : 0;
    HeatMap.Side x = side(across, remembered);
    HeatMap.Side y = side(up, remembered);
    List<Integer> columns = market.grid(across).order();
    List<Integer> rows = market.grid(up).order();
    List<Integer> own = market.grid(firm).order();
    boolean words = market.grid(firm).named();
    int[] last = replay.actions(typical);
    double[][] choices = new double[x.names().size()][y.names().size()];
    List<Double> markedColumns = new ArrayList<>();
    List<Double> markedRows = new ArrayList<>();
    for (int column = 0; column < choices.length; column++) {
      for (int row = 0; row < choices[column].length; row++) {
        last[across] = columns.get(column);
        last[up] = rows.get(row);
        // A firm that remembers nothing needs no entry, and a history of prices could not take this
        // one.
        int state = after(remembered.isEmpty() ? 0 : game.joint(last), shock);
        int action = replay.simulator().action(firm, state);
        choices[column][row] = words ? own.indexOf(action) : market.level(firm, action);
        if (played.contains(views.view(firm, state))) {
          markedColumns.add((double) column);
          markedRows.add((double) row);
        }
      }
    }
    return HeatMap.of(
            level + " of firm " + (firm + 1) + under(firm, shock),
            x,
            y,
            choices,
            words ? HeatMap.Scale.named(labels(firm)) : scale())
        .curve(markName(), CYCLE_MARK, markedColumns, markedRows);
  }

  private String markName() {
    return cycle ? "On the cycle" : "Visited in greedy play";
  }

  private String under(int firm, int shock) {
    return views.sight(firm).shocks() > 0 ? ", shock " + market.shockLabel(shock) : "";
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

  private HeatMap.Side side(int firm, List<Integer> remembered) {
    return new HeatMap.Side(last(firm), remembered.contains(firm) ? labels(firm) : List.of("any"));
  }

  private String last(int firm) {
    return "Last " + market.choice().key() + " of firm " + (firm + 1);
  }

  private IntStream firms() {
    return IntStream.range(0, market.firms());
  }
}
