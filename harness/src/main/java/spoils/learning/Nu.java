package spoils.learning;

import static spoils.learning.ExplorationKeys.BETA;
import static spoils.learning.ExplorationKeys.EPSILON;
import static spoils.learning.ExplorationKeys.FLOOR;
import static spoils.learning.ExplorationKeys.NU;
import static spoils.learning.SightKeys.MEMORY;
import static spoils.learning.SightKeys.OBSERVE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.settings.BadSetting;
import spoils.settings.Settings;
import spoils.text.Numbers;

/**
 * The paper's ν, for the firms of a cell: how often exploration alone is expected to visit an entry
 * of Q.
 *
 * @param seen the combinations of the values of the variables that firms see
 */
public record Nu(Market market, int seen, List<Settings> firms, boolean alternating) {
  /** The ν that a firm's β stands for, or NaN where ν has no meaning. */
  public double of(Settings firm) {
    return obstacle(firm).isPresent() || firm.number(BETA) == 0
        ? Double.NaN
        : least(firm) / -StrictMath.expm1(-(market.firms() + 1) * firm.number(BETA));
  }

  /** The β that gives a firm's ν, or a {@link BadSetting}. */
  double beta(Settings firm) {
    double nu = firm.number(NU);
    Optional<String> obstacle = obstacle(firm);
    if (obstacle.isPresent()) {
      throw new BadSetting(
          NU.name(), "has no meaning " + obstacle.get() + "; give beta in its place");
    }
    double least = least(firm);
    if (nu <= least) {
      throw new BadSetting(
          NU.name(),
          String.format(
              Locale.ROOT,
              "no beta gives %s with %d actions and memory %.0f; use a value above %.3g",
              Numbers.exact(nu),
              market.actions(0),
              firm.number(MEMORY),
              least));
    }
    return -StrictMath.log1p(-least / nu) / (market.firms() + 1);
  }

  /** The β that multiplies a firm's ν by {@code factor}. */
  public static double betaRaising(double beta, int firms, double factor) {
    return -StrictMath.log1p(StrictMath.expm1(-(firms + 1) * beta) / factor) / (firms + 1);
  }

  /** The ν of two firms that remember one period. */
  public static double ofDuopoly(int actions, double beta) {
    return least(2, actions, 1) / -StrictMath.expm1(-3 * beta);
  }

  private Optional<String> obstacle(Settings firm) {
    if (market.firms() > StageGame.MAX_TABLE_FIRMS) {
      return Optional.of("with more than " + StageGame.MAX_TABLE_FIRMS + " firms");
    }
    if (!firms.stream()
        .allMatch(each -> each.is(LearningKeys.STRATEGY, QLearningKeys.STRATEGY.name()))) {
      return Optional.of("when a firm follows a rule, or is otherwise no Q-learner");
    }
    if (alternating) {
      return Optional.of("when firms move in turn");
    }
    if (firm.has(SightKeys.SIGNAL) || (firm.has(OBSERVE) && !firm.is(OBSERVE, "actions"))) {
      return Optional.of(
          firm.is(OBSERVE, "price")
              ? "when only the price is observed"
              : "unless all actions are observed");
    }
    if (SightKeys.shocks(firm) > 0) {
      return Optional.of("when shocks are observed");
    }
    if (FLOOR.actsIn(firm)) {
      return Optional.of("when exploration has a floor, and so never ends");
    }
    if (!firm.has(EPSILON) || firm.number(EPSILON) != 1) {
      return Optional.of("unless exploration starts from epsilon = 1");
    }
    return Arrays.stream(market.actions()).distinct().count() > 1
        ? Optional.of("when firms have different numbers of actions")
        : Optional.empty();
  }

  private double least(Settings firm) {
    return least(market.firms(), market.actions(0), firm.number(MEMORY)) / seen;
  }

  private static double least(int firms, int actions, double memory) {
    return StrictMath.pow(actions - 1, firms) / StrictMath.pow(actions, firms * memory + firms + 1);
  }
}
