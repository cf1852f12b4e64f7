package spoils.output.report.cells;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.output.chart.Axis;
import spoils.output.chart.LineStyle;
import spoils.output.chart.Panel;
import spoils.output.document.Columns;
import spoils.output.document.Table;
import spoils.stats.CellSummary;
import spoils.stats.Combination;
import spoils.stats.Estimate;
import spoils.text.Names;
import spoils.text.Numbers;

/** How often the firms of a payoff table play each combination of actions. */
public final class Combinations {
  private static final int MAX_SHOWN = 12;
  private static final int MAX_SHOWN_OF_MANY_CELLS = 4;
  private static final int MAX_NAMED = 3;
  private static final int MAX_CELLS = 50;

  /** A sentence leaves out those below this share of the periods. */
  private static final double RARE = 0.05;

  private Combinations() {}

  /** "high / low", with the firms in their order. */
  public static String name(CellSummary cell, Combination played) {
    Market market = cell.cell().market();
    return String.join(
        " / ",
        Cells.byFirm(market.firms(), firm -> market.label(firm, played.actions().get(firm))));
  }

  /** The most played first. */
  public static List<Combination> ranked(CellSummary cell) {
    return cell.combinations().stream()
        .sorted(Comparator.comparingDouble(played -> -played.share().value()))
        .toList();
  }

  public static Optional<String> describe(CellSummary cell) {
    List<Combination> ranked = ranked(cell);
    List<String> common =
        IntStream.range(0, Math.min(ranked.size(), MAX_NAMED))
            .filter(rank -> rank == 0 || ranked.get(rank).share().value() >= RARE)
            .mapToObj(ranked::get)
            .map(played -> marked(cell, played) + " in " + Labels.percent(played.share().asShare()))
            .toList();
    return common.isEmpty()
        ? Optional.empty()
        : Optional.of("The firms play " + Names.list(common) + " of periods.");
  }

  public static Panel panel(CellSummary cell) {
    List<Combination> shown = shown(cell, MAX_SHOWN);
    List<Estimate> shares =
        shown.stream().map(played -> played.share().asShare().times(100)).toList();
    return new Panel(
            "What the firms play",
            Axis.names(
                "", shown.stream().map(played -> Labels.clip(name(cell, played))).toList(), 0.5),
            Axis.numbers("Share of periods, %"))
        .horizontal(shown.size())
        .bars(
            "",
            LineStyle.PALE,
            new double[shown.size()],
            shares.stream().mapToDouble(Estimate::value).toArray(),
            0.6)
        .line("", LineStyle.SIMULATED.getFirst().unjoined(), Panel.places(shown.size()), shares);
  }

  public static String caption(CellSummary cell) {
    int count = cell.combinations().size();
    return "Firm 1's action comes first. "
        + (count > MAX_SHOWN
            ? "The " + MAX_SHOWN + " most played of " + count + " combinations are shown."
            : "Combinations that are never played are left out.");
  }

  public static Table table(CellGroup group) {
    record Row(int place, Combination played) {}
    List<CellSummary> cells = group.cells();
    int most = cells.size() == 1 ? MAX_SHOWN : MAX_SHOWN_OF_MANY_CELLS;
    return new Columns<Row>()
        .addAll(group.headings(), row -> group.markedLabels(row.place()))
        .add("Actions, from firm 1 on", row -> marked(cells.get(row.place()), row.played()))
        .add(
            "Share of periods, %",
            row -> row.played().share().asShare().times(100).text(x -> Numbers.fixed(x, 1)))
        .table(
            group.id() + "-combinations",
            "What the firms play (" + group.name() + ")",
            group.places(MAX_CELLS).stream()
                .flatMap(
                    place ->
                        shown(cells.get(place), most).stream()
                            .map(played -> new Row(place, played)))
                .toList(),
            "With 95 % intervals. At most the "
                + most
                + " most played of a cell; combinations.csv has all."
                + Labels.firstOf(MAX_CELLS, cells.size(), "cells")
                + group.suspectNote(MAX_CELLS))
        .withLabels(group.headings().size() + 1);
  }

  /** The most played, in the order of the file. */
  private static List<Combination> shown(CellSummary cell, int most) {
    List<Combination> top = ranked(cell).stream().limit(most).toList();
    return cell.combinations().stream().filter(top::contains).toList();
  }

  private static String marked(CellSummary cell, Combination played) {
    Trade trade = cell.cell().market().trade(played.actions().stream().mapToInt(x -> x).toArray());
    boolean nash = trade.equals(cell.gains().nash());
    boolean monopoly = trade.equals(cell.gains().monopoly());
    return name(cell, played)
        + (nash && monopoly
            ? " (Nash and monopoly)"
            : nash ? " (Nash)" : monopoly ? " (monopoly)" : "");
  }
}
