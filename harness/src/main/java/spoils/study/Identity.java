package spoils.study;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import spoils.settings.Parameter;
import spoils.settings.Parameter.Trait;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * A cell as text, from which its seeds and its place in stored results follow.
 *
 * <p>The keys of format 1 come first, in the form that they had there. Every later key follows as
 * {@code key=value}, but only while it is off its neutral value. So a new key changes no old cell,
 * and cannot be forgotten in a new one.
 */
final class Identity {
  private Identity() {}

  /** Everything that decides how a run goes, but not when it ends. */
  static String dynamics(Cell cell) {
    StringBuilder text = new StringBuilder(cell.type().name());
    for (Parameter key : sorted(cell.type().parameters())) {
      if (key.is(Trait.ORIGINAL) && cell.has(key.key())) {
        text.append(' ').append(key.key()).append('=').append(exact(cell.setting(key.key())));
      }
    }
    Learning learning = cell.learning();
    for (Settings firm : learning.firms()) {
      text.append(' ')
          .append(exact(Value.of(firm.number("alpha"), firm.number("beta"), firm.number("delta"))));
    }
    text.append(' ').append(learning.memory());
    List<String> starts =
        learning.firms().stream().map(firm -> firm.get("initial_q").text()).toList();
    text.append(' ')
        .append(Set.copyOf(starts).size() == 1 ? starts.getFirst() : String.join(",", starts));
    return text + laterKeys(cell, false);
  }

  static String of(Cell cell) {
    Learning learning = cell.learning();
    return dynamics(cell)
        + " "
        + learning.stablePeriods()
        + " "
        + learning.maxPeriods()
        + laterKeys(cell, true);
  }

  private static String laterKeys(Cell cell, boolean stopping) {
    return laterKeys(cell.type().parameters(), List.of(cell.marketSettings()), stopping)
        + laterKeys(LearningKeys.declared(cell.type()), cell.learning().firms(), stopping);
  }

  /** The keys that act for any of {@code holders}, which are the market or each firm. */
  static String laterKeys(List<Parameter> keys, List<Settings> holders, boolean stopping) {
    StringBuilder text = new StringBuilder();
    for (Parameter key : sorted(keys)) {
      if (!key.is(Trait.ORIGINAL)
          && key.is(Trait.STOPPING) == stopping
          && holders.stream().anyMatch(key::actsIn)) {
        text.append(' ').append(key.key()).append('=');
        holders.forEach(
            each -> text.append(key.actsIn(each) ? exact(each.get(key.key())) : "").append(';'));
      }
    }
    return text.toString();
  }

  private static List<Parameter> sorted(List<Parameter> keys) {
    return keys.stream().sorted(Comparator.comparing(Parameter::key)).toList();
  }

  private static String exact(Value value) {
    if (value instanceof Value.File file) {
      return file.digest();
    }

    return value instanceof Value.Word
        ? value.text()
        : value.numbers().stream()
            .map(number -> Long.toHexString(Double.doubleToLongBits(number)))
            .collect(Collectors.joining(","));
  }
}
