package spoils.market.rules;

import java.util.List;
import spoils.formula.Formula;

/**
 * What a firm remembers of a period: a value of each formula, or with none the actions that its
 * other keys name.
 *
 * @param key the one that asks for it
 */
public record Signal(String key, List<Formula> formulas) {
  public static final Signal NONE = new Signal("", List.of());
}
