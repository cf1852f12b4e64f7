package spoils.inspect;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.chart.Axis;
import spoils.chart.Figure;
import spoils.chart.LineStyle;
import spoils.chart.Panel;
import spoils.document.Page;
import spoils.document.Table;
import spoils.market.Concept;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.outcome.FirmOutcome;
import spoils.outcome.Impulse;
import spoils.outcome.Visit;
import spoils.report.DeviationFigures;
import spoils.report.Labels;
import spoils.study.Cell;
import spoils.summary.Estimate;
import spoils.text.Numbers;

/** A page on one replayed run. */
final class RunPage {

  private static final int MAX_ROWS = 50;
  private static final String NO_CYCLE =
      "Shocks move the price that the firms remember, so play has no cycle. The tests of collusion"
          + " and the response to a deviation need one, and are left out.";

  private final Replay replay;
  private final Market market;
  private final String level;

  RunPage(Replay replay) {
    this.replay = replay;
    market = replay.cell().market();
    level = Labels.level(market);
  }

  /** The limit cycle or, where shocks move the state, the states that play visits most. */
  Table play() {
    return replay.outcome().hasCycle() ? cycle() : visits();
  }

  private Table cycle() {
    return new Table(
        "cycle",
        "Limit cycle of " + Numbers.count(replay.cycle().size(), "period"),
        headings(List.of("Period")),
        IntStream.range(0, Math.min(replay.cycle().size(), MAX_ROWS))
            .mapToObj(
                period -> row(List.of(String.valueOf(period + 1)), replay.cycle().get(period)))
            .toList(),
        note(replay.cycle().size()));
  }

  private Table visits() {
    List<Double> prices = replay.prices();
    int memory = replay.cell().learning().memory();
    return new Table(
        "visits",
        "States of greedy play, the most visited first",
        headings(
            List.of(memory == 1 ? "Last price" : "Last prices, oldest first", "Share of periods")),
        replay.visits().stream()
            .sorted(Comparator.comparingDouble(Visit::share).reversed())
            .limit(MAX_ROWS)
            .map(
                visit ->
                    row(
                        List.of(
                            remembered(prices, memory, visit.state()),
                            Numbers.percent(visit.share())),
                        visit.state()))
            .toList(),
        note(replay.visits().size()));
  }

  private String remembered(List<Double> prices, int memory, int state) {
    return IntStream.range(0, memory)
        .mapToObj(period -> Numbers.plain(prices.get(replay.signal(state, memory - period))))
        .collect(Collectors.joining(", "));
  }

  private List<String> headings(List<String> first) {
    return Stream.of(
            first, byFirm(firm -> level + " " + (firm + 1)), byFirm(firm -> "Profit " + (firm + 1)))
        .flatMap(List::stream)
        .toList();
  }

  private List<String> row(List<String> first, int state) {
    Trade trade = market.trade(replay.actions(state));
    return Stream.of(
            first,
            byFirm(firm -> Numbers.plain(replay.greedy(firm, state))),
            byFirm(firm -> Numbers.plain(trade.profit(firm))))
        .flatMap(List::stream)
        .toList();
  }

  private String note(int rows) {
    return ((market.shocks() > 1 ? "Profits are expectations over the shocks." : "")
            + (rows > MAX_ROWS
                ? " The first " + MAX_ROWS + " of " + rows + " rows are shown."
                : ""))
        .strip();
  }

  private <T> List<T> byFirm(IntFunction<T> value) {
    return IntStream.range(0, market.firms()).mapToObj(value).toList();
  }

  /** "1,000 periods", with those of the training before a rematch. */
  String length() {
    long training = replay.simulator().trainingPeriods();
    String met = Numbers.count(replay.outcome().periods(), "period");
    if (training == 0) {
      return met;
    }
    return Numbers.count(training, "period")
        + " of training"
        + (replay.outcome().periods() == 0 ? "" : " and " + met + " together");
  }

  /** The tests of collusion as text, or why there are none. */
  String testsText() {
    return replay.outcome().hasCycle() ? tests().text() : NO_CYCLE + System.lineSeparator();
  }

  private Table tests() {
    return new Table(
        "conduct",
        "Tests of collusion",
        Table.row("Test", byFirm(firm -> "Firm " + (firm + 1))),
        List.of(
            test("Its static best response pays", each -> yes(each.bestResponsePays())),
            test("Some deviation from the cycle pays", each -> yes(!each.optimalOnPath())),
            test("It plays an exact best response", each -> yes(each.optimal())),
            test("Value it leaves on the table", each -> Numbers.percent(each.valueLeft())),
            test(
                "Periods of punishment if it deviates",
                each -> each.returns() ? String.valueOf(each.periodsToReturn()) : "no return")),
        "");
  }

  void write(Path folder, String heading, Consumer<String> warnings) throws IOException {
    Files.createDirectories(folder);

    Page page = new Page(folder, heading);
    page.paragraph(
        "%s The run %s after %s."
            .formatted(
                settings(replay.cell()),
                replay.outcome().converged()
                    ? "converged"
                    : replay.cell().learning().fixedHorizon() ? "ended" : "reached its cap",
                length()));
    page.section("What was learned");
    page.table(play());
    page.figure(new PolicyFigure(replay).figure());
    if (replay.curve().size() > 1) {
      page.figure(
          new Figure(
              "learning-curve",
              "Learning curve",
              "Mean profits if learning stopped at that period and all firms played greedily.",
              () -> byFirm(this::curve)));
    }
    page.section("Whether it rests on punishment");
    if (replay.outcome().hasCycle()) {
      page.table(tests());
      page.figure(
          new Figure(
              "impulse",
              "Response to a forced deviation",
              "One firm plays its static best response in period 0. Period −1 is the mean before"
                  + " it.",
              () -> byFirm(this::response)));
    } else {
      page.paragraph(NO_CYCLE);
    }
    page.write(Inspector.PAGE, warnings);
  }

  /** The cell's costs and learning, as a sentence. */
  static String settings(Cell cell) {
    return (cell.hasCosts() ? "Costs " + cell.costs() + "; " : "Learning: ")
        + Labels.learning(cell)
        + ".";
  }

  private List<String> test(String name, Function<FirmOutcome, String> result) {
    return Table.row(name, replay.outcome().firms().stream().map(result).toList());
  }

  private String yes(boolean truth) {
    return !replay.outcome().tested() ? Numbers.UNDEFINED : truth ? "yes" : "no";
  }

  private Panel curve(int firm) {
    List<Double> periods = replay.curve().stream().map(point -> point.period() / 1e3).toList();
    List<Double> ends = List.of(periods.getFirst(), periods.getLast());
    double nash = market.nash().profit(firm);
    double monopoly = market.joint().profit(firm);
    return new Panel(
            "Firm " + (firm + 1), Axis.numbers("Periods, thousands"), Axis.numbers("Profit"))
        .curve(Concept.NASH.label(), LineStyle.of(Concept.NASH), ends, List.of(nash, nash))
        .curve(
            Concept.MONOPOLY.label(),
            LineStyle.of(Concept.MONOPOLY),
            ends,
            List.of(monopoly, monopoly))
        .curve(
            "Greedy play",
            LineStyle.line(Color.BLACK, LineStyle.THIN),
            periods,
            replay.curve().stream().map(point -> point.greedy().profit(firm)).toList());
  }

  private Panel response(int deviator) {
    Impulse impulse = replay.outcome().firm(deviator).impulse();
    Trade mean = replay.outcome().mean();

    List<List<Estimate>> paths = new ArrayList<>();
    for (int firm = 0; firm < market.firms(); firm++) {
      paths.add(new ArrayList<>(List.of(Estimate.exactly(market.choice().level(mean, firm)))));
      for (int period = 0; period < Impulse.PERIODS; period++) {
        paths.getLast().add(Estimate.exactly(market.level(firm, impulse.action(period, firm))));
      }
    }
    return DeviationFigures.response("Firm " + (deviator + 1) + " deviates", market, paths);
  }
}
