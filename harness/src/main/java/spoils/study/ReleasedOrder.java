package spoils.study;

import java.util.List;
import java.util.Map;
import java.util.Set;
import spoils.market.MarketType;
import spoils.settings.Key;

/**
 * What the releases put first, in identities, sweeps and CSV files. Seeds and users' scripts depend
 * on it, so nothing here ever changes. A new key, firm or measure needs no entry: whatever is not
 * listed comes after.
 */
public final class ReleasedOrder {
  /** The firms whose columns come first. */
  public static final int FIRMS = 2;

  /** The measures of {@code runs.csv}. */
  public static final List<String> RUN_MEASURES =
      words(
          """
          periods cycle_length quantity_1 quantity_2 profit_1 profit_2 price_1 price_2
          consumer_surplus_per_period profit_gain profit_gain_1 profit_gain_2
          value_left_1 value_left_2 punishment_length_1 punishment_length_2
          share_returns_1 share_returns_2
          share_equilibrium_on_path share_best_response
          """);

  /** The measures of {@code cells.csv}. */
  public static final List<String> CELL_MEASURES =
      words(
          """
          periods cycle_length quantity_1 quantity_2 price_1 price_2 profit_1 profit_2
          consumer_surplus_per_period profit_gain profit_gain_1 profit_gain_2 profit_gain_firm_mean
          value_left_1 value_left_2 punishment_length_1 punishment_length_2
          quantity_neither_deviates quantity_some_deviate
          quantity_neither_deviates_q quantity_some_deviate_q
          share_converged share_cycle_1 share_cycle_2 share_cycle_3_or_more
          share_neither_deviates share_only_1_deviates share_only_2_deviates share_both_deviate
          share_neither_deviates_q share_only_1_deviates_q
          share_only_2_deviates_q share_both_deviate_q
          share_equilibrium_on_path share_best_response share_returns_1 share_returns_2
          """);

  private static final Map<String, Set<String>> MARKET_KEYS =
      Map.of(
          "cournot", Set.of("intercept", "slope", "quantities", "costs"),
          "logit", Set.of("quality", "outside", "mu", "prices", "extension", "costs"));
  private static final Set<String> KEYS_OF_EACH_FIRM = Set.of("alpha", "beta", "nu", "delta");
  private static final Set<String> SHARED_KEYS =
      Set.of("memory", "initial_q", "stable_periods", "max_periods");

  /** The keys that the second release added. Their columns follow the first one's. */
  private static final Map<String, Set<String>> SECOND_MARKET_KEYS =
      Map.of(
          "cournot", Set.of("firms", "shocks"),
          "logit", Set.of("firms", "shocks", "price_grid"),
          "bertrand", Set.of("buyers", "reserve", "price_grid", "costs", "firms"),
          "table", Set.of("file"));

  private static final Set<String> SECOND_KEYS_OF_EACH_FIRM =
      Set.of(
          "alpha",
          "beta",
          "nu",
          "delta",
          "initial_q",
          "initial_low",
          "initial_high",
          "exploration",
          "epsilon",
          "temperature",
          "update");
  private static final Set<String> SECOND_SHARED_KEYS = Set.of("observe", "horizon", "rematch");

  private ReleasedOrder() {}

  /** Whether a release had columns for a market's key. */
  public static boolean released(MarketType market, Key key) {
    return leads(market, key)
        || SECOND_MARKET_KEYS.getOrDefault(market.name(), Set.of()).contains(key.name());
  }

  /** Whether a release had a column for one firm's value of a learning key. */
  public static boolean released(Key key, int firm) {
    return firm < leadingFirms(key)
        || SECOND_KEYS_OF_EACH_FIRM.contains(key.name())
        || (firm == 0 && SECOND_SHARED_KEYS.contains(key.name()));
  }

  /** Whether a market's key comes first. */
  public static boolean leads(MarketType market, Key key) {
    return MARKET_KEYS.getOrDefault(market.name(), Set.of()).contains(key.name());
  }

  /** For how many firms a learning key comes first: two, one for a shared key, or none. */
  public static int leadingFirms(Key key) {
    return KEYS_OF_EACH_FIRM.contains(key.name())
        ? FIRMS
        : SHARED_KEYS.contains(key.name()) ? 1 : 0;
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }
}
