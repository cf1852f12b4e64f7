package spoils.study;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spoils.market.MarketType;
import spoils.settings.Parameter;
import spoils.settings.Settings;

/**
 * Which of a cell's learning keys have an effect, by their names as the study wrote them. A key
 * that reaches no firm, as each has its own value, is in neither group.
 *
 * @param acting the keys that have an effect for some firm
 * @param idle the keys that reach a firm but have an effect for none, each with the reason
 */
public record KeyEffects(Set<String> acting, Map<String, String> idle) {
  public static KeyEffects of(MarketType type, Settings given, int firms) {
    List<Parameter> declared = LearningKeys.declared(type);
    Set<String> acting = new HashSet<>();
    Map<String, String> idle = new LinkedHashMap<>();
    for (int firm = 0; firm < firms; firm++) {
      Settings written = Learning.written(declared, given, firm);
      for (Parameter key : declared) {
        Optional<String> source = Learning.source(given, key.key(), firm);
        if (key.appliesIn(written)) {
          source.ifPresent(acting::add);
        } else {
          source.ifPresent(name -> idle.put(name, key.condition().orElseThrow().otherwise()));
        }
      }
    }
    idle.keySet().removeAll(acting);
    return new KeyEffects(acting, idle);
  }
}
