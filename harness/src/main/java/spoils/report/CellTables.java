package spoils.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import spoils.document.Table;
import spoils.market.Market;
import spoils.market.Prediction;
import spoils.outcome.Measure;
import spoils.settings.Settings;
import spoils.summary.Aggregate;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.summary.SeriesSummary;
import spoils.summary.Summary;
import spoils.text.Numbers;

/** Tables with a row for each cell. */
public final class CellTables {
  private static final int MAX_ROWS = 200;
  private static final String INTERVALS = "Means over runs, with 95 % intervals.";

  private record Column(String name, Function<CellSummary, String> entry) {}

  private final SeriesSummary series;
  private final boolean hasFrontier;

  CellTables(SeriesSummary series) {
    this.series = series;
    hasFrontier = series.cells().getFirst().cell().market().frontier().isPresent();
  }

  /** The main means of the first {@code most} cells of a study. */
  public static Table overview(Summary summary, int most) {
    List<List<String>> rows = new ArrayList<>();
    long all = summary.series().stream().mapToLong(each -> each.cells().size()).sum();
    List<Column> columns =
        new ArrayList<>(List.of(new Column("Costs", cell -> cell.cell().costs())));
    for (Measure measure : Labels.headline(summary.study())) {
      columns.add(new Column(Labels.of(measure), cell -> Numbers.plain(cell.mean(measure))));
    }
    for (SeriesSummary series : summary.series()) {
      for (int i = 0; i < series.cells().size() && rows.size() < most; i++) {
        CellSummary cell = series.cells().get(i);
        rows.add(
            Table.row(
                series.series().cells().get(i) + 1 + " " + series.name(),
                columns.stream().map(column -> column.entry().apply(cell)).toList()));
      }
    }
    return new Table(
        "cells",
        "Means over " + Numbers.count(summary.study().runs(), "run") + " a cell",
        Table.row("Cell and series", columns.stream().map(Column::name).toList()),
        rows,
        all > most ? "The first " + most + " rows; cells.csv has them all." : "");
  }

  /** What each concept predicts for one market. */
  public static Table theory(Market market, Settings settings) {
    List<Prediction> predictions = market.predictions();
    List<String> header = new ArrayList<>(DistanceTables.OUTCOMES);
    header.addAll(List.of("Profit 1", "Profit 2"));
    return new Table(
        "theory",
        settings.values().entrySet().stream()
            .map(each -> each.getKey() + " " + each.getValue().text())
            .collect(Collectors.joining(", ", "Predictions for ", "")),
        Table.row("Concept", header),
        predictions.stream()
            .map(
                each -> {
                  List<Double> values = new ArrayList<>();
                  List.of(Aggregate.values())
                      .forEach(outcome -> values.add(outcome.of(each.trade())));
                  values.addAll(List.of(each.trade().profit(0), each.trade().profit(1)));
                  return Table.row(
                      each.concept().label(),
                      values.stream().map(x -> Numbers.fixed(x, 3)).toList());
                })
            .toList(),
        String.join(
            "\n",
            predictions.stream()
                .filter(each -> !each.defined())
                .map(each -> each.concept().label() + " is " + each.note() + ".")
                .toList()));
  }

  Table costs() {
    List<Column> columns =
        hasFrontier
            ? List.of(
                theory("Nash quantity 1", market -> market.nash().quantity(0)),
                theory("Nash quantity 2", market -> market.nash().quantity(1)),
                theory("Nash total", market -> market.nash().totalQuantity()),
                theory("Monopoly total", market -> market.joint().totalQuantity()),
                theory("Min-max profit 1", market -> market.frontier().orElseThrow().minMax(0)),
                theory("Min-max profit 2", market -> market.frontier().orElseThrow().minMax(1)))
            : List.of(
                theory("Nash price 1", market -> market.nash().price(0)),
                theory("Nash price 2", market -> market.nash().price(1)),
                theory("Joint price 1", market -> market.joint().price(0)),
                theory("Joint price 2", market -> market.joint().price(1)),
                theory("Nash profits", market -> market.nash().producerSurplus()),
                theory("Joint profits", market -> market.joint().producerSurplus()));
    return table("costs", "Costs and benchmarks", columns, "");
  }

  Table outcomes() {
    return table(
        "outcomes",
        "Outcomes",
        List.of(Aggregate.values()).stream()
            .map(each -> estimate(each.label(), cell -> cell.of(each), Numbers::plain))
            .toList(),
        INTERVALS);
  }

  Table profits() {
    List<Column> columns = new ArrayList<>();
    for (Measure each : List.of(Measure.profit(0), Measure.profit(1), Measure.PROFIT_GAIN)) {
      columns.add(mean(each, Numbers::plain));
    }
    columns.add(
        hasFrontier
            ? new Column("Gap to frontier", cell -> Numbers.percent(cell.frontierGap()))
            : mean(Measure.PROFIT_GAIN_FIRM_MEAN, Numbers::plain));
    return table(
        "profits",
        "Profits",
        columns,
        INTERVALS
            + (hasFrontier
                ? " The gap is the share by which both profits fall short of the Pareto frontier."
                : " A firm's own Δ is not meaningful where the joint maximum pays it less than"
                    + " Nash."));
  }

  Table equilibrium() {
    return table(
        "equilibrium",
        "Equilibrium checks",
        List.of(
            share("Equilibrium on path", Measure.SHARE_EQUILIBRIUM_ON_PATH),
            share("Exact best responses", Measure.SHARE_EQUILIBRIUM_BEST_RESPONSE),
            share("Value left by firm 1", Measure.valueLeft(0)),
            share("Value left by firm 2", Measure.valueLeft(1))),
        "Per cent, with 95 % intervals. Both checks use exact values in every state of the limit"
            + " cycle.");
  }

  Table punishment() {
    return table(
        "punishment",
        "After a forced deviation by firm 1 or firm 2",
        List.of(
            share("Returns (1), %", Measure.returns(0)),
            share("Returns (2), %", Measure.returns(1)),
            estimate(
                "Periods (1)",
                cell -> cell.of(Measure.punishmentLength(0)),
                x -> Numbers.fixed(x, 2)),
            estimate(
                "Periods (2)",
                cell -> cell.of(Measure.punishmentLength(1)),
                x -> Numbers.fixed(x, 2))),
        "How often play returns to its cycle and, where it does, the periods of punishment before"
            + " that. With 95 % intervals.");
  }

  Table convergence() {
    return table(
        "convergence",
        "Convergence",
        List.of(
            estimate(
                "Periods, thousands", cell -> cell.of(Measure.PERIODS).times(1e-3), Numbers::plain),
            share("Converged, %", Measure.SHARE_CONVERGED),
            share("Cycle of 1, %", Measure.SHARE_CYCLE_1),
            share("Cycle of 2, %", Measure.SHARE_CYCLE_2),
            share("Longer, %", Measure.SHARE_CYCLE_3_OR_MORE)),
        INTERVALS + " Periods include the stable window.");
  }

  private static Column theory(String name, ToDoubleFunction<Market> value) {
    return new Column(
        name,
        cell ->
            Numbers.plain(value.applyAsDouble(cell.cell().market()))
                .replaceFirst("(\\.\\d*?)0+$", "$1")
                .replaceFirst("\\.$", ""));
  }

  private static Column mean(Measure measure, DoubleFunction<String> format) {
    return estimate(Labels.of(measure), cell -> cell.of(measure), format);
  }

  private static Column share(String name, Measure measure) {
    return estimate(name, cell -> cell.of(measure).times(100), x -> Numbers.fixed(x, 1));
  }

  private static Column estimate(
      String name, Function<CellSummary, Estimate> estimate, DoubleFunction<String> format) {
    return new Column(name, cell -> estimate.apply(cell).text(format));
  }

  private Table table(String id, String title, List<Column> columns, String note) {
    return new Table(
        Ids.of(series) + "-" + id,
        title + " (" + series.name() + ")",
        Table.row("Costs", columns.stream().map(Column::name).toList()),
        series.cells().stream()
            .limit(MAX_ROWS)
            .map(
                cell ->
                    Table.row(
                        cell.cell().costs(),
                        columns.stream().map(c -> c.entry().apply(cell)).toList()))
            .toList(),
        series.cells().size() > MAX_ROWS ? note + " The first " + MAX_ROWS + " cells." : note);
  }
}
