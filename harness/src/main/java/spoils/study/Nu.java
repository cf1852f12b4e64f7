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

  /** The ν of a firm, or NaN where ν has no meaning. */
  static double of(Market market, Learning learning, int index) {
    Settings firm = learning.firms().get(index);
    return obstacle(market, learning, firm).isPresent() || firm.number("beta") == 0
        ? Double.NaN
        : leastNu(market, firm) / -StrictMath.expm1(-(market.firms() + 1) * firm.number("beta"));
  }

  /** The β that gives a firm's ν, or a {@link BadSetting} of {@code key}. */
  static double beta(String key, Market market, Learning learning, int index) {
    Settings firm = learning.firms().get(index);
    double nu = firm.number("nu");
    Optional<String> obstacle = obstacle(market, learning, firm);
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

  /** The β that multiplies a firm's ν by {@code factor}. */
  static double betaRaising(double beta, int firms, double factor) {
    return -StrictMath.log1p(StrictMath.expm1(-(firms + 1) * beta) / factor) / (firms + 1);
  }

  /** The ν of two firms that remember one period. */
  static double ofDuopoly(int actions, double beta) {
    return leastNu(2, actions, 1) / -StrictMath.expm1(-3 * beta);
  }

  private static Optional<String> obstacle(Market market, Learning learning, Settings firm) {
    if (learning.learners().size() < market.firms()) {
      return Optional.of("when a firm follows a rule, and so never explores");
    }
    if (learning.alternating()) {
      return Optional.of("when firms move in turn");
    }
    if (!firm.is("observe", "actions")) {
      return Optional.of(
          firm.is("observe", "price")
              ? "when only the price is observed"
              : "unless all actions are observed");
    }
    if (firm.has("shocks_observed") && firm.number("shocks_observed") > 0) {
      return Optional.of("when shocks are observed");
    }
    if (firm.has("epsilon_floor") && firm.number("epsilon_floor") > 0) {
      return Optional.of("when exploration has a floor, and so never ends");
    }
    if (!firm.has("epsilon") || firm.number("epsilon") != 1) {
      return Optional.of("unless exploration starts from epsilon = 1");
    }
    return Arrays.stream(market.actions()).distinct().count() > 1
        ? Optional.of("when firms have different numbers of actions")
        : Optional.empty();
  }

  private static double leastNu(Market market, Settings firm) {
    return leastNu(market.firms(), market.actions(0), firm.number("memory"));
  }

  private static double leastNu(int firms, int actions, double memory) {
    return StrictMath.pow(actions - 1, firms) / StrictMath.pow(actions, firms * memory + firms + 1);
  }
}
