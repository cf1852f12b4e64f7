package spoils.market.formula;

import static spoils.market.formula.FormulaKeys.DEMAND;
import static spoils.market.formula.FormulaKeys.PRICE;
import static spoils.market.formula.FormulaKeys.PROFIT;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.formula.Formula;
import spoils.market.Market.Choice;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.StateKeys;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.Numbers;

/** What a market's settings define, by the names that formulas use. */
final class Definitions {
  private static final Formula USUAL_PROFIT = Formula.parse("(p - c) * q");
  private static final Formula SALES = Formula.parse(DEMAND.name());
  private static final Formula PRICE_PAID = Formula.parse(PRICE.name());

  private final Choice choice;
  private final Map<String, Formula> formulas = new HashMap<>();

  /** The setting behind each name that the study defines. */
  private final Map<String, String> keys = new HashMap<>();

  /** The formulas of the rule and of the variables. */
  private final List<Formula> rules = new ArrayList<>();

  private final Map<String, Double> numbers = new LinkedHashMap<>();

  /**
   * Throws {@link BadSetting} if they do not say what firms choose, or define a name that is taken.
   */
  Definitions(Settings settings) {
    choice = choice(settings);
    switch (choice) {
      case PRICE -> formulas.putAll(Map.of("q", SALES, PROFIT.name(), USUAL_PROFIT));
      case QUANTITY -> formulas.putAll(Map.of("p", PRICE_PAID, PROFIT.name(), USUAL_PROFIT));
      case ACTION -> {}
    }
    settings
        .values()
        .forEach(
            (key, value) -> {
              if (isRule(key)) {
                if (value instanceof Value.Parsed) {
                  rules.add(value.formula());
                }
              } else if (isFormula(key)) {
                define(key, key, value);
              } else if (Key.named(FormulaMarket.TYPE.keys(), key).isEmpty()) {
                refuseIfTaken(key);
                define(Key.parameterOf(key), key, value);
              }
            });
  }

  private static boolean isRule(String key) {
    return Key.withoutSuffix(key).equals(MarketKeys.PLAYED.name())
        || !StateKeys.variablesOf(List.of(key)).isEmpty();
  }

  /** Whether it is one of the market's formulas, or any firm's own. */
  private static boolean isFormula(String key) {
    String first = Key.firmOf(key) < 0 ? key : Key.suffixed(Key.withoutSuffix(key), 0);
    return Key.named(FormulaKeys.FORMULAS, first).isPresent();
  }

  private static Choice choice(Settings settings) {
    boolean demand = hasForAnyFirm(settings, DEMAND);
    boolean price = hasForAnyFirm(settings, PRICE);
    if (demand && price) {
      throw new BadSetting(
          PRICE.name(),
          "with demand firms set prices, and with price they set quantities; keep one of the two");
    }
    if (!demand && !price && !hasForAnyFirm(settings, PROFIT)) {
      throw new BadSetting(
          DEMAND.name(),
          "is missing; write demand = \"…\" if firms set a price p, price = \"…\" if they set a"
              + " quantity q, or profit = \"…\" for a game in x");
    }
    return demand ? Choice.PRICE : price ? Choice.QUANTITY : Choice.ACTION;
  }

  private static boolean hasForAnyFirm(Settings settings, Key key) {
    return settings.has(key)
        || IntStream.range(0, (int) settings.number(MarketKeys.FIRMS))
            .anyMatch(firm -> settings.has(Key.suffixed(key.name(), firm)));
  }

  private void refuseIfTaken(String key) {
    String name = Key.withoutSuffix(Key.parameterOf(key));
    String meaning =
        switch (name) {
          case "c" -> "the firm's cost; set that with " + MarketType.COSTS + " under [market]";
          case "n" -> "the number of firms; set that with firms under [market]";
          case "shock" -> "this period's shock; list those with shocks under [market]";
          case "firm" -> "the firm's number; choose another name";
          case "p", "q" ->
              choice == Choice.ACTION ? "" : "the firm's price or quantity; choose another name";
          case "x" -> choice == Choice.ACTION ? "the firm's action; choose another name" : "";
          default ->
              Key.named(FormulaKeys.FORMULAS, name).isPresent()
                  ? "a formula of the market; move it under [market]"
                  : "";
        };
    if (!meaning.isEmpty()) {
      throw new BadSetting(key, name + " is " + meaning);
    }
  }

  private void define(String name, String key, Value value) {
    keys.put(name, key);
    formulas.put(name, value.formula());
    if (value instanceof Value.Numeric) {
      numbers.put(name, value.numbers().getFirst());
    }
  }

  Choice choice() {
    return choice;
  }

  /** The names, without suffixes, that the rule and the variables use, through parameters too. */
  Set<String> namedByRules() {
    Set<String> names = new HashSet<>();
    Deque<Formula> open = new ArrayDeque<>(rules);
    while (!open.isEmpty()) {
      for (String name : open.pop().names().map(Key::withoutSuffix).toList()) {
        if (names.add(name)) {
          formulas.entrySet().stream()
              .filter(defined -> Key.withoutSuffix(defined.getKey()).equals(name))
              .forEach(defined -> open.push(defined.getValue()));
        }
      }
    }
    return names;
  }

  Map<String, Formula> formulas() {
    return formulas;
  }

  /**
   * The setting to blame for a name. One that the study does not define leads to its main formula.
   */
  String keyOf(String name) {
    String main =
        choice == Choice.PRICE
            ? DEMAND.name()
            : choice == Choice.QUANTITY ? PRICE.name() : PROFIT.name();
    return keys.getOrDefault(name, main);
  }

  /** The setting that gives a firm one of the market's formulas. */
  String keyOf(Key formula, int firm) {
    return keys.getOrDefault(Key.suffixed(formula.name(), firm), keyOf(formula.name()));
  }

  /** The settings that define none of the names that are {@code read}. */
  Set<String> unread(Set<String> read) {
    return keys.keySet().stream()
        .filter(name -> !read.contains(name))
        .map(this::keyOf)
        .collect(Collectors.toSet());
  }

  /** ", with g = 0.5, t = 1" for a message, or nothing if no parameter is a number. */
  String withNumbers() {
    return numbers.isEmpty()
        ? ""
        : numbers.entrySet().stream()
            .map(each -> each.getKey() + " = " + Numbers.exact(each.getValue()))
            .collect(Collectors.joining(", ", ", with ", ""));
  }
}
