package spoils.market;

import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.settings.Key.Shape;

/**
 * The keys of the variables that a study names, each under {@code [state.NAME]}. They join those of
 * its market, as {@code state.NAME.values} and so on.
 */
public final class StateKeys {
  public static final String TABLE = "state";
  public static final String VALUES = "values";
  public static final String NEXT = "next";
  public static final String SEEN = "seen";
  public static final List<String> FIELDS = List.of(VALUES, NEXT, SEEN);

  private static final Pattern KEY = Pattern.compile(TABLE + "\\.([^.]+)\\.\\w+");

  private StateKeys() {}

  /** The name of one of a variable's keys. */
  public static String name(String variable, String field) {
    return TABLE + "." + variable + "." + field;
  }

  /** The variables that some keys belong to. Their order is that of the digits of a state. */
  public static List<String> variablesOf(Collection<String> keys) {
    return keys.stream()
        .filter(key -> key.startsWith(TABLE))
        .map(KEY::matcher)
        .filter(Matcher::matches)
        .map(key -> key.group(1))
        .distinct()
        .sorted()
        .toList();
  }

  /** The type with all keys of each variable that one of these keys belongs to. */
  public static MarketType declare(MarketType type, Collection<String> keys) {
    List<Key> added = variablesOf(keys).stream().flatMap(each -> of(each).stream()).toList();
    return added.isEmpty() ? type : type.with(added);
  }

  private static List<Key> of(String variable) {
    return List.of(
            Key.optional(name(variable, VALUES), Shape.GRID, Domain.ANY)
                .labelled("Values of " + variable),
            Key.formula(name(variable, NEXT)).labelled("Next " + variable),
            Key.optional(name(variable, SEEN), Shape.WORD, Domain.words(List.of("true", "false")))
                .labelled("Firms see " + variable)
                .neutralIf(value -> value.text().equals("true")))
        .stream()
        .map(key -> key.with(Key.Trait.STATE))
        .toList();
  }
}
