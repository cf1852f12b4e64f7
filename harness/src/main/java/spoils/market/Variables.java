package spoils.market;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import spoils.formula.Formula;
import spoils.kernel.Dynamics;
import spoils.kernel.Situation;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.text.Numbers;

/** A market's variables, in the order of the digits of {@link Situation#variables}. */
public record Variables(List<Variable> all) {
  private static final Set<String> TAKEN =
      Set.of("p q x c n firm shock price demand profit consumer_surplus".split(" "));

  /**
   * One {@code [state.NAME]}.
   *
   * @param step what a situation's number gains for each place among its values
   */
  public record Variable(String name, Grid values, Formula next, boolean seen, int step) {
    public String valuesKey() {
      return StateKeys.name(name, StateKeys.VALUES);
    }

    public String nextKey() {
      return StateKeys.name(name, StateKeys.NEXT);
    }

    /** Its place among its values. */
    public int place(int variables) {
      return variables / step % values.size();
    }

    public double value(int variables) {
      return values.levels().get(place(variables));
    }
  }

  /**
   * Throws {@link BadSetting} if one lacks a key or has a name that is taken, or if all are too
   * many.
   */
  public static Variables in(Settings settings) {
    List<String> names = StateKeys.variablesOf(settings.values().keySet());
    names.forEach(name -> check(name, settings));
    checkSize(names, settings);
    List<Variable> all = new ArrayList<>();
    int step = 1;
    for (String name : names.reversed()) {
      String seen = StateKeys.name(name, StateKeys.SEEN);
      all.addFirst(
          new Variable(
              name,
              Grid.of(values(name, settings)),
              settings.get(StateKeys.name(name, StateKeys.NEXT)).formula(),
              !settings.has(seen) || settings.get(seen).text().equals("true"),
              step));
      step *= all.getFirst().values().size();
    }
    return new Variables(List.copyOf(all));
  }

  private static List<Double> values(String name, Settings settings) {
    return settings.numbers(StateKeys.name(name, StateKeys.VALUES));
  }

  private static void check(String name, Settings settings) {
    String values = StateKeys.name(name, StateKeys.VALUES);
    String next = StateKeys.name(name, StateKeys.NEXT);
    if (!settings.has(values)) {
      throw new BadSetting(
          values, "is missing; list what %s can be, as values = [0, 1]".formatted(name));
    }
    if (!settings.has(next)) {
      throw new BadSetting(
          next,
          "is missing; write a formula for what %1$s is in the next period, as next = \"1 - %1$s\""
              .formatted(name));
    }
    if (TAKEN.contains(Key.withoutSuffix(name))) {
      throw taken(name);
    }
  }

  private static boolean isNamed(String parameter, String plain) {
    return Key.withoutSuffix(Key.parameterOf(parameter)).equals(plain);
  }

  /** Throws {@link BadSetting} if one of these parameters has the name of a variable. */
  public void checkAgainst(List<String> parameters) {
    for (Variable variable : all) {
      if (parameters.stream().anyMatch(key -> isNamed(key, Key.withoutSuffix(variable.name())))) {
        throw taken(variable.name());
      }
    }
  }

  private static BadSetting taken(String name) {
    return new BadSetting(
        StateKeys.name(name, StateKeys.VALUES),
        "%s has a meaning in formulas already; choose another name for the variable"
            .formatted(Key.withoutSuffix(name)));
  }

  private static void checkSize(List<String> names, Settings settings) {
    Comparator<String> bySize = Comparator.comparingInt(name -> values(name, settings).size());
    double count =
        names.stream()
            .mapToDouble(name -> values(name, settings).size())
            .reduce(1, (a, b) -> a * b);
    if (count > Dynamics.MAX_VALUES) {
      throw new BadSetting(
          StateKeys.name(Collections.max(names, bySize), StateKeys.VALUES),
          "the values of %s make too many states, over %s; give them fewer"
              .formatted(
                  names.stream()
                      .map(name -> name + " (" + values(name, settings).size() + ")")
                      .collect(Collectors.joining(" × ")),
                  Numbers.fixed(Dynamics.MAX_VALUES, 0)));
    }
  }

  /** The one that a key belongs to. */
  public Variable of(String key) {
    List<String> name = StateKeys.variablesOf(List.of(key));
    return all.stream().filter(each -> name.contains(each.name())).findFirst().orElseThrow();
  }

  /** The combinations of all their values. */
  public int count() {
    return all.isEmpty() ? 1 : all.getFirst().step() * all.getFirst().values().size();
  }

  /** Those that have several values. */
  public List<Variable> moving() {
    return all.stream().filter(each -> each.values().size() > 1).toList();
  }

  /** Those of them that firms see. */
  public List<Variable> seen() {
    return moving().stream().filter(Variable::seen).toList();
  }

  /** The combinations of the values of those. */
  public int countSeen() {
    return seen().stream().mapToInt(each -> each.values().size()).reduce(1, Math::multiplyExact);
  }
}
