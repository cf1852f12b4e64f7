package spoils.output.report.cells;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.stats.CellSummary;

/** Chooses the measures that answer a study's question. The first is the main one. */
public final class Headline {
  private Headline() {}

  /**
   * The price and Δ. The price comes first where firms set it, and where the cells are markets with
   * different Nash prices: Δ is rescaled in each, so it does not say what buyers pay. A rule is
   * judged by the price, and then by consumer surplus.
   */
  public static List<Measure> of(List<CellSummary> cells) {
    Market market = cells.getFirst().cell().market();
    Measure profit =
        Cells.any(cells, Measures.PROFIT_GAIN) ? Measures.PROFIT_GAIN : Measures.PRODUCER_SURPLUS;
    // Runs of earlier releases have no market price.
    boolean priced = Cells.any(cells, Measures.MARKET_PRICE);
    Measure price = priced ? Measures.MARKET_PRICE : Measures.TOTAL_QUANTITY;
    if (Cells.haveRule(cells)) {
      return Stream.of(price, Measures.CONSUMER_SURPLUS, profit)
          .filter(each -> Cells.any(cells, each))
          .toList();
    }
    return switch (market.choice()) {
      case QUANTITY ->
          Cells.nashDiffers(price, cells) ? List.of(price, profit) : List.of(profit, price);
      case PRICE -> List.of(priced ? price : Measures.level(market.choice(), 0), profit);
      case ACTION -> Stream.of(profit, Measures.PRODUCER_SURPLUS).distinct().toList();
    };
  }

  /**
   * Cells that only their names tell apart may be different markets, across which Δ compares best.
   */
  public static List<Measure> byName(List<CellSummary> cells) {
    return of(cells).stream()
        .sorted(
            Comparator.comparing(
                each -> !each.equals(Measures.PROFIT_GAIN) || Cells.haveRule(cells)))
        .toList();
  }

  /** A key of one firm's own asks about that firm's share, and unequal costs about the split. */
  public static List<Measure> along(List<CellSummary> cells, List<String> keys) {
    List<Measure> measures = new ArrayList<>(keys.isEmpty() ? byName(cells) : of(cells));
    Optional<Integer> owner = keys.stream().flatMap(key -> Labels.firmOf(key).stream()).findFirst();
    if (owner.isPresent()) {
      measures.add(
          Cells.haveRule(cells) ? measures.size() : 0, Measures.PROFIT_SHARE.of(owner.get()));
    } else if (keys.contains(MarketType.COSTS) && !cells.stream().allMatch(Cells::alike)) {
      measures.add(Measures.PROFIT_SHARE.of(0));
    }
    return measures.stream().filter(each -> Cells.any(cells, each)).toList();
  }
}
