package spoils.study;

import spoils.market.Market;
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
    new Mixes(learning, given, market).checkFirms();
  }

  private void checkFirms() {
    if (market.priceSignal().isEmpty()) {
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
    if (learning.shocksSeen() && market.shocks() > Limits.LIST_LENGTH) {
      String reason =
          "firms can see at most %s different shocks, and there are %s; use fewer"
              .formatted(Limits.LIST_LENGTH, market.shocks());
      refuse("shocks_observed", "1", reason);
      refuse("shocks_observed", "2", reason);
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
