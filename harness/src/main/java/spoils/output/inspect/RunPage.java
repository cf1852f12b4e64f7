package spoils.output.inspect;

import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Outputs;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.measure.FirmResult;
import spoils.measure.Impulse;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.RunResult;
import spoils.measure.Visit;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.document.Columns;
import spoils.output.document.Page;
import spoils.output.document.Table;
import spoils.output.report.cells.Labels;
import spoils.output.report.cells.LearningText;
import spoils.output.report.figures.DeviationFigures;
import spoils.stats.Estimate;
import spoils.study.Cell;
import spoils.text.Numbers;

/** A page on one replayed run. */
final class RunPage {

  private static final int MAX_ROWS = 50;
  private final Replay replay;
  private final Market market;
  private final String level;

  RunPage(Replay replay) {
    this.replay = replay;
    market = replay.cell().market();
    level = Labels.level(market);
  }

  /**
   * The limit cycle or, where shocks move the state, the states that play visits most. With no
   * states to show, it is each firm's mean play.
   */
  Table play() {
    if (!replay.hasStates()) {
      return firms();
    }
    return replay.cycle().isEmpty() ? visits() : cycle();
  }

  private Table firms() {
    Trade mean = replay.result().mean();
    Columns<Integer> columns =
        new Columns<Integer>()
            .add("Firm", firm -> String.valueOf(firm + 1))
            .add("Strategy", firm -> replay.cell().learning().strategy(firm).name());
    if (!market.named()) {
      columns.add(level, firm -> Numbers.plain(market.choice().level(mean, firm)));
    }
    columns.add("Profit", firm -> Numbers.plain(mean.profit(firm)));
    replay
        .actual()
        .ifPresent(
            play ->
                columns
                    .add(
                        "Best fixed " + market.choice().key(),
                        firm -> market.label(firm, play.bestFixedAction(firm)))
                    .add("Regret", firm -> Numbers.plain(replay.result().regret(firm))));
    return columns.table(
        "firms",
        replay.actual().isPresent()
            ? "Means of actual play in the last "
                + Numbers.count(replay.cell().learning().averageLast(), "period")
            : "Means of greedy play",
        IntStream.range(0, Math.min(market.firms(), MAX_ROWS)).boxed().toList(),
        Labels.firstOf(MAX_ROWS, market.firms(), "firms").strip());
  }

  private Table cycle() {
    int length = replay.cycleLength();
    Columns<Integer> columns =
        new Columns<Integer>().add("Period", period -> String.valueOf(period + 1));
    for (StatePart part : StatePart.variables(replay)) {
      columns.add(part.heading(), period -> part.label().apply(replay.cycle().get(period)));
    }
    return withPlay(columns, replay.cycle()::get)
        .table(
            "cycle",
            "Limit cycle of " + Numbers.count(length, "period"),
            IntStream.range(0, Math.min(length, MAX_ROWS)).boxed().toList(),
            note(length));
  }

  private Table visits() {
    Columns<Visit> columns = new Columns<>();
    StatePart.of(replay)
        .forEach(part -> columns.add(part.heading(), visit -> part.label().apply(visit.state())));
    columns.add("Share of periods", visit -> Numbers.percent(visit.share()));
    return withPlay(columns, Visit::state)
        .table(
            "visits",
            "States of greedy play, the most visited first",
            replay.visits().stream()
                .sorted(Comparator.comparingDouble(Visit::share).reversed())
                .limit(MAX_ROWS)
                .toList(),
            note(replay.visits().size()));
  }

  /** Adds what each firm plays and earns in a row's state. */
  private <R> Columns<R> withPlay(Columns<R> columns, ToIntFunction<R> state) {
    return columns
        .addAll(
            byFirm(firm -> level + " " + (firm + 1)),
            row -> byFirm(firm -> action(firm, state.applyAsInt(row))))
        .addAll(
            byFirm(firm -> "Profit " + (firm + 1)),
            row -> byFirm(firm -> Numbers.plain(replay.trade(state.applyAsInt(row)).profit(firm))));
  }

  /** What a firm plays, and what it chose if a rule changed that. */
  private String action(int firm, int state) {
    String chosen = market.label(firm, replay.action(firm, state));
    String played =
        Arrays.stream(replay.played(firm, state))
            .mapToObj(action -> market.label(firm, action))
            .collect(Collectors.joining(" or "));
    return played.equals(chosen) ? chosen : played + " (chose " + chosen + ")";
  }

  private String note(int rows) {
    boolean expected = market.shocks() > 1 && replay.views().states().shocksHeld() == 0;
    return (expected ? "Profits are expectations over the shocks." : "")
        + Labels.firstOf(MAX_ROWS, rows, "rows");
  }

  private <T> List<T> byFirm(IntFunction<T> value) {
    return IntStream.range(0, market.firstFirms()).mapToObj(value).toList();
  }

  /** "1,000 periods", with those of the training before a rematch. */
  String length() {
    long training = replay.simulator().trainingPeriods();
    String met = Numbers.count(replay.result().periods(), "period");
    if (training == 0) {
      return met;
    }
    return Numbers.count(training, "period")
        + " of training"
        + (replay.result().periods() == 0 ? "" : " and " + met + " together");
  }

  Table tests() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        deviation("Gain from its static best response", Measures.DEVIATION_GAIN, Numbers::plain));
    rows.add(deviation("Later loss, discounted", Measures.DEVIATION_LOSS, Numbers::plain));
    rows.add(deviation("Periods in which that pays", Measures.DEVIATION_PAYS, Numbers::percent));
    if (!market.named()) {
      rows.add(
          deviation(
              "Change in its rivals' " + market.choice().key(),
              Measures.RIVAL_RESPONSE,
              Numbers::plain));
    }
    rows.add(test("Some deviation from the path pays", each -> yes(each, !each.optimalOnPath())));
    rows.add(
        test(
            "It plays an exact best response",
            each -> each.testedInEveryState() ? yes(each, each.optimal()) : Numbers.UNDEFINED));
    rows.add(test("Value it leaves on the table", each -> Numbers.percent(each.valueLeft())));
    boolean cycle = replay.result().hasCycle();
    if (cycle) {
      rows.add(
          test(
              "One phase: its static best response pays",
              each -> yes(each, each.bestResponsePays())));
      rows.add(
          test(
              "One phase: periods to return",
              each ->
                  each.returns()
                      ? String.valueOf(each.periodsToReturn())
                      : each.impulse().exists() ? "no return" : Numbers.UNDEFINED));
    }
    return new Table(
        "conduct",
        "Tests of collusion",
        Table.row("Test", byFirm(firm -> "Firm " + (firm + 1))),
        rows,
        String.join(" ", LearningText.untested(replay.cell())));
  }

  private List<String> deviation(String name, Measure measure, DoubleFunction<String> format) {
    return Table.row(
        name, byFirm(firm -> format.apply(replay.result().named().get(measure.key(), firm))));
  }

  void write(Outputs outputs, String heading, DeviationCurves deviations, Consumer<String> warnings)
      throws IOException {

    Page page = new Page(outputs, heading);
    page.paragraph(
        "%s The run %s after %s."
            .formatted(
                settings(replay.cell()),
                replay.result().converged()
                    ? "converged"
                    : replay.cell().learning().fixedHorizon() ? "ended" : "reached its cap",
                length()));
    page.section("What was learned");
    page.table(play());
    page.figure(PlayPath.of(replay).flatMap(PlayPath::figure));
    if (replay.hasStates()) {
      page.figure(new PolicyFigure(replay).figure());
    } else {
      page.figure(Beliefs.figure(replay.cell(), List.of(Beliefs.of(replay))));
    }
    if (replay.curve().size() > 1) {
      page.figure(
          new Figure(
              "learning-curve",
              "Learning curve",
              CurvePanel.caption(replay.cell()),
              () ->
                  Stream.concat(
                          byFirm(firm -> CurvePanel.profit(market, firm)).stream(),
                          CurvePanel.trade(market).stream())
                      .map(this::curve)
                      .toList()));
    }
    page.section("Whether it rests on punishment");
    if (replay.result().hasPolicies()) {
      page.table(tests());
    } else {
      page.paragraph(String.join(" ", LearningText.untested(replay.cell())));
    }
    if (!deviations.firms().isEmpty()) {
      page.figure(deviations.figure());
      page.figure(impulse(deviations.firms()));
    }
    page.write(Inspector.PAGE, warnings);
  }

  private Figure impulse(List<Integer> deviators) {
    boolean cycle = replay.result().hasCycle();
    return new Figure(
        "impulse",
        "Response to a forced deviation",
        "One firm plays its static best response in period 0, "
            + (cycle
                ? "in one phase of the cycle."
                : "and the paths are expectations over all phases and shocks.")
            + (market.named()
                ? cycle ? "" : " Actions go by their codes."
                : " Period −1 is the mean before it."),
        () ->
            deviators.stream()
                .map(market.named() && cycle ? this::responseInWords : this::response)
                .toList());
  }

  /** The cell's costs and learning, as a sentence. */
  static String settings(Cell cell) {
    return (cell.hasCosts() ? "Costs " + cell.costs() + "; " : "Learning: ")
        + LearningText.of(cell)
        + ".";
  }

  private List<String> test(String name, Function<FirmResult, String> result) {
    return Table.row(name, byFirm(firm -> result.apply(replay.result().firm(firm))));
  }

  private static String yes(FirmResult firm, boolean truth) {
    return !firm.tested() ? Numbers.UNDEFINED : truth ? "yes" : "no";
  }

  private Panel curve(CurvePanel subject) {
    List<Long> periods = replay.curve().stream().map(Replay.Point::period).toList();
    List<Double> places = CurvePanel.places(periods);
    return subject
        .references(subject.panel(periods), places)
        .curve(
            replay.result().hasPolicies() ? "Greedy play" : "Actual play",
            LineStyle.line(Color.BLACK, LineStyle.THIN),
            places,
            replay.curve().stream().map(subject::played).toList());
  }

  private Panel response(int deviator) {
    RunResult outcome = replay.result();
    List<List<Estimate>> paths = new ArrayList<>();
    for (int firm = 0; firm < market.firstFirms(); firm++) {
      paths.add(
          new ArrayList<>(List.of(Estimate.exactly(market.choice().level(outcome.mean(), firm)))));
      for (int period = 0; period < Impulse.PERIODS; period++) {
        paths.getLast().add(Estimate.exactly(outcome.impulse(market, deviator, period, firm)));
      }
    }
    return DeviationFigures.response("Firm " + (deviator + 1) + " deviates", market, paths);
  }

  private Panel responseInWords(int deviator) {
    return PlayPath.panel(
        "Firm " + (deviator + 1) + " deviates",
        market,
        Impulse.PERIODS,
        replay.result().firm(deviator).impulse()::action);
  }
}
