package spoils.output.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spoils.files.Csv;
import spoils.files.Outputs;
import spoils.market.Market;
import spoils.market.Variables.Variable;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Labels;
import spoils.output.report.figures.DeviationFigures;
import spoils.text.Numbers;

/** Play period by period, which is where an Edgeworth cycle shows its saw teeth. */
final class PlayPath {
  private static final int MAX_VARIABLES = 4;

  private final Replay replay;
  private final Market market;
  private final List<Variable> variables;
  private final List<Period> periods;

  private PlayPath(Replay replay) {
    this.replay = replay;
    market = replay.cell().market();
    variables = replay.cell().place().variables().moving();
    periods = replay.result().hasPolicies() ? Period.greedy(replay) : replay.last();
  }

  /** Empty where neither states nor the market give periods an order. */
  static Optional<PlayPath> of(Replay replay) {
    return Optional.of(replay)
        .filter(_ -> replay.hasStates() || replay.cell().place().isDynamic())
        .map(PlayPath::new);
  }

  void write(Outputs outputs) throws IOException {
    new Csv<Integer>()
        .column("period", number -> number)
        .columns(columns(), periods::get)
        .write(outputs, "path.csv", IntStream.range(0, periods.size()).boxed());
  }

  private Csv<Period> columns() {
    Csv<Period> csv = new Csv<>();
    if (replay.hasStates()) {
      csv.column("state", period -> period.state() + 1);
    }
    if (market.shocks() > 1) {
      csv.column("shock", period -> market.shockGrid().field(period.shock()));
    }
    for (Variable each : variables) {
      csv.column(StatePart.name(each), period -> each.value(period.at().variables()));
    }
    actions(csv, "", Period::played);
    if (replay.cell().place().hasRule()) {
      actions(csv, "chosen_", Period::chosen);
    }
    for (int firm : IntStream.range(0, market.firms()).toArray()) {
      csv.column(
          "profit_" + (firm + 1),
          period -> market.realised(period.at(), period.shock(), period.played()).profit(firm));
    }
    return csv;
  }

  private void actions(Csv<Period> csv, String prefix, Function<Period, int[]> actions) {
    for (int firm : IntStream.range(0, market.firms()).toArray()) {
      csv.column(
          prefix + market.choice().key() + "_" + (firm + 1),
          period -> market.grid(firm).field(actions.apply(period)[firm]));
    }
  }

  /** None where play rests in one state, which the page's table says better. */
  Optional<Figure> figure() {
    return Optional.of(
            new Figure(
                "path",
                "Path of " + Labels.levels(market).toLowerCase(Locale.ROOT),
                caption(),
                this::panels))
        .filter(_ -> replay.cycleLength() != 1 || !replay.hasStates());
  }

  private String caption() {
    String what =
        replay.result().hasPolicies()
            ? "Greedy play after learning"
                + (showsShocks()
                    ? ", under one draw of the shocks."
                    : replay.result().hasCycle() ? ", round its cycle." : ".")
            : "The last " + Numbers.count(periods.size(), "period") + " of actual play.";
    boolean overruled =
        IntStream.range(0, market.firstFirms()).anyMatch(firm -> !overruled(firm).isEmpty());
    return what
        + (overruled ? " Crosses are choices that the rule changed." : "")
        + Labels.firstOf(MAX_VARIABLES, variables.size(), "variables");
  }

  private boolean showsShocks() {
    return market.shocks() > 1 && !replay.result().hasCycle();
  }

  private List<Panel> panels() {
    List<Panel> panels = new ArrayList<>(List.of(levels()));
    variables.stream().limit(MAX_VARIABLES).map(this::variable).forEach(panels::add);
    if (showsShocks()) {
      List<String> names =
          IntStream.range(0, market.shocks()).mapToObj(market::shockLabel).toList();
      panels.add(series(Axis.names("Shock", names, 0.5), Period::shock));
    }
    return panels;
  }

  private Panel levels() {
    Panel panel =
        panel("", market, periods.size(), (period, firm) -> periods.get(period).played()[firm]);
    for (int firm : IntStream.range(0, market.firstFirms()).toArray()) {
      List<Integer> overruled = overruled(firm);
      if (!overruled.isEmpty()) {
        panel.curve(
            "Chosen by firm " + (firm + 1),
            LineStyle.FIRMS.get(firm).crosses(),
            overruled.stream().map(Integer::doubleValue).toList(),
            overruled.stream()
                .map(at -> market.level(firm, periods.get(at).chosen()[firm]))
                .toList());
      }
    }
    return panel;
  }

  private List<Integer> overruled(int firm) {
    return IntStream.range(0, periods.size())
        .filter(at -> periods.get(at).overruled(firm))
        .boxed()
        .toList();
  }

  private Panel variable(Variable variable) {
    List<Double> values = variable.values().levels();
    return series(
        values.stream().allMatch(value -> value % 1 == 0)
            ? Axis.wholeNumbers(variable.name())
            : Axis.numbers(variable.name()),
        period -> variable.value(period.at().variables()));
  }

  private Panel series(Axis axis, ToDoubleFunction<Period> value) {
    return new Panel("", Axis.wholeNumbers("Period"), axis)
        .curve(
            "",
            LineStyle.SIMULATED.getFirst(),
            Panel.places(periods.size()),
            periods.stream().map(value::applyAsDouble).toList());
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
}
