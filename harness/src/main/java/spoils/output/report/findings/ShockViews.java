package spoils.output.report.findings;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.output.chart.Axis;
import spoils.output.chart.Figure;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.document.Columns;
import spoils.output.document.Page;
import spoils.output.document.Statement;
import spoils.output.document.Table;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.output.report.cells.Labels;
import spoils.output.report.tables.CellTables;
import spoils.stats.CellSummary;
import spoils.stats.ShockSummary;
import spoils.text.Names;
import spoils.text.Numbers;

/** What happens under each value of a shock that firms see. */
public final class ShockViews {
  private static final int MAX_CELLS_DRAWN = 4;
  private static final int MAX_CELLS_NAMED = 2;

  private final CellGroup group;

  /** The places in the group of the cells that have such a shock. */
  private final List<Integer> places;

  public ShockViews(CellGroup group) {
    this.group = group;
    places = group.places(cell -> !cell.shocks().isEmpty());
  }

  /** The main outcomes under the first and the last shock, in the first cells. */
  Optional<Statement> describe() {
    List<String> sentences =
        places.stream().map(this::ends).flatMap(Optional::stream).limit(MAX_CELLS_NAMED).toList();
    if (sentences.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(Statement.of(sentences.getFirst(), sentences.subList(1, sentences.size())));
  }

  public void write(Page page) throws IOException {
    if (!places.isEmpty()) {
      page.section("Under each shock");
      page.figure(figure());
      page.table(table());
    }
  }

  /** Nothing if one of the two shocks never fell. */
  private Optional<String> ends(int place) {
    CellSummary cell = cell(place);
    ShockSummary first = cell.shocks().getFirst();
    ShockSummary last = cell.shocks().getLast();
    List<String> changes =
        measures().stream()
            .filter(each -> Double.isFinite(first.of(each).value() + last.of(each).value()))
            .map(
                each ->
                    "the %s from %s to %s%s"
                        .formatted(
                            Labels.noun(each),
                            first.of(each).text(Numbers::plain),
                            last.of(each).text(Numbers::plain),
                            atNash(each, first, last)))
            .toList();
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    Market market = cell.cell().market();
    return Optional.of(
        "Raising the seen shock from %s to %s%s takes %s."
            .formatted(
                market.shockLabel(first.shock()),
                market.shockLabel(last.shock()),
                group.at(place),
                Names.list(changes)));
  }

  private static String atNash(Measure measure, ShockSummary first, ShockSummary last) {
    double from = first.gains().atNash(measure);
    double to = last.gains().atNash(measure);
    return measure.equals(Measures.PROFIT_GAIN) || Double.isNaN(from + to)
        ? ""
        : " (at Nash, from " + Numbers.plain(from) + " to " + Numbers.plain(to) + ")";
  }

  /** The price and Δ; total profit where there is no price, or no Δ. */
  private List<Measure> measures() {
    boolean gain =
        places.stream()
            .flatMap(place -> cell(place).shocks().stream())
            .anyMatch(shock -> Double.isFinite(shock.of(Measures.PROFIT_GAIN).value()));
    Measure profit = gain ? Measures.PROFIT_GAIN : Measures.PRODUCER_SURPLUS;
    return group.market().choice() == Market.Choice.ACTION
        ? List.of(profit)
        : List.of(Measures.MARKET_PRICE, profit);
  }

  private Figure figure() {
    return new Figure(
        "shocks",
        "Outcomes under each shock",
        "Means over the periods that have the shock, with 95 % intervals. Nash, monopoly and Δ are"
            + " those of the game in which it is certain."
            + Labels.firstOf(MAX_CELLS_DRAWN, places.size(), "cells"),
        () ->
            places.stream()
                .limit(MAX_CELLS_DRAWN)
                .flatMap(place -> measures().stream().map(each -> panel(place, each)))
                .toList());
  }

  private Panel panel(int place, Measure shown) {
    Market market = cell(place).cell().market();
    List<ShockSummary> shocks = cell(place).shocks();
    boolean numbers = !market.shockGrid().named();
    List<Double> xs = numbers ? market.shockGrid().levels() : Panel.places(shocks.size());
    Panel panel =
        new Panel(
            group.cells().size() == 1 ? "" : group.describe(place),
            numbers ? Axis.numbers("Shock") : Axis.names("Shock", market.shockGrid().words(), 0.5),
            Axis.numbers(shown.label()));
    if (shown.equals(Measures.PROFIT_GAIN)) {
      panel.covering(0, 1);
    } else {
      panel.benchmarks(xs, shown, shocks.stream().map(ShockSummary::gains).toList());
    }
    return panel.line(
        "Simulated",
        LineStyle.SIMULATED.getFirst(),
        xs,
        shocks.stream().map(shock -> shock.of(shown)).toList());
  }

  private Table table() {
    record Row(int place, ShockSummary shock) {}
    Columns<Row> columns =
        new Columns<Row>()
            .addAll(group.headings(), row -> group.labels(row.place()))
            .add("Shock", row -> cell(row.place()).cell().market().shockLabel(row.shock().shock()))
            .add("Periods", row -> Numbers.percent(row.shock().share().value()));
    Stream.concat(
            measures().stream(), Measures.PROFIT.firms().stream().limit(Cells.firms(group.cells())))
        .forEach(
            measure ->
                columns.add(
                    measure.heading(), row -> row.shock().of(measure).text(Numbers::plain)));
    List<Row> rows =
        places.stream()
            .flatMap(place -> cell(place).shocks().stream().map(shock -> new Row(place, shock)))
            .toList();
    return columns.table(
        "shocks",
        "Outcomes under each shock",
        rows.stream().limit(CellTables.MAX_ROWS).toList(),
        "Means over runs, with 95 % intervals; shocks.csv has more."
            + Labels.firstOf(CellTables.MAX_ROWS, rows.size(), "rows"));
  }

  private CellSummary cell(int place) {
    return group.cells().get(place);
  }
}
