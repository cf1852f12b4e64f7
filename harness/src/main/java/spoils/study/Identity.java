package spoils.study;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import spoils.kernel.Learner;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.settings.Key.Trait;
import spoils.settings.Settings;
import spoils.settings.Value;

/**
 * A cell as text, from which its seeds and its place in stored results follow.
 *
 * <p>The keys of {@link ReleasedOrder} come first, in their released form. Every other key follows
 * as {@code key=value}, but only while it is off its neutral value. So a new key changes no old
 * cell, and cannot be forgotten in a new one.
 */
final class Identity {
  private Identity() {}

  /** Everything that decides how a run goes, but not when it ends. */
  static String dynamics(Cell cell) {
    StringBuilder text = new StringBuilder(cell.type().name());
    for (Key key : sorted(cell.type().keys())) {
      if (ReleasedOrder.leads(cell.type(), key) && cell.has(key.name())) {
        text.append(' ').append(key.name()).append('=').append(exact(cell.setting(key.name())));
      }
    }
    Learning learning = cell.learning();
    for (int firm : learning.learners()) {
      Learner learner = learning.learner(firm);
      text.append(' ').append(exact(Value.of(learner.alpha(), learner.beta(), learner.delta())));
    }
    text.append(' ').append(ofLearners(learning, "memory"));
    text.append(' ').append(ofLearners(learning, "initial_q"));
    return text + otherKeys(cell, false);
  }

  /** A key's one value if all firms that learn have it, and else each one's. */
  private static String ofLearners(Learning learning, String key) {
    List<String> values =
        learning.learners().stream()
            .map(firm -> learning.firms().get(firm).get(key).text())
            .toList();
    return Set.copyOf(values).size() == 1 ? values.getFirst() : String.join(",", values);
  }

  static String of(Cell cell) {
    Learning learning = cell.learning();
    return dynamics(cell)
        + " "
        + learning.stablePeriods()
        + " "
        + learning.maxPeriods()
        + otherKeys(cell, true);
  }

  private static String otherKeys(Cell cell, boolean stopping) {
    MarketType type = cell.type();
    List<Key> market = type.keys().stream().filter(key -> !ReleasedOrder.leads(type, key)).toList();
    List<Key> learning =
        LearningKeys.declared(type).stream()
            .filter(key -> ReleasedOrder.leadingFirms(key) == 0)
            .toList();
    return acting(market, List.of(cell.actingMarketSettings()), stopping)
        + acting(learning, cell.learning().firms(), stopping);
  }

  /** The keys that act for any of {@code holders}, which are the market or each firm. */
  static String acting(List<Key> keys, List<Settings> holders, boolean stopping) {
    StringBuilder text = new StringBuilder();
    for (Key key : sorted(keys)) {
      if (key.is(Trait.STOPPING) == stopping && holders.stream().anyMatch(key::actsIn)) {
        text.append(' ').append(key.name()).append('=');
        holders.forEach(
            each -> text.append(key.actsIn(each) ? exact(each.get(key.name())) : "").append(';'));
      }
    }
    return text.toString();
  }

  private static List<Key> sorted(List<Key> keys) {
    return keys.stream().sorted(Comparator.comparing(Key::name)).toList();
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
