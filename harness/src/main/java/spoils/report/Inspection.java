package spoils.report;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import spoils.chart.Axis;
import spoils.chart.Figure;
import spoils.chart.HeatMap;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.document.Page;
import spoils.document.Table;
import spoils.files.Csv;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.outcome.FirmOutcome;
import spoils.outcome.Impulse;
import spoils.outcome.Replay;
import spoils.summary.Estimate;
import spoils.text.Numbers;

/** A page and CSV files on one replayed run. */
public final class Inspection {
  public static final String FILE = "inspect.html";
  private static final int MAX_CYCLE_ROWS = 50;

  private final Replay replay;
  private final Market market;
  private final String level;
  private final int memory;

  public Inspection(Replay replay) {
    this.replay = replay;
    market = replay.cell().market();
    level = Labels.level(market);
    memory = replay.cell().learning().memory();
  }

  public Table cycle() {
    return new Table(
        "cycle",
        "Limit cycle of " + Numbers.count(replay.cycle().size(), "period"),
        List.of("Period", level + " 1", level + " 2", "Profit 1", "Profit 2"),
        IntStream.range(0, Math.min(replay.cycle().size(), MAX_CYCLE_ROWS))
            .mapToObj(
                period -> {
                  int state = replay.cycle().get(period);
                  Trade trade =
                      market.trade(
                          replay.simulator().action(0, state), replay.simulator().action(1, state));
                  return Table.row(
                      String.valueOf(period + 1),
                      List.of(
                              replay.greedy(0, state),
                              replay.greedy(1, state),
                              trade.profit(0),
                              trade.profit(1))
                          .stream()
                          .map(Numbers::plain)
                          .toList());
                })
            .toList(),
        "");
  }

  public Table tests() {
    return new Table(
        "conduct",
        "Tests of collusion",
        List.of("Test", "Firm 1", "Firm 2"),
        List.of(
            test("Its static best response pays", each -> yes(each.bestResponsePays())),
            test("No deviation pays on the cycle", each -> yes(each.optimalOnPath())),
            test("It plays an exact best response", each -> yes(each.optimal())),
            test("Value it leaves on the table", each -> Numbers.percent(each.valueLeft())),
            test(
                "Periods of punishment if it deviates",
                each -> each.returns() ? String.valueOf(each.punishment()) : "no return")),
        "");
  }

  public void write(Path folder, String heading, Consumer<String> warnings) throws IOException {
    Files.createDirectories(folder);
    writeCsv(folder);
    Page page = new Page(folder, heading);
    page.paragraph(
        "Costs %s; %s. The run %s after %s periods."
            .formatted(
                replay.cell().costs(),
                Labels.learning(replay.cell()),
                replay.outcome().converged() ? "converged" : "reached its cap",
                Numbers.fixed((double) replay.outcome().periods(), 0)));
    page.section("What was learned");
    page.table(cycle());
    page.figure(
        new Figure(
            "policies",
            "Policies",
            "Each firm's greedy choice after last period's play."
                + (memory == 2
                    ? " The period before that is held at the cycle's; policies.csv has every"
                        + " state."
                    : ""),
            () -> List.of(policy(0), policy(1))));
    page.figure(
        new Figure(
            "learning-curve",
            "Learning curve",
            "Mean profits if learning stopped at that period and both firms played greedily.",
            () -> List.of(curve(0), curve(1))));
    page.section("Whether it rests on punishment");
    page.table(tests());
    page.figure(
        new Figure(
            "impulse",
            "Response to a forced deviation",
            "One firm plays its static best response in period 0. Period −1 is the mean before it.",
            () -> List.of(response(0), response(1))));
    page.write(FILE, warnings);
  }

  private List<String> test(String name, Function<FirmOutcome, String> result) {
    return List.of(
        name, result.apply(replay.outcome().firm(0)), result.apply(replay.outcome().firm(1)));
  }

  private String yes(boolean truth) {
    return !replay.outcome().tested() ? Numbers.UNDEFINED : truth ? "yes" : "no";
  }

  private Panel policy(int firm) {
    int side = memory == 0 ? 1 : market.actions(0);
    double[][] choices = new double[side][side];
    for (int first = 0; first < side; first++) {
      for (int second = 0; second < side; second++) {
        choices[first][second] =
            replay.greedy(
                firm,
                replay
                    .simulator()
                    .scenario()
                    .next(replay.cycle().getFirst(), first * side + second));
      }
    }
    return HeatMap.of(level + " of firm " + (firm + 1), side(0), side(1), choices);
  }

  private HeatMap.Side side(int firm) {
    return new HeatMap.Side(
        "Last " + level.toLowerCase(Locale.ROOT) + " of firm " + (firm + 1),
        memory == 0
            ? List.of("any")
            : IntStream.range(0, market.actions(0))
                .mapToObj(action -> Numbers.rounded(market.level(firm, action)))
                .toList());
  }

  private Panel curve(int firm) {
    List<Double> periods = replay.curve().stream().map(point -> point.period() / 1e3).toList();
    List<Double> ends = List.of(periods.getFirst(), periods.getLast());
    double nash = market.nash().profit(firm);
    return new Panel(
            "Firm " + (firm + 1), Axis.numbers("Periods, thousands"), Axis.numbers("Profit"))
        .curve(
            "Greedy play",
            LineStyle.line(Color.BLACK, LineStyle.THIN),
            periods,
            replay.curve().stream().map(point -> point.greedy().profit(firm)).toList())
        .curve(Concept.NASH.label(), LineStyle.of(Concept.NASH), ends, List.of(nash, nash));
  }

  private Panel response(int deviator) {
    Impulse impulse = replay.outcome().firm(deviator).impulse();
    Trade mean = replay.outcome().mean();
    List<Double> before =
        market.choice() == Market.Choice.QUANTITY
            ? List.of(mean.quantity(0), mean.quantity(1))
            : List.of(mean.price(0), mean.price(1));
    List<List<Estimate>> paths = new ArrayList<>();
    for (int firm = 0; firm < 2; firm++) {
      paths.add(new ArrayList<>(List.of(Estimate.exactly(before.get(firm)))));
      for (int period = 0; period < Impulse.PERIODS; period++) {
        paths.getLast().add(Estimate.exactly(market.level(firm, impulse.action(period, firm))));
      }
    }
    return DeviationFigures.response("Firm " + (deviator + 1) + " deviates", market, paths);
  }

  private void writeCsv(Path folder) throws IOException {
    String name = level.toLowerCase(Locale.ROOT);
    int states = replay.simulator().scenario().states();
    int actions = market.actions(0);
    stateColumns(row -> row)
        .column(name + "_1", state -> replay.greedy(0, state))
        .column(name + "_2", state -> replay.greedy(1, state))
        .column("on_cycle", replay.cycle()::contains)
        .write(folder.resolve("policies.csv"), IntStream.range(0, states).boxed());
    for (int firm : List.of(0, 1)) {
      stateColumns(row -> row / actions)
          .column(name, row -> market.level(firm, row % actions))
          .column("q", row -> replay.simulator().q(firm, row / actions, row % actions))
          .write(
              folder.resolve("q_" + (firm + 1) + ".csv"),
              IntStream.range(0, states * actions).boxed());
    }
    new Csv<Replay.Point>()
        .column("period", Replay.Point::period)
        .column("profit_1", point -> point.greedy().profit(0))
        .column("profit_2", point -> point.greedy().profit(1))
        .write(folder.resolve("learning_curve.csv"), replay.curve().stream());
  }

  private Csv<Integer> stateColumns(IntUnaryOperator state) {
    Csv<Integer> csv = new Csv<Integer>().column("state", row -> state.applyAsInt(row) + 1);
    for (int lag : List.of(1, 2).subList(0, memory)) {
      for (int firm : List.of(0, 1)) {
        csv.column(
            "lag" + lag + "_" + level.toLowerCase(Locale.ROOT) + "_" + (firm + 1),
            row -> replay.remembered(state.applyAsInt(row), lag, firm));
      }
    }
    return csv;
  }
}
