package spoils.learning;

import java.util.List;
import java.util.stream.Stream;
import spoils.kernel.Agent;
import spoils.kernel.Rule;
import spoils.market.Market;
import spoils.market.Variables;
import spoils.market.rules.Marketplace;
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
              Strategies::checkMyopic),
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

  private static void checkMyopic(Settings own, Marketplace place) {
    SightKeys.check(own, place);
    for (Variables.Variable variable : place.variables().moving()) {
      if (!variable.seen()) {
        throw new BadSetting(
            "strategy",
            "a myopic firm's best response needs the whole state, and it does not see %s; let firms see it, or use another rule"
                .formatted(variable.name()));
      }
    }
  }

  private static void checkDirection(Settings own, Marketplace place) {
    if (place.market().choice() == Market.Choice.ACTION) {
      throw new BadSetting(
          "strategy",
          "the actions of a payoff table or a game in x have no direction, so none is more"
              + " aggressive; the only rule there is \"myopic\"");
    }
  }
}
