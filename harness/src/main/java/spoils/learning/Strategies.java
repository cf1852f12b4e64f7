package spoils.learning;

import java.util.List;
import java.util.stream.Stream;
import spoils.kernel.Agent;
import spoils.kernel.Rule;
import spoils.market.Market;
import spoils.settings.BadSetting;
import spoils.settings.Settings;

/** The strategies that a study can name. */
public final class Strategies {
  private static final List<Strategy> WITH_POLICIES =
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
              (_, market) -> Agent.following(new Follower(market, 0), false),
              Strategies::checkDirection),
          new Strategy(
              "undercut",
              "goes one step beyond its most aggressive rival",
              List.of(),
              (_, market) -> Agent.following(new Follower(market, 1), false),
              Strategies::checkDirection));

  /** The default comes first. */
  public static final List<Strategy> ALL =
      Stream.concat(WITH_POLICIES.stream(), StatelessKeys.ALL.stream()).toList();

  private Strategies() {}

  private static void checkDirection(Settings own, Market market) {
    if (market.choice() == Market.Choice.ACTION) {
      throw new BadSetting(
          "strategy",
          "the actions of a payoff table or a game in x have no direction, so none is more"
              + " aggressive; the only rule there is \"myopic\"");
    }
  }
}
