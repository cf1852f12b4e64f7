package spoils.learning;

import java.util.List;
import java.util.OptionalInt;
import spoils.kernel.Agent;
import spoils.kernel.Algorithm;
import spoils.kernel.Observation;
import spoils.market.Market;
import spoils.market.rules.Marketplace;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Settings;

/** The keys that say what a firm sees when it chooses. */
public final class SightKeys {
  public static final Key MEMORY =
      Key.number("memory", Domain.whole(0, 2), 1)
          .described(own -> "memory " + own.word(SightKeys.MEMORY));

  public static final Key OBSERVE =
      Key.word("observe", List.of("actions", "price", "rivals", "own"), "actions")
          .labelled("What firms observe")
          .excluding("what a firm remembers", "signal")
          .seedsOnlyIf(own -> own.number(MEMORY) == 0, "with memory = 0")
          .described(SightKeys::observed);

  public static final Key SIGNAL =
      Key.formulas("signal")
          .labelled("What firms remember")
          .excluding("what a firm remembers", "observe")
          .hinting(
              "what a firm remembers of a period is signal, under [learning]",
              "signals",
              "observation",
              "features")
          .onlyIf(
              own -> own.number(MEMORY) > 0,
              "with memory = 0; raise the memory, or leave the key out")
          .described(own -> "a firm remembers " + own.word(SightKeys.SIGNAL));

  public static final Key SHOCKS_OBSERVED =
      Key.number("shocks_observed", Domain.whole(0, 2), 0)
          .with(Key.Trait.NEEDS_SHOCKS)
          .described(
              own ->
                  List.of("", "the shock is seen", "this shock and the last are seen")
                      .get(shocks(own)));

  private static final int MOST_SHOCKS_SEEN = 100;

  private SightKeys() {}

  /** A firm of a strategy that has all these keys. */
  static Agent agent(Algorithm algorithm, Settings own) {
    Observation observes =
        switch (own.word(OBSERVE)) {
          case "price" -> Observation.SIGNAL;
          case "rivals" -> Observation.RIVALS;
          case "own" -> Observation.OWN;
          default -> own.has(SIGNAL) ? Observation.SIGNAL : Observation.ACTIONS;
        };
    return new Agent(algorithm, OptionalInt.of((int) own.number(MEMORY)), observes, shocks(own));
  }

  static int shocks(Settings own) {
    return own.has(SHOCKS_OBSERVED) ? (int) own.number(SHOCKS_OBSERVED) : 0;
  }

  static void check(Settings own, Marketplace place) {
    Market market = place.market();
    if (own.has(SIGNAL) && !place.type().takesRules()) {
      throw new BadSetting(
          SIGNAL.name(), "a payoff table takes no formulas; use observe, or write the game as one");
    }
    if (own.is(OBSERVE, "price") && market.priceSignal().isEmpty()) {
      throw new BadSetting(
          OBSERVE.name(), "only a Cournot market has one price to observe; leave the key out");
    }
    if (shocks(own) > 0 && market.shocks() > MOST_SHOCKS_SEEN) {
      throw new BadSetting(
          SHOCKS_OBSERVED.name(),
          "firms can see at most %s different shocks, and there are %s; use fewer"
              .formatted(MOST_SHOCKS_SEEN, market.shocks()));
    }
  }

  private static String observed(Settings own) {
    return switch (own.word(OBSERVE)) {
      case "price" -> "only the market price is observed";
      case "rivals" -> "only rivals' actions are observed";
      case "own" -> "only its own actions are observed";
      default -> "";
    };
  }
}
