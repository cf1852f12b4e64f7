package spoils.output.report.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.measure.ProfitGain;
import spoils.output.document.Columns;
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

/** Tables with a row for each cell. A column is there only if some cell has a value in it. */
public final class CellTables {
  public static final int MAX_ROWS = 200;

  private static final String INTERVALS = "Means over runs, with 95 % intervals.";

  private record Column(
      String name, Function<CellSummary, Estimate> value, Function<CellSummary, String> entry) {
    Column(String name, DoubleFunction<String> format, Function<CellSummary, Estimate> value) {
      this(name, value, cell -> Labels.entry(value.apply(cell), format));
    }

    boolean defined(List<CellSummary> cells) {
      return cells.stream().map(value).anyMatch(each -> Double.isFinite(each.value()));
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
    Columns<Prediction> columns =
        new Columns<Prediction>().add("Concept", each -> each.concept().label());
    Stream<Measure> levels =
        IntStream.range(
                0,
                market.choice() == Market.Choice.QUANTITY || market.named()
                    ? 0
                    : market.firstFirms())
            .mapToObj(firm -> Measures.level(market.choice(), firm));
    Stream.of(
            Cells.outcomes(market).stream(),
            Measures.PROFIT.firms().stream().limit(market.firms()),
            levels)
        .flatMap(Function.identity())
        .forEach(
            measure ->
                columns.add(
                    measure.heading(), each -> Numbers.fixed(measure.of(each.trade(), gains), 3)));
    return columns.table(
        "theory",
        settings.values().entrySet().stream()
            .map(each -> each.getKey() + " " + each.getValue().text())
            .collect(Collectors.joining(", ", "Predictions for ", "")),
        predictions,
        predictions.stream()
            .filter(each -> !each.note().isEmpty())
            .map(each -> each.concept().label() + " is " + each.note() + ".")
            .collect(Collectors.joining("\n")));
  }

  /** Writes the tables of results. Those that back the findings start open. */
  public void write(Page page) throws IOException {
    page.table(Combinations.table(group));
    page.table(Comparison.along(group));
    page.table(punishment());
    if (!group.cells().stream().allMatch(Cells::alike)) {
      page.foldedTable(firms());
    }
    page.foldedTable(convergence());
  }

  /** The benchmarks of each cell. */
  public Table costs() {
    List<Column> columns = new ArrayList<>(levels("Nash", ProfitGain::nash));
    if (market.choice() == Market.Choice.QUANTITY) {
      columns.add(theory("Nash total", cell -> cell.nash(Measures.TOTAL_QUANTITY)));
      columns.add(theory("Monopoly total", cell -> cell.monopoly(Measures.TOTAL_QUANTITY)));
      columns.addAll(
          Cells.byFirm(
              firms, firm -> theory("Min-max profit " + (firm + 1), cell -> cell.minMax(firm))));
    } else {
      columns.addAll(levels("Joint", ProfitGain::monopoly));
      columns.add(theory("Nash profits", cell -> cell.nash(Measures.PRODUCER_SURPLUS)));
      columns.add(theory("Joint profits", cell -> cell.monopoly(Measures.PRODUCER_SURPLUS)));
    }
    boolean hasCosts = group.cells().getFirst().cell().hasCosts();
    return table("costs", hasCosts ? "Costs and benchmarks" : "Benchmarks", columns, "");
  }

  public Table outcomes() {
    return table(
        "outcomes",
        "Outcomes",
        Cells.outcomes(group.cells()).stream().map(CellTables::mean).toList(),
        INTERVALS);
  }

  /** What each firm sets and earns. */
  private Table firms() {
    List<Column> columns = new ArrayList<>();
    columns.addAll(Cells.byFirm(firms, firm -> mean(Measures.level(market.choice(), firm))));
    columns.addAll(Cells.byFirm(firms, firm -> mean(Measures.PROFIT.of(firm))));
    columns.addAll(
        Cells.byFirm(
            firms,
            firm ->
                mean("Profit " + (firm + 1) + " over Nash's", Measures.PROFIT_OVER_NASH.of(firm))));
    columns.addAll(Cells.byFirm(firms, firm -> mean(Measures.OWN_REGRET.of(firm))));
    Column gap =
        new Column(
            "Gap to frontier", Numbers::percent, cell -> Estimate.exactly(cell.frontierGap()));
    columns.add(gap);
    String ofGap = " The gap is the share by which profits fall short of the Pareto frontier.";
    return table(
        "firms", "Each firm", columns, INTERVALS + (gap.defined(group.cells()) ? ofGap : ""));
  }

  /** What follows a deviation, over all phases of play. */
  private Table punishment() {
    return table(
        "punishment",
        "Punishment, over all phases",
        List.of(
            mean("Gain", Measures.DEVIATION_GAIN),
            mean("Later loss", Measures.DEVIATION_LOSS),
            share("Pays, % of periods", Measures.DEVIATION_PAYS),
            mean("Rivals' response", Measures.RIVAL_RESPONSE)),
        "One firm plays its static best response once. Means over firms and runs, with 95 %"
            + " intervals; the loss is discounted.");
  }

  private Table convergence() {
    return table(
        "convergence",
        "Convergence and equilibrium",
        List.of(
            new Column(
                "Periods, thousands",
                Numbers::plain,
                cell -> cell.of(Measures.PERIODS).times(1e-3)),
            share("Converged, %", Measures.SHARE_CONVERGED),
            share("At rest, %", Measures.SHARE_CYCLE_1),
            share("Equilibrium on path, %", Measures.SHARE_EQUILIBRIUM_ON_PATH)),
        INTERVALS + " Periods include the stable window. Play at rest has a cycle of one period.");
  }

  /** What each firm sets in a benchmark, by its name if it has one. */
  private List<Column> levels(String concept, Function<ProfitGain, Trade> benchmark) {
    return Cells.byFirm(
        firms,
        firm -> {
          ToDoubleFunction<CellSummary> level =
              cell ->
                  firm < cell.cell().market().firms()
                      ? market.choice().level(benchmark.apply(cell.gains()), firm)
                      : Double.NaN;
          Column numbers = theory(concept + " " + market.choice().key() + " " + (firm + 1), level);
          return new Column(
              numbers.name(),
              numbers.value(),
              cell ->
                  Double.isFinite(level.applyAsDouble(cell))
                          && cell.cell().market().grid(firm).named()
                      ? cell.cell().market().label(firm, (int) level.applyAsDouble(cell) - 1)
                      : numbers.entry().apply(cell));
        });
  }

  private static Column theory(String name, ToDoubleFunction<CellSummary> value) {
    return new Column(name, Numbers::brief, cell -> Estimate.exactly(value.applyAsDouble(cell)));
  }

  private static Column mean(Measure measure) {
    return mean(measure.heading(), measure);
  }

  private static Column mean(String name, Measure measure) {
    return new Column(name, Numbers::plain, cell -> cell.of(measure));
  }

  private static Column share(String name, Measure measure) {
    return new Column(
        name, (double x) -> Numbers.fixed(x, 1), cell -> cell.of(measure).asShare().times(100));
  }

  private Table table(String id, String title, List<Column> wanted, String note) {
    List<CellSummary> cells = group.cells();
    List<Column> defined = wanted.stream().filter(each -> each.defined(cells)).toList();
    Columns<Integer> columns = new Columns<Integer>().addAll(group.headings(), group::markedLabels);
    defined.forEach(
        column -> columns.add(column.name(), place -> column.entry().apply(cells.get(place))));
    return columns
        .table(
            group.id() + "-" + id,
            title + " (" + group.name() + ")",
            group.places(defined.isEmpty() ? 0 : MAX_ROWS),
            note + Labels.firstOf(MAX_ROWS, cells.size(), "cells") + group.suspectNote(MAX_ROWS))
        .withLabels(group.headings().size());
  }
}
