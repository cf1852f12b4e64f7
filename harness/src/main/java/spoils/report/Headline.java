package spoils.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.outcome.Measure;
import spoils.summary.CellSummary;

/** Chooses the measures that answer a study's question. The first is the main one. */
final class Headline {
  private Headline() {}

  /** Price and Δ where firms set prices, and Δ and the total quantity where they set quantities. */
  static List<Benchmarked> of(List<CellSummary> cells) {
    Market market = cells.getFirst().cell().market();
    Benchmarked profit =
        Measured.any(cells, Measure.PROFIT_GAIN)
            ? Benchmarked.PROFIT_GAIN
            : Benchmarked.TOTAL_PROFIT;
    return switch (market.choice()) {
      case QUANTITY -> List.of(profit, Benchmarked.TOTAL_QUANTITY);
      // Runs of earlier releases have no market price.
      case PRICE ->
          List.of(
              Measured.any(cells, Measure.MARKET_PRICE)
                  ? Benchmarked.MARKET_PRICE
                  : Benchmarked.level(market, 0),
              profit);
      case ACTION -> List.of(profit);
    };
  }

  /**
   * Cells that only their names tell apart may be different markets, across which Δ compares best.
   */
  static List<Benchmarked> byName(List<CellSummary> cells) {
    return of(cells).stream()
        .sorted(Comparator.comparing(each -> !each.equals(Benchmarked.PROFIT_GAIN)))
        .toList();
  }

  /** A key of one firm's own asks about that firm's share, and unequal costs about the split. */
  static List<Benchmarked> along(List<CellSummary> cells, List<String> keys) {
    List<Benchmarked> measures = new ArrayList<>(keys.isEmpty() ? byName(cells) : of(cells));
    Optional<Integer> owner = keys.stream().flatMap(key -> Labels.firmOf(key).stream()).findFirst();
    if (owner.isPresent()) {
      measures.addFirst(Benchmarked.share(owner.get()));
    } else if (keys.contains(MarketType.COSTS) && !cells.stream().allMatch(Measured::alike)) {
      measures.add(Benchmarked.share(0));
    }
    return measures.stream().filter(each -> Measured.any(cells, each.measure())).toList();
  }
}
