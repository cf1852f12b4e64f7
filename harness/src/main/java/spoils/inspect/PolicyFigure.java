package spoils.inspect;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spoils.chart.Axis;
import spoils.chart.Figure;
import spoils.chart.HeatMap;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.kernel.Scenario;
import spoils.market.Market;
import spoils.outcome.Visit;
import spoils.report.Labels;
import spoils.text.Numbers;

/** The greedy policies of one replayed run, with a panel for each firm. */
final class PolicyFigure {
  /** White with a black edge, which shows on every colour of the scale. */
  private static final LineStyle CYCLE_MARK = LineStyle.SIMULATED.get(1).unjoined();

  private final Replay replay;
  private final Market market;
  private final Scenario scenario;
  private final String level;
  private final int typical;
  private final List<Double> prices;

  PolicyFigure(Replay replay) {
    this.replay = replay;
    market = replay.cell().market();
    scenario = replay.simulator().scenario();
    level = Labels.level(market);
    typical = replay.typicalState();
    prices = replay.prices();
  }

  Figure figure() {
    return new Figure(
        "policies",
        "Policies",
        caption(),
        () ->
            IntStream.range(0, market.firms())
                .mapToObj(firm -> byPrice() ? priceResponse(firm) : heatMap(firm))
                .toList());
  }

  private boolean byPrice() {
    return !prices.isEmpty() && scenario.memory() > 0;
  }

  private String caption() {
    List<String> held = new ArrayList<>();
    if (!byPrice() && market.firms() > 2 && scenario.memory() > 0) {
      held.add(" Firms on neither axis play as in the cycle's first period.");
    }
    if (scenario.memory() == 2) {
      held.add(
          " The period before last is held at "
              + (replay.outcome().hasCycle() ? "the cycle's." : "that of the most visited state."));
    }
    return "Each firm's greedy choice after last period's "
        + (byPrice() ? "price." : "play.")
        + String.join("", held)
        + (held.isEmpty()
            ? ""
            : " Only the states shown can be marked; every state is in policies.csv.");
  }

  private Panel priceResponse(int firm) {
    List<Integer> states =
        IntStream.range(0, prices.size())
            .mapToObj(signal -> scenario.next(typical, signal))
            .toList();
    Set<Integer> shown = Set.copyOf(states);
    List<Integer> visited =
        (replay.outcome().hasCycle()
                ? replay.cycle().stream()
                : replay.visits().stream().map(Visit::state))
            .filter(shown::contains)
            .sorted()
            .toList();
    return new Panel("Firm " + (firm + 1), Axis.numbers("Last price"), Axis.numbers(level))
        .curve(
            replay.outcome().hasCycle() ? "On the cycle" : "Visited in greedy play",
            LineStyle.VALUES.getFirst().unjoined(),
            visited.stream().map(state -> prices.get(replay.signal(state, 1))).toList(),
            levels(firm, visited))
        .curve(
            "Greedy choice",
            LineStyle.line(Color.BLACK, LineStyle.THIN),
            prices,
            levels(firm, states));
  }

  private List<Double> levels(int firm, List<Integer> states) {
    return states.stream().map(state -> replay.greedy(firm, state)).toList();
  }

  /** Firm 1 is on one axis. The firm itself is on the other, or firm 2 in the panel of firm 1. */
  private Panel heatMap(int firm) {
    int other = Math.max(firm, 1);
    HeatMap.Side x = side(0);
    HeatMap.Side y = side(other);
    List<Integer> columns = market.order(0);
    List<Integer> rows = market.order(other);
    List<Integer> own = market.order(firm);
    boolean words = market.name(firm, 0).isPresent();
    int[] last = replay.actions(typical);
    double[][] choices = new double[x.names().size()][y.names().size()];
    Set<Integer> cycle = Set.copyOf(replay.cycle());
    List<Double> cycleColumns = new ArrayList<>();
    List<Double> cycleRows = new ArrayList<>();
    for (int column = 0; column < choices.length; column++) {
      for (int row = 0; row < choices[column].length; row++) {
        last[0] = columns.get(column);
        last[other] = rows.get(row);
        int state = scenario.next(typical, scenario.game().joint(last));
        choices[column][row] =
            words
                ? own.indexOf(replay.simulator().action(firm, state))
                : replay.greedy(firm, state);
        if (cycle.contains(state)) {
          cycleColumns.add((double) column);
          cycleRows.add((double) row);
        }
      }
    }
    return HeatMap.of(
            level + " of firm " + (firm + 1),
            x,
            y,
            choices,
            words ? HeatMap.Scale.named(labels(firm)) : scale())
        .curve("On the cycle", CYCLE_MARK, cycleColumns, cycleRows);
  }

  /** One scale for all firms whose actions are numbers, from the lowest to the highest of them. */
  private HeatMap.Scale scale() {
    double[] ends =
        IntStream.range(0, market.firms())
            .filter(firm -> market.name(firm, 0).isEmpty())
            .boxed()
            .flatMapToDouble(
                firm ->
                    DoubleStream.of(
                        market.level(firm, 0), market.level(firm, market.actions(firm) - 1)))
            .toArray();
    return HeatMap.Scale.of(List.<double[][]>of(new double[][] {ends}));
  }

  private List<String> labels(int firm) {
    return market.order(firm).stream()
        .map(
            action ->
                market
                    .name(firm, action)
                    .orElseGet(() -> Numbers.rounded(market.level(firm, action))))
        .toList();
  }

  private HeatMap.Side side(int firm) {
    return new HeatMap.Side(
        "Last " + market.choice().key() + " of firm " + (firm + 1),
        scenario.memory() == 0 ? List.of("any") : labels(firm));
  }
}
