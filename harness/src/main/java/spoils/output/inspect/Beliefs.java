package spoils.output.inspect;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.kernel.Algorithm;
import spoils.kernel.Simulator;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Hedge;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.report.cells.Labels;
import spoils.stats.Spread;
import spoils.study.Cell;
import spoils.text.Names;

/**
 * What the first firms of a run came to believe of each action, where no table of policies can show
 * that. A firm with a memory is taken in the view that it ends in.
 *
 * @param values by firm and then action
 */
record Beliefs(List<double[]> values) {
  static final String FILE = "beliefs.csv";

  /** What a belief is. */
  private enum Kind {
    Q_VALUE("Q-value"),
    PROFIT("Expected profit"),
    CHANCE("Chance of playing it");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    static Kind of(Cell cell, int firm) {
      Algorithm algorithm = cell.learning().agents().get(firm).algorithm();
      return switch (algorithm) {
        case Exp3 _, Hedge _, GradientBandit _ -> CHANCE;
        default -> algorithm.hasPolicy() ? Q_VALUE : PROFIT;
      };
    }
  }

  record Row(int firm, int view, int action) {}

  static Beliefs of(Replay replay) {
    Market market = replay.cell().market();
    Simulator run = replay.simulator();
    return new Beliefs(
        IntStream.range(0, market.firstFirms())
            .mapToObj(
                firm ->
                    Trade.each(
                        market.actions(firm), action -> run.value(firm, run.view(firm), action)))
            .toList());
  }

  /** A row for each learner, each of its views and each action. */
  static Stream<Row> rows(Replay replay) {
    return replay.cell().learning().learners().stream()
        .flatMap(
            firm ->
                IntStream.range(0, replay.simulator().scenario().views(firm))
                    .boxed()
                    .flatMap(
                        view ->
                            replay.cell().market().grid(firm).order().stream()
                                .map(action -> new Row(firm, view, action))));
  }

  static Csv<Row> columns(Replay replay) {
    Market market = replay.cell().market();
    Simulator run = replay.simulator();
    return new Csv<Row>()
        .column("firm", row -> row.firm() + 1)
        .column("view", row -> row.view() + 1)
        .column("last_view", row -> row.view() == run.view(row.firm()))
        .column(market.choice().key(), row -> market.grid(row.firm()).field(row.action()))
        .column("kind", row -> Names.word(Kind.of(replay.cell(), row.firm())))
        .column("belief", row -> run.value(row.firm(), row.view(), row.action()))
        .column(
            "share_played",
            row ->
                replay
                    .actual()
                    .map(play -> play.share(row.firm(), row.action()))
                    .orElse(Double.NaN));
  }

  /** A panel for each of the first learners, with the mean over some runs. */
  static Figure figure(Cell cell, List<Beliefs> runs) {
    Market market = cell.market();
    return new Figure(
        "beliefs",
        "What each firm came to believe",
        "At the end of "
            + (runs.size() == 1 ? "the run." : "a run: means over the runs, with 95 % intervals.")
            + (cell.learning().memory() > 0
                ? " A firm with a memory is shown in the view that it ends in."
                : "")
            + Labels.firstOf(market.firstFirms(), market.firms(), "firms"),
        () ->
            cell.learning().learners().stream()
                .filter(firm -> firm < market.firstFirms())
                .map(firm -> panel(cell, firm, runs))
                .toList());
  }

  private static Panel panel(Cell cell, int firm, List<Beliefs> runs) {
    Market market = cell.market();
    List<Integer> order = market.grid(firm).order();
    boolean named = market.grid(firm).named();
    String level = Labels.level(market);
    return new Panel(
            "Firm " + (firm + 1) + ": " + cell.learning().strategy(firm).name(),
            named
                ? Axis.names(
                    level, order.stream().map(action -> market.label(firm, action)).toList(), 0.5)
                : Axis.numbers(level),
            Axis.numbers(Kind.of(cell, firm).label))
        .line(
            "",
            LineStyle.SIMULATED.getFirst(),
            named
                ? Panel.places(order.size())
                : order.stream().map(action -> market.level(firm, action)).toList(),
            order.stream()
                .map(
                    action ->
                        Spread.of(
                                runs.stream()
                                    .mapToDouble(run -> run.values.get(firm)[action])
                                    .toArray())
                            .mean())
                .toList());
  }
}
