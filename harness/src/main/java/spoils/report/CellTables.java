package spoils.report;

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
import spoils.document.Page;
import spoils.document.Table;
import spoils.market.Market;
import spoils.market.Prediction;
import spoils.outcome.DeviationRule;
import spoils.outcome.Measure;
import spoils.settings.Settings;
import spoils.summary.Aggregate;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.summary.Summary;
import spoils.text.Numbers;

/** Tables with a row for each cell. */
public final class CellTables {
  private static final int MAX_ROWS = 200;
  private static final String NONE = "–";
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

  CellTables(CellGroup group) {
    this.group = group;
    market = group.market();
    firms = Measured.firms(group.cells());
  }

  /** The swept keys and the main means of the first {@code most} cells of a study. */
  public static Table overview(Summary summary, int most) {
    CellGroup all = CellGroup.of(summary);
    List<Measure> measures = Measured.headline(all.cells());
    List<Integer> numbers = all.cells().stream().map(CellSummary::number).toList();
    List<String> header = Table.row("Cell", all.headings());
    // A short heading leaves a terminal room for three swept keys.
    measures.forEach(measure -> header.add(Labels.of(measure).replace("Equilibrium", "Equil.")));
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(numbers.size(), most); i++) {
      List<String> row = Table.row(String.valueOf(numbers.get(i)), all.labels(i));
      for (Measure measure : measures) {
        double mean = all.cells().get(i).mean(measure);
        row.add(Double.isNaN(mean) ? NONE : Numbers.plain(mean));
      }
      rows.add(row);
    }
    return new Table(
        "cells",
        "Means over " + Numbers.count(summary.study().runs(), "run") + " a cell",
        header,
        rows,
        numbers.size() > most ? "The first " + most + " rows; cells.csv has them all." : "");
  }

  /** What each concept predicts for one market. */
  public static Table theory(Market market, Settings settings) {
    List<Prediction> predictions = market.predictions();
    List<Aggregate> outcomes = Measured.aggregates(market);
    List<String> header = new ArrayList<>(outcomes.stream().map(Aggregate::label).toList());
    header.addAll(Measured.byFirm(market.firms(), firm -> Labels.of(Measure.profit(firm))));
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
                  outcomes.forEach(outcome -> values.add(outcome.of(each.trade())));
                  values.addAll(Measured.byFirm(market.firms(), each.trade()::profit));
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
  Optional<Table> costs() {
    List<Column> columns = new ArrayList<>();
    if (market.choice() == Market.Choice.QUANTITY) {
      columns.addAll(theoryByFirm("Nash quantity", (each, firm) -> each.nash().quantity(firm)));
      columns.add(theory("Nash total", each -> each.nash().totalQuantity()));
      columns.add(theory("Monopoly total", each -> each.joint().totalQuantity()));
      columns.addAll(
          theoryByFirm(
              "Min-max profit",
              (each, firm) ->
                  each.frontier().map(frontier -> frontier.minMax(firm)).orElse(Double.NaN)));
    } else {
      Market.Choice choice = market.choice();
      columns.addAll(
          theoryByFirm("Nash " + choice.key(), (each, firm) -> choice.level(each.nash(), firm)));
      columns.addAll(
          theoryByFirm("Joint " + choice.key(), (each, firm) -> choice.level(each.joint(), firm)));
      columns.add(theory("Nash profits", each -> each.nash().producerSurplus()));
      columns.add(theory("Joint profits", each -> each.joint().producerSurplus()));
    }
    boolean hasCosts = group.cells().getFirst().cell().hasCosts();
    return table("costs", hasCosts ? "Costs and benchmarks" : "Benchmarks", columns, "");
  }

  Optional<Table> outcomes() {
    return table(
        "outcomes",
        "Outcomes",
        Measured.aggregates(market).stream()
            .map(each -> estimate(each.label(), cell -> cell.of(each), Numbers::plain))
            .toList(),
        INTERVALS);
  }

  /** Each firm's quantity, price or action. */
  Optional<Table> levels() {
    return table(
        "firms",
        Labels.level(market) + " of each firm",
        Measured.byFirm(firms, firm -> mean(Measure.level(market.choice(), firm))),
        INTERVALS);
  }

  Optional<Table> profits() {
    List<Column> columns =
        new ArrayList<>(Measured.byFirm(firms, firm -> mean(Measure.profit(firm))));
    columns.add(mean(Measure.PROFIT_GAIN));
    String note = INTERVALS;
    if (market.frontier().isPresent()) {
      columns.add(
          estimate(
              "Gap to frontier", cell -> Estimate.exactly(cell.frontierGap()), Numbers::percent));
      note +=
          " The gap is the share by which "
              + (firms == 2 ? "both" : "all")
              + " profits fall short of the Pareto frontier.";
    } else if (Measured.any(group.cells(), Measure.PROFIT_GAIN_FIRM_MEAN)) {
      columns.add(mean(Measure.PROFIT_GAIN_FIRM_MEAN));
      note += " A firm's own Δ is not meaningful where the joint maximum pays it less than Nash.";
    }
    return table("profits", "Profits", columns, note);
  }

  Optional<Table> equilibrium() {
    List<Column> columns = new ArrayList<>();
    columns.add(share("Equilibrium on path", Measure.SHARE_EQUILIBRIUM_ON_PATH));
    columns.add(share("Exact best responses", Measure.SHARE_EQUILIBRIUM_BEST_RESPONSE));
    columns.addAll(
        Measured.byFirm(
            firms, firm -> share("Value left by firm " + (firm + 1), Measure.valueLeft(firm))));
    return table(
        "equilibrium",
        "Equilibrium checks",
        columns,
        "Per cent, with 95 % intervals. Both checks use exact values in every state of the limit"
            + " cycle.");
  }

  Optional<Table> incentives() {
    return table(
        "incentives",
        "Runs in which no firm gains from a deviation",
        List.of(
            share("Best response", Measure.noneDeviates(DeviationRule.BEST_RESPONSE)),
            share("Q-value rule", Measure.noneDeviates(DeviationRule.Q_VALUE))),
        "Per cent, with 95 % intervals, over one deviation and the 40 periods after it.");
  }

  Optional<Table> punishment() {
    List<Column> columns = new ArrayList<>();
    columns.addAll(
        Measured.byFirm(
            firms, firm -> share("Returns (" + (firm + 1) + "), %", Measure.returns(firm))));
    columns.addAll(
        Measured.byFirm(
            firms,
            firm ->
                estimate(
                    "Periods (" + (firm + 1) + ")",
                    cell -> cell.of(Measure.periodsToReturn(firm)),
                    x -> Numbers.fixed(x, 2))));
    return table(
        "punishment",
        "After a forced deviation by " + (firms == 2 ? "firm 1 or firm 2" : "the firm in brackets"),
        columns,
        "How often play returns to its cycle and, where it does, the periods of punishment before"
            + " that. With 95 % intervals.");
  }

  Optional<Table> convergence() {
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

  private List<Column> theoryByFirm(String name, ToDoubleBiFunction<Market, Integer> value) {
    return Measured.byFirm(
        firms,
        firm ->
            theory(
                name + " " + (firm + 1),
                each -> firm < each.firms() ? value.applyAsDouble(each, firm) : Double.NaN));
  }

  private static Column theory(String name, ToDoubleFunction<Market> value) {
    return estimate(
        name,
        cell -> Estimate.exactly(value.applyAsDouble(cell.cell().market())),
        x -> Numbers.plain(x).replaceFirst("(\\.\\d*?)0+$", "$1").replaceFirst("\\.$", ""));
  }

  private static Column mean(Measure measure) {
    return estimate(Labels.of(measure), cell -> cell.of(measure), Numbers::plain);
  }

  private static Column share(String name, Measure measure) {
    return estimate(name, cell -> cell.of(measure).times(100), x -> Numbers.fixed(x, 1));
  }

  private static Column estimate(
      String name, Function<CellSummary, Estimate> estimate, DoubleFunction<String> format) {
    return new Column(
        name, cell -> estimate.apply(cell).value(), cell -> estimate.apply(cell).text(format));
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
      List<String> row = new ArrayList<>(group.labels(i));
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
            cells.size() > MAX_ROWS ? note + " The first " + MAX_ROWS + " cells." : note));
  }

  /** Writes the tables of results. All but the profits and equilibrium checks start closed. */
  void write(Page page) throws IOException {
    for (Table table : Stream.of(profits(), equilibrium()).flatMap(Optional::stream).toList()) {
      page.table(table);
    }
    for (Table table :
        Stream.of(outcomes(), levels(), incentives(), punishment(), convergence())
            .flatMap(Optional::stream)
            .toList()) {
      page.foldedTable(table);
    }
  }
}
