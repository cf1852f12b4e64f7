package spoils.study;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import spoils.market.Market;
import spoils.settings.BadSetting;
import spoils.settings.Settings;
import spoils.text.Numbers;

/** The paper's ν: how often exploration alone is expected to visit an entry of Q. */
final class Nu {
  private Nu() {}

  /** The ν of a firm with these settings, or NaN where ν has no meaning. */
  static double of(Market market, Settings firm) {
    return obstacle(market, firm).isPresent()
        ? Double.NaN
        : leastNu(market, firm) / -StrictMath.expm1(-(market.firms() + 1) * firm.number("beta"));
  }

  /** The β that gives {@code nu}, or a {@link BadSetting} of {@code key}. */
  static double beta(String key, double nu, Market market, Settings firm) {
    Optional<String> obstacle = obstacle(market, firm);
    if (obstacle.isPresent()) {
      throw new BadSetting(key, "has no meaning " + obstacle.get() + "; give beta in its place");
    }
    double least = leastNu(market, firm);
    if (nu <= least) {
      throw new BadSetting(
          key,
          String.format(
              Locale.ROOT,
              "no beta gives %s with %d actions and memory %.0f; use a value above %.3g",
              Numbers.exact(nu),
              market.actions(0),
              firm.number("memory"),
              least));
    }
    return -StrictMath.log1p(-least / nu) / (market.firms() + 1);
  }

  private static Optional<String> obstacle(Market market, Settings firm) {
    if (firm.get("observe").text().equals("price")) {
      return Optional.of("when only the price is observed");
    }
    if (!firm.has("epsilon") || firm.number("epsilon") != 1) {
      return Optional.of("unless exploration starts from epsilon = 1");
    }
    return Arrays.stream(market.actions()).distinct().count() > 1
        ? Optional.of("when firms have different numbers of actions")
        : Optional.empty();
  }

  private static double leastNu(Market market, Settings firm) {
    int actions = market.actions(0);
    int firms = market.firms();
    return StrictMath.pow(actions - 1, firms)
        / StrictMath.pow(actions, firms * firm.number("memory") + firms + 1);
  }
}
