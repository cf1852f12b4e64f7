package spoils.market.rules;

import java.util.List;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.Shocks;
import spoils.market.Variables;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;

/** All that a formula about a period can name. */
record Scope(MarketType type, Settings settings, Market market, Variables variables) {
  /** The keys under {@code [parameters]} that are set. */
  List<Key> parameters() {
    return type.keys().stream()
        .filter(key -> key.is(Key.Trait.PARAMETER) && settings.has(key))
        .toList();
  }

  /** None for a payoff table. */
  List<Double> costs() {
    return settings.has(MarketType.COSTS) ? settings.numbers(MarketType.COSTS) : List.of();
  }

  Shocks shocks() {
    return new Shocks(
        added(MarketKeys.SHOCKS, market.shockGrid().levels()),
        added(MarketKeys.COST_SHOCKS, List.of(0.0)),
        market.chances());
  }

  /** What the market's shocks add by one key. A list that the market ignores adds none. */
  private List<Double> added(Key key, List<Double> otherwise) {
    return market.whyIdle(key.name()).isPresent()
        ? List.of(0.0)
        : settings.find(key).map(Value::numbers).orElse(otherwise);
  }
}
