package spoils.study;

import java.util.Locale;
import spoils.market.Market;
import spoils.settings.BadSetting;
import spoils.text.Numbers;

/** The paper's ν: how often exploration alone is expected to visit an entry of Q. */
final class Exploration {
  private Exploration() {}

  static double nu(double beta, Market market, int memory) {
    return leastNu(market, memory) / -StrictMath.expm1(-3 * beta);
  }

  /** The β that gives {@code nu}, or a {@link BadSetting} of {@code key}. */
  static double beta(String key, double nu, Market market, int memory) {
    double least = leastNu(market, memory);
    if (nu <= least) {
      throw new BadSetting(
          key,
          String.format(
              Locale.ROOT,
              "no beta gives %s with %d actions and memory %d; use a value above %.3g",
              Numbers.exact(nu),
              market.actions(),
              memory,
              least));
    }
    return -StrictMath.log1p(-least / nu) / 3;
  }

  private static double leastNu(Market market, int memory) {
    int actions = market.actions();
    return (actions - 1.0) * (actions - 1.0) / StrictMath.pow(actions, 2 * memory + 3);
  }
}
