package spoils.study;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * Which of a cell's keys have an effect, by their names as the study wrote them. A learning key
 * that reaches no firm, as each has its own value, is in neither group. Nor is a key of the market
 * that always has an effect.
 *
 * @param acting the keys that have an effect for some firm
 * @param idle the keys that reach a firm but have an effect for none, each with the reason
 */
public record KeyEffects(Set<String> acting, Map<String, String> idle) {
  static final String WITHOUT_SHOCKS = "in a market with no shocks; add some, or leave the key out";

  public static KeyEffects of(
      MarketType type, Settings marketSettings, Market market, Settings given) {
    List<Key> declared = LearningKeys.declared(type);
    Set<String> acting = new HashSet<>();
    Map<String, String> idle = new LinkedHashMap<>();
    for (int firm = 0; firm < market.firms(); firm++) {
      Settings context = context(Learning.written(declared, given, firm), market);
      for (Key key : declared) {
        Optional<String> reason = key.whyIdle(context);
        Learning.source(given, key.name(), firm)
            .ifPresent(
                name -> reason.ifPresentOrElse(why -> idle.put(name, why), () -> acting.add(name)));
      }
    }
    String persistence = MarketKeys.PERSISTENCE.name();
    if (marketSettings.has(persistence) && market.shocks() > 1) {
      acting.add(persistence);
    } else if (marketSettings.has(persistence)) {
      idle.put(persistence, WITHOUT_SHOCKS);
    }
    idle.keySet().removeAll(acting);
    return new KeyEffects(acting, idle);
  }

  /** What the conditions of a firm's keys are judged by. */
  static Settings context(Settings firm, Market market) {
    return firm.with(LearningKeys.SHOCK_COUNT, Value.of(market.shocks()));
  }
}
