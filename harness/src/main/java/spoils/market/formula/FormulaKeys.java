package spoils.market.formula;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.MarketKeys;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Key.Shape;

/** The keys of a formula market, beside the parameters that a study names itself. */
final class FormulaKeys {
  static final Key DEMAND =
      Key.formula("demand")
          .excluding("what firms choose", "price")
          .hinting("what a firm sells is demand, under [market]", "sales", "demand_function");
  static final Key PRICE =
      Key.formula("price")
          .excluding("what firms choose", "demand")
          .hinting("the price that a firm gets is price, under [market]", "inverse_demand");
  static final Key PROFIT =
      Key.formula("profit")
          .hinting(
              "what a firm earns is profit, under [market]",
              "payoff",
              "payoffs",
              "reward",
              "utility");
  static final Key CONSUMER_SURPLUS = Key.formula("consumer_surplus");

  // A firm's profits at the benchmarks, where the search cannot find them. They change no run.
  static final Key NASH_PROFIT = benchmark("nash_profit", "Nash profit");
  static final Key MONOPOLY_PROFIT = benchmark("monopoly_profit", "Monopoly profit");

  static final Key PRICES = MarketKeys.PRICES;
  static final Key EXTENSION =
      MarketKeys.EXTENSION.excluding("the grid", "price_grid", "quantities");
  static final Key PRICE_GRID = MarketKeys.PRICE_GRID.excluding("the grid", "prices", "extension");
  static final Key QUANTITIES = MarketKeys.QUANTITIES.excluding("the grid", "extension");
  static final Key ACTIONS = Key.optional("actions", Shape.GRID, Domain.ANY);

  static final List<Key> GRIDS = List.of(PRICES, EXTENSION, PRICE_GRID, QUANTITIES, ACTIONS);

  /** The formulas, with each firm's own. */
  static final List<Key> FORMULAS =
      Stream.concat(
              Stream.of(DEMAND, PRICE, PROFIT)
                  .flatMap(
                      key ->
                          Stream.concat(
                              Stream.of(key),
                              IntStream.range(0, MarketKeys.FIRST_FIRMS).mapToObj(key::ofFirm))),
              Stream.of(CONSUMER_SURPLUS))
          .toList();

  static final List<Key> ALL =
      Stream.of(
              FORMULAS,
              GRIDS,
              List.of(
                  MarketKeys.costs(0),
                  MarketKeys.FIRMS,
                  MarketKeys.SHOCKS,
                  MarketKeys.COST_SHOCKS,
                  MarketKeys.CHANCES,
                  NASH_PROFIT,
                  MONOPOLY_PROFIT))
          .flatMap(List::stream)
          .toList();

  private FormulaKeys() {}

  private static Key benchmark(String name, String label) {
    return Key.optional(name, Shape.PER_FIRM, Domain.ANY).labelled(label).with(Key.Trait.STOPPING);
  }
}
