package spoils.study;

import java.util.List;
import spoils.kernel.Rematch;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.settings.BadSetting;
import spoils.settings.Settings;

/** Refuses keys that are each fine alone, but have no meaning together. */
final class Mixes {
  private final Learning learning;
  private final Settings given;
  private final Market market;

  private Mixes(Learning learning, Settings given, Market market) {
    this.learning = learning;
    this.given = given;
    this.market = market;
  }

  /** Throws {@link BadSetting} for a key as the study wrote it in {@code given}. */
  static void check(Learning learning, Settings given, Market market) {
    Mixes mixes = new Mixes(learning, given, market);
    mixes.checkFirms();
    if (learning.alternating()) {
      mixes.checkTurns();
    }
    mixes.checkAverage();
  }

  private void checkFirms() {
    if (market.marketPrice().isEmpty()) {
      refuse(
          "observe", "price", "only a Cournot market has one price to observe; leave the key out");
    }
    if (market.choice() == Market.Choice.ACTION) {
      String reason =
          "a payoff table's actions have no direction, so none is more aggressive; its only rule is"
              + " \"myopic\"";
      refuse("strategy", "match", reason);
      refuse("strategy", "undercut", reason);
    }
    if (learning.learners().isEmpty()) {
      throw new BadSetting(
          Learning.source(given, "strategy", market.firms() - 1).orElseThrow(),
          "every firm follows a rule, and at least one must learn; give the rule to one firm, as in"
              + " strategy_2");
    }
    if (learning.shocksSeen() && market.shocks() > Limits.LIST_LENGTH) {
      String reason =
          "firms can see at most %s different shocks, and there are %s; use fewer"
              .formatted(Limits.LIST_LENGTH, market.shocks());
      refuse("shocks_observed", "1", reason);
      refuse("shocks_observed", "2", reason);
    }
  }

  private void checkTurns() {
    if (market.firms() > 2) {
      throw new BadSetting(
          MarketKeys.MOVES.key(),
          "only two firms can move in turn, and there are %s; leave the key out, or use two firms"
              .formatted(market.firms()));
    }
    String inTurn = " has no meaning with moves = \"alternating\", where ";
    refuse("memory", "2", "2" + inTurn + "a firm sees the standing actions; use 0 or 1");
    for (String update : List.of("sarsa", "all")) {
      refuse(
          "update",
          update,
          '"' + update + '"' + inTurn + "a firm learns from its own last move; leave the key out");
    }
  }

  private void checkAverage() {
    long last = learning.averageLast();
    if (last > 0 && !learning.fixedHorizon()) {
      throw new BadSetting(
          "average_last",
          "needs horizon, so that the last periods are known; add one, or leave the key out");
    }
    if (last > learning.maxPeriods()) {
      throw new BadSetting(
          "average_last",
          "%s periods are more than the horizon of %s; lower it, or raise horizon"
              .formatted(last, learning.maxPeriods()));
    }
    if (last > 0 && learning.rematch() == Rematch.FROZEN) {
      throw new BadSetting(
          "average_last",
          "has no periods to average with rematch = \"frozen\"; leave one of the two out");
    }
  }

  /** Refuses the first firm for which a key has this value. */
  private void refuse(String key, String value, String reason) {
    for (int firm = 0; firm < market.firms(); firm++) {
      Settings own = learning.firms().get(firm);
      if (own.has(key) && own.is(key, value)) {
        throw new BadSetting(Learning.source(given, key, firm).orElseThrow(), reason);
      }
    }
  }
}
