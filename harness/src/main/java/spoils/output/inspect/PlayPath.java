package spoils.output.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.kernel.Scenario;
import spoils.market.Market;
import spoils.measure.ShockDraws;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Labels;
import spoils.output.report.figures.DeviationFigures;

/** Greedy play period by period, which is where an Edgeworth cycle shows its saw teeth. */
final class PlayPath {
  private static final int FEWEST_PERIODS = 40;
  private static final int MOST_PERIODS = 200;

  @SuppressWarnings("ArrayRecordComponent") // Periods are never compared.
  private record Period(int number, int state, int shock, int[] actions) {}

  private final Replay replay;
  private final Market market;
  private final List<Period> periods = new ArrayList<>();

  /** Any shocks are drawn from the run's seed, so the path is always the same. */
  PlayPath(Replay replay) {
    this.replay = replay;
    market = replay.cell().market();
    Scenario scenario = replay.simulator().scenario();
    SplittableRandom random = new SplittableRandom(replay.seed());
    int length = Math.clamp(2L * replay.result().cycleLength(), FEWEST_PERIODS, MOST_PERIODS);
    for (int number = 0, state = replay.typicalState(); number < length; number++) {
      int drawn = ShockDraws.next(scenario.game(), scenario.shock(state).orElse(0), random);
      int[] actions = replay.actions(state);
      periods.add(new Period(number, state, scenario.shock(state).orElse(drawn), actions));
      state = scenario.next(state, scenario.game().joint(actions), drawn);
    }
  }

  void write(Outputs outputs) throws IOException {
    Csv<Period> csv =
        new Csv<Period>()
            .column("period", Period::number)
            .column("state", period -> period.state() + 1);
    if (market.shocks() > 1) {
      csv.column("shock", period -> market.shockGrid().field(period.shock()));
    }
    for (int firm : IntStream.range(0, market.firms()).toArray()) {
      csv.column(
          market.choice().key() + "_" + (firm + 1),
          period -> market.grid(firm).field(period.actions()[firm]));
    }
    for (int firm : IntStream.range(0, market.firms()).toArray()) {
      csv.column(
          "profit_" + (firm + 1),
          period -> market.realised(period.shock(), period.actions()).profit(firm));
    }
    csv.write(outputs, "path.csv", periods.stream());
  }

  /** None where play rests at one joint action, which the page's table says better. */
  Optional<Figure> figure() {
    boolean cycle = replay.result().hasCycle();
    return Optional.of(
            new Figure(
                "path",
                "Path of " + Labels.levels(market).toLowerCase(Locale.ROOT),
                "Greedy play after learning, "
                    + (cycle ? "round its cycle." : "under one draw of the shocks."),
                () -> cycle ? List.of(levels()) : List.of(levels(), shocks())))
        .filter(_ -> replay.result().cycleLength() != 1);
  }

  private Panel levels() {
    return panel("", market, periods.size(), (period, firm) -> periods.get(period).actions()[firm]);
  }

  /** Each firm's action in each period: beside Nash and monopoly, or on an axis of all names. */
  static Panel panel(String title, Market market, int length, IntBinaryOperator action) {
    List<String> names =
        IntStream.range(0, market.named() ? market.firstFirms() : 0)
            .boxed()
            .flatMap(
                firm -> market.grid(firm).order().stream().map(each -> market.label(firm, each)))
            .distinct()
            .toList();
    String level = Labels.level(market);
    Panel panel =
        new Panel(
            title,
            Axis.wholeNumbers("Period"),
            market.named() ? Axis.names(level, names, 0.5) : Axis.numbers(level));
    if (!market.named()) {
      DeviationFigures.references(panel, List.of(0.0, length - 1.0), market);
    }
    for (int firm : IntStream.range(0, market.firstFirms()).toArray()) {
      panel.curve(
          "Firm " + (firm + 1),
          LineStyle.FIRMS.get(firm),
          Panel.places(length),
          IntStream.range(0, length)
              .map(period -> action.applyAsInt(period, firm))
              .mapToObj(
                  each ->
                      market.named()
                          ? names.indexOf(market.label(firm, each))
                          : market.level(firm, each))
              .toList());
    }
    return panel;
  }

  private Panel shocks() {
    List<String> names = IntStream.range(0, market.shocks()).mapToObj(market::shockLabel).toList();
    return new Panel("", Axis.wholeNumbers("Period"), Axis.names("Shock", names, 0.5))
        .curve(
            "",
            LineStyle.SIMULATED.getFirst(),
            Panel.places(periods.size()),
            periods.stream().map(period -> (double) period.shock()).toList());
  }
}
