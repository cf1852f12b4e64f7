package spoils.learning;

import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.Agent;
import spoils.kernel.Rule;
import spoils.market.Market;
import spoils.settings.BadSetting;
import spoils.settings.Settings;

/** The strategies that a study can name. */
public final class Strategies {
  /** The default comes first. */
  public static final List<Strategy> ALL =
      List.of(
          QLearningKeys.STRATEGY,
          new Strategy(
              "myopic",
              "plays its static best response to the last period",
              List.of(SightKeys.SHOCKS_OBSERVED),
              (own, _) -> Agent.following(Rule.MYOPIC, SightKeys.shocks(own) > 0),
              SightKeys::check),
          new Strategy(
              "match",
              "matches its most aggressive rival",
              List.of(),
              (_, market) -> follower(market, 0),
              Strategies::checkDirection),
          new Strategy(
              "undercut",
              "goes one step beyond its most aggressive rival",
              List.of(),
              (_, market) -> follower(market, 1),
              Strategies::checkDirection));

  private Strategies() {}

  /**
   * A firm that plays so many steps beyond the highest quantity, or lowest price, of its rivals.
   */
  private static Agent follower(Market market, int steps) {
    int aggressive = market.choice() == Market.Choice.QUANTITY ? 1 : -1;
    Rule rule =
        (_, firm, _, last) -> {
          double level =
              aggressive
                  * IntStream.range(0, last.length)
                      .filter(rival -> rival != firm)
                      .mapToDouble(rival -> aggressive * market.level(rival, last[rival]))
                      .max()
                      .orElseThrow();
          return Math.clamp(
              market.grid(firm).nearest(level) + (long) aggressive * steps,
              0,
              market.actions(firm) - 1);
        };
    return Agent.following(rule, false);
  }

  private static void checkDirection(Settings own, Market market) {
    if (market.choice() == Market.Choice.ACTION) {
      throw new BadSetting(
          "strategy",
          "the actions of a payoff table or a game in x have no direction, so none is more"
              + " aggressive; the only rule there is \"myopic\"");
    }
  }
}
