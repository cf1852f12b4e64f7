package spoils.diagnostics;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.GridKeys;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.math.Rounding;
import spoils.measure.Measures;
import spoils.stats.CellSummary;
import spoils.study.Cell;
import spoils.text.Numbers;

/** Whether a grid of prices or quantities can show what the firms would do. */
final class GridChecks {
  private static final int SUGGESTED_ACTIONS = 15;

  private static final int LEAST_TABLE_ACTIONS = 5;

  private GridChecks() {}

  /** Whether Nash and monopoly are both on the grid, and apart. */
  static Optional<Artefact> benchmarks(Market market) {
    if (!hasGrid(market)) {
      return Optional.empty();
    }
    double[] nash = levels(market, market.nash());
    double[] monopoly = levels(market, market.monopoly());
    if (market.choice() == Market.Choice.ACTION) {
      return checkTable(market, nash, monopoly);
    }
    Optional<String> off = offGrid(market, nash, monopoly);
    if (off.isPresent()) {
      return Optional.of(
          new Artefact(Artefact.Kind.OFF_GRID, off.get(), suggestion(market, nash, monopoly)));
    }
    if (!coarse(market, nash, monopoly)) {
      return offGridUnderAShock(market);
    }
    return Optional.of(
        new Artefact(
            Artefact.Kind.COARSE_GRID,
            "the grid is too coarse to tell the Nash %s, %s, from the monopoly one, %s, as its step is %s"
                .formatted(
                    market.choice().key(),
                    Numbers.rounded(nash[0]),
                    Numbers.rounded(monopoly[0]),
                    Numbers.rounded(step(market, 0, nash[0]))),
            suggestion(market, nash, monopoly)));
  }

  /** A table with many numeric actions is taken for a grid over a continuous choice. */
  private static boolean hasGrid(Market market) {
    return market.choice() != Market.Choice.ACTION
        || (!market.named()
            && Arrays.stream(market.actions()).allMatch(count -> count >= LEAST_TABLE_ACTIONS));
  }

  /**
   * The benchmarks of a table or a game in x lie within its actions. So one that lies beyond them
   * shows as an end of the grid, and two that are less than two steps apart leave no outcome
   * between them.
   */
  private static Optional<Artefact> checkTable(Market market, double[] nash, double[] monopoly) {
    boolean close =
        IntStream.range(0, nash.length)
            .allMatch(
                firm ->
                    Double.isFinite(nash[firm])
                        && Math.abs(
                                market.grid(firm).nearest(nash[firm])
                                    - market.grid(firm).nearest(monopoly[firm]))
                            <= 1);
    if (close) {
      return Optional.of(
          new Artefact(
              Artefact.Kind.COARSE_GRID,
              "the %s is too coarse to have an action between firm 1's Nash one, %s, and its monopoly one, %s"
                  .formatted(noun(market), Numbers.rounded(nash[0]), Numbers.rounded(monopoly[0])),
              "; add actions around them"));
    }
    return atEnd(market, "Nash", nash).or(() -> atEnd(market, "monopoly", monopoly));
  }

  private static String noun(Market market) {
    return market.gridKeys().isPresent() ? "grid" : "table";
  }

  private static Optional<Artefact> atEnd(Market market, String concept, double[] levels) {
    return IntStream.range(0, levels.length)
        .filter(
            firm ->
                levels[firm] != 0
                    && (levels[firm] == market.level(firm, 0)
                        || (levels[firm] == market.level(firm, market.actions(firm) - 1)
                            && !isCeiling(market, levels[firm]))))
        .mapToObj(
            firm ->
                new Artefact(
                    Artefact.Kind.OFF_GRID,
                    "firm %s's %s action, %s, is at an end of the %s, so the true one may lie beyond it"
                        .formatted(firm + 1, concept, Numbers.rounded(levels[firm]), noun(market)),
                    "; add actions there, if the market has any"))
        .findFirst();
  }

  /** Firms that see the shock need room for each shock's own benchmarks. */
  private static Optional<Artefact> offGridUnderAShock(Market market) {
    for (int shock = 0; market.shocksSeen() && shock < market.shocks(); shock++) {
      double[] nash = levels(market, market.benchmarks(shock).nash());
      double[] monopoly = levels(market, market.benchmarks(shock).monopoly());
      Optional<String> off = offGrid(market, nash, monopoly);
      if (off.isPresent()) {
        return Optional.of(
            new Artefact(
                Artefact.Kind.OFF_GRID,
                "under the shock " + market.shockLabel(shock) + ", " + off.get(),
                advice(
                    market,
                    keys -> keys.extend(Math.min(nash[0], monopoly[0]) < market.level(0, 0)))));
      }
    }
    return Optional.empty();
  }

  /** Whether the grid misses the market so far that nobody earns anything near monopoly. */
  static boolean mayTie(Cell cell) {
    Market market = cell.market();
    if (market.choice() == Market.Choice.ACTION || benchmarks(market).isEmpty()) {
      return false;
    }
    double[] monopoly = levels(market, market.monopoly());
    int[] actions =
        IntStream.range(0, monopoly.length)
            .map(firm -> market.grid(firm).nearest(monopoly[firm]))
            .toArray();
    return Arrays.stream(market.trade(actions).profits()).allMatch(profit -> profit == 0);
  }

  /** A mean within half a step of an end needs more than half of all play to be on that end. */
  static Optional<Artefact> edge(CellSummary summary) {
    Cell cell = summary.cell();
    Market market = cell.market();
    // A rule may hold play at an end on purpose.
    if (!hasGrid(market) || cell.place().ruleBinds()) {
      return Optional.empty();
    }
    for (int firm = 0; firm < market.firstFirms(); firm++) {
      double mean = summary.mean(Measures.level(market.choice(), firm));
      int last = market.actions(firm) - 1;
      for (int end : new int[] {0, last}) {
        double level = market.level(firm, end);
        if (last > 1
            && Math.abs(mean - level) < step(market, firm, level) / 2
            && !natural(cell, firm, end == 0, level)) {
          return Optional.of(
              new Artefact(
                  Artefact.Kind.AT_EDGE,
                  "runs pile up at the edge of the grid, as firm %s mostly plays its %s %s, %s%s"
                      .formatted(
                          firm + 1,
                          end == 0 ? "lowest" : "highest",
                          market.choice().key(),
                          Numbers.rounded(level),
                          advice(market, keys -> keys.extend(end == 0)))));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether nothing beyond this end is worth playing. */
  private static boolean natural(Cell cell, int firm, boolean lowest, double level) {
    if (lowest) {
      boolean priced = cell.market().choice() == Market.Choice.PRICE && cell.hasCosts();
      return level <= (priced ? cell.cost(firm) : 0);
    }
    return isCeiling(cell.market(), level);
  }

  private static boolean isCeiling(Market market, double level) {
    return Rounding.difference(level, market.ceiling()) >= 0;
  }

  private static Optional<String> offGrid(Market market, double[] nash, double[] monopoly) {
    return offGrid(market, "Nash", nash).or(() -> offGrid(market, "monopoly", monopoly));
  }

  private static Optional<String> offGrid(Market market, String concept, double[] levels) {
    for (int firm = 0; firm < levels.length; firm++) {
      double low = market.level(firm, 0);
      double high = market.level(firm, market.actions(firm) - 1);
      double slack = step(market, firm, levels[firm]) / 2;
      if (levels[firm] < low - slack || levels[firm] > high + slack) {
        return Optional.of(
            "firm %s's %s %s, %s, is off the grid, which runs from %s to %s"
                .formatted(
                    firm + 1,
                    concept,
                    market.choice().key(),
                    Numbers.rounded(levels[firm]),
                    Numbers.rounded(low),
                    Numbers.rounded(high)));
      }
    }
    return Optional.empty();
  }

  private static boolean coarse(Market market, double[] nash, double[] monopoly) {
    for (int firm = 0; firm < nash.length; firm++) {
      double gap = Math.abs(nash[firm] - monopoly[firm]);
      boolean apart =
          market.grid(firm).nearest(nash[firm]) != market.grid(firm).nearest(monopoly[firm])
              && gap >= step(market, firm, nash[firm]) / 2;
      if (apart || Double.isNaN(gap)) {
        return false;
      }
    }
    return !Arrays.equals(nash, monopoly);
  }

  /** A grid that reaches beyond both benchmarks by half the distance between them. */
  private static String suggestion(Market market, double[] nash, double[] monopoly) {
    DoubleSummaryStatistics levels =
        Stream.of(nash, monopoly)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    double span = levels.getMax() - levels.getMin();
    double margin = (span > 0 ? span : levels.getMax()) / 2;
    int decimals = margin > 0 ? 1 - (int) Math.floor(Math.log10(margin)) : 0;
    double from = round(Math.max(0, levels.getMin() - margin), decimals);
    double to = round(levels.getMax() + margin, decimals);
    return advice(market, keys -> "try " + keys.cover(from, to, SUGGESTED_ACTIONS));
  }

  /** The end of a warning, or nothing if a study cannot change the grid. */
  private static String advice(Market market, Function<GridKeys, String> words) {
    return market.gridKeys().map(keys -> "; " + words.apply(keys)).orElse("");
  }

  private static double round(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  private static double[] levels(Market market, Trade trade) {
    return IntStream.range(0, market.firms())
        .mapToDouble(firm -> market.choice().level(trade, firm))
        .toArray();
  }

  /** The width of the step that holds a level, or of the nearest one. */
  private static double step(Market market, int firm, double level) {
    int last = market.actions(firm) - 1;
    int above = Math.min(1, last);
    while (above < last && market.level(firm, above) < level) {
      above++;
    }
    return market.level(firm, above) - market.level(firm, Math.max(0, above - 1));
  }
}
