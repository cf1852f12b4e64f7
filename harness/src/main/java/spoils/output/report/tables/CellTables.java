package spoils.output.report.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.output.document.Page;
import spoils.output.document.Table;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Combinations;
import spoils.output.report.cells.Labels;
import spoils.settings.Settings;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.text.Numbers;

/** Tables with a row for each cell. */
public final class CellTables {
  public static final int MAX_ROWS = 200;
  private static final String INTERVALS = "Means over runs, with 95 % intervals.";

  /** A column is shown only if some cell has a value in it. */
  private record Column(
      String name, ToDoubleFunction<CellSummary> value, Function<CellSummary, String> entry) {
    boolean defined(List<CellSummary> cells) {
      return cells.stream().mapToDouble(value).anyMatch(Double::isFinite);
    }
  }

  private final CellGroup group;
  private final Market market;
  private final int firms;

  public CellTables(CellGroup group) {
    this.group = group;
    market = group.market();
    firms = Cells.firms(group.cells());
  }

  /** What each concept predicts for one market. */
  public static Table theory(Market market, Settings settings) {
    List<Prediction> predictions = market.predictions();
    ProfitGain gains = ProfitGain.in(market);
    List<Measure> outcomes = Cells.outcomes(market);
    List<String> header = new ArrayList<>(outcomes.stream().map(Measure::heading).toList());
    header.addAll(Cells.byFirm(market.firms(), firm -> Measures.PROFIT.of(firm).heading()));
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
                  outcomes.forEach(outcome -> values.add(outcome.of(each.trade(), gains)));
                  values.addAll(Cells.byFirm(market.firms(), each.trade()::profit));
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

  /** The benchmarks of each cell. Like every table below, it is empty if no column has a value. */
  public Optional<Table> costs() {
    List<Column> columns = new ArrayList<>();
    if (market.choice() == Market.Choice.QUANTITY) {
      columns.addAll(theoryByFirm("Nash quantity", (each, firm) -> each.nash().quantity(firm)));
      columns.add(theory("Nash total", each -> each.nash().totalQuantity()));
      columns.add(theory("Monopoly total", each -> each.monopoly().totalQuantity()));
      columns.addAll(
          theoryByFirm(
              "Min-max profit",
              (each, firm) ->
                  each.frontier().map(frontier -> frontier.minMax(firm)).orElse(Double.NaN)));
    } else {
      Market.Choice choice = market.choice();
      columns.addAll(benchmarkLevels("Nash " + choice.key(), Market::nash));
      columns.addAll(benchmarkLevels("Joint " + choice.key(), Market::monopoly));
      columns.add(theory("Nash profits", each -> each.nash().producerSurplus()));
      columns.add(theory("Joint profits", each -> each.monopoly().producerSurplus()));
    }
    boolean hasCosts = group.cells().getFirst().cell().hasCosts();
    return table("costs", hasCosts ? "Costs and benchmarks" : "Benchmarks", columns, "");
  }

  public Optional<Table> outcomes() {
    return table(
        "outcomes",
        "Outcomes",
        Cells.outcomes(group.cells()).stream().map(each -> mean(each)).toList(),
        INTERVALS);
  }

  /** What each firm sets and earns, unless one firm stands for all. */
  private Optional<Table> firms() {
    if (group.cells().stream().allMatch(Cells::alike)) {
      return Optional.empty();
    }
    List<Column> columns = new ArrayList<>();
    columns.addAll(Cells.byFirm(firms, firm -> mean(Measures.level(market.choice(), firm))));
    columns.addAll(Cells.byFirm(firms, firm -> mean(Measures.PROFIT.of(firm))));
    columns.addAll(
        Cells.byFirm(
            firms,
            firm ->
                estimate(
                    "Profit " + (firm + 1) + " over Nash's",
                    cell -> cell.of(Measures.PROFIT_OVER_NASH.of(firm)),
                    Numbers::plain)));
    Column gap =
        estimate("Gap to frontier", cell -> Estimate.exactly(cell.frontierGap()), Numbers::percent);
    columns.add(gap);
    return table(
        "firms",
        "Each firm",
        columns,
        INTERVALS
            + (gap.defined(group.cells())
                ? " The gap is the share by which profits fall short of the Pareto frontier."
                : ""));
  }

  /** What follows a deviation, over all phases of play. */
  private Optional<Table> punishment() {
    return table(
        "punishment",
        "Punishment, over all phases",
        List.of(
            estimate("Gain", cell -> cell.of(Measures.DEVIATION_GAIN), Numbers::plain),
            estimate("Later loss", cell -> cell.of(Measures.DEVIATION_LOSS), Numbers::plain),
            estimate(
                "Pays, % of periods",
                cell -> cell.of(Measures.DEVIATION_PAYS).asShare().times(100),
                x -> Numbers.fixed(x, 1)),
            estimate("Rivals' response", cell -> cell.of(Measures.RIVAL_RESPONSE), Numbers::plain)),
        "One firm plays its static best response once. Means over firms and runs, with 95 %"
            + " intervals; the loss is discounted.");
  }

  private Optional<Table> convergence() {
    return table(
        "convergence",
        "Convergence and equilibrium",
        List.of(
            estimate(
                "Periods, thousands",
                cell -> cell.of(Measures.PERIODS).times(1e-3),
                Numbers::plain),
            share("Converged, %", Measures.SHARE_CONVERGED),
            share("At rest, %", Measures.SHARE_CYCLE_1),
            share("Equilibrium on path, %", Measures.SHARE_EQUILIBRIUM_ON_PATH)),
        INTERVALS + " Periods include the stable window. Play at rest has a cycle of one period.");
  }

  /** What each firm sets in a benchmark, by its name if it has one. */
  private List<Column> benchmarkLevels(String name, Function<Market, Trade> benchmark) {
    List<Column> numbers =
        theoryByFirm(name, (each, firm) -> each.choice().level(benchmark.apply(each), firm));
    return Cells.byFirm(
        firms,
        firm -> {
          Column column = numbers.get(firm);
          return new Column(
              column.name(),
              column.value(),
              cell -> {
                Market own = cell.cell().market();
                double code = column.value().applyAsDouble(cell);
                return Double.isFinite(code) && own.grid(firm).named()
                    ? own.label(firm, (int) code - 1)
                    : column.entry().apply(cell);
              });
        });
  }

  private List<Column> theoryByFirm(String name, ToDoubleBiFunction<Market, Integer> value) {
    return Cells.byFirm(
        firms,
        firm ->
            theory(
                name + " " + (firm + 1),
                each -> firm < each.firms() ? value.applyAsDouble(each, firm) : Double.NaN));
  }

  private static Column theory(String name, ToDoubleFunction<Market> value) {
    return estimate(
        name, cell -> Estimate.exactly(value.applyAsDouble(cell.cell().market())), Numbers::brief);
  }

  private static Column mean(Measure measure) {
    return estimate(measure.heading(), cell -> cell.of(measure), Numbers::plain);
  }

  private static Column share(String name, Measure measure) {
    return estimate(name, cell -> cell.of(measure).times(100), x -> Numbers.fixed(x, 1));
  }

  private static Column estimate(
      String name, Function<CellSummary, Estimate> estimate, DoubleFunction<String> format) {
    return new Column(
        name,
        cell -> estimate.apply(cell).value(),
        cell -> Labels.entry(estimate.apply(cell), format));
  }

  private Optional<Table> table(String id, String title, List<Column> wanted, String note) {
    List<CellSummary> cells = group.cells();
    List<Column> columns = wanted.stream().filter(each -> each.defined(cells)).toList();
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    List<String> header = new ArrayList<>(group.headings());
    columns.forEach(column -> header.add(column.name()));
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(cells.size(), MAX_ROWS); i++) {
      List<String> row = new ArrayList<>(group.markedLabels(i));
      for (Column column : columns) {
        row.add(column.entry().apply(cells.get(i)));
      }
      rows.add(row);
    }
    return Optional.of(
        new Table(
                group.id() + "-" + id,
                title + " (" + group.name() + ")",
                header,
                rows,
                (note
                        + Labels.firstOf(MAX_ROWS, cells.size(), "cells")
                        + group.suspectNote(MAX_ROWS))
                    .strip())
            .withLabels(group.headings().size()));
  }

  /** Writes the tables of results. Those that back the findings start open. */
  public void write(Page page) throws IOException {
    for (Table table :
        Stream.of(Combinations.table(group), DifferenceTable.of(group), punishment())
            .flatMap(Optional::stream)
            .toList()) {
      page.table(table);
    }
    for (Table table : Stream.of(firms(), convergence()).flatMap(Optional::stream).toList()) {
      page.foldedTable(table);
    }
  }
}
