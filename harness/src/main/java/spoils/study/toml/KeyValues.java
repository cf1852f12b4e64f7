package spoils.study.toml;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.formula.Formula;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.threads.Threads;

/** The values that each key of one table takes. Their product is the table's share of the cells. */
final class KeyValues {
  /** A key's values, none if it has a mistake, and its line, 0 for a default. */
  private record Axis(int line, List<Value> values) {}

  private final List<Key> keys;
  private final Map<String, Axis> axes = new LinkedHashMap<>();

  /** Every key at its default. */
  KeyValues(List<Key> keys) {
    this.keys = keys;
    for (Key each : keys) {
      each.fallback().ifPresent(value -> axes.put(each.name(), new Axis(0, List.of(value))));
    }
  }

  /** These axes, with those that {@code section} gives in place of their own. */
  KeyValues overriddenBy(Section section, Mistakes mistakes, TableFiles tables) {
    KeyValues result = new KeyValues(keys);
    result.axes.clear();
    for (Key declared : keys) {
      String key = declared.name();
      Optional<Section.Entry> given = section.get(key);
      Optional<Section.Entry> rival =
          declared.rivals().stream().flatMap(other -> section.get(other).stream()).findFirst();
      Axis inherited = axes.get(key);
      if (given.isPresent()) {
        List<Value> values =
            declared.shape() == Key.Shape.FILE
                ? tables.read(given.get())
                : ValueReader.read(declared, given.get(), mistakes);
        result.axes.put(key, new Axis(given.get().line(), values));
        // Of two keys that exclude each other, the one that is declared later takes the message.
        if (rival.isPresent() && result.axes.containsKey(rival.get().key())) {
          mistakes.add(
              given.get().line(),
              key,
              "%s on line %s sets %s too; keep one of the two"
                  .formatted(rival.get().key(), rival.get().line(), declared.subject()));
        }
      } else if (inherited != null && rival.isEmpty()) {
        result.axes.put(key, inherited);
      } else if (rival.isEmpty() && replacementLifted(declared, section)) {
        declared.fallback().ifPresent(value -> result.axes.put(key, new Axis(0, List.of(value))));
      }
    }
    return result;
  }

  List<Key> keys() {
    return keys;
  }

  /** The number of combinations, as a double because a product of sweeps can be huge. */
  double size() {
    return axes.values().stream()
        .mapToDouble(axis -> Math.max(1, axis.values().size()))
        .reduce(1, (a, b) -> a * b);
  }

  /** Whether any of these keys has a mistake, so that checks against it would mislead. */
  boolean broken(List<String> names) {
    return names.stream().map(axes::get).anyMatch(axis -> axis != null && axis.values().isEmpty());
  }

  int line(String key) {
    Axis axis = axes.get(key);
    return axis == null ? 0 : axis.line();
  }

  int lastLine() {
    return axes.values().stream().mapToInt(Axis::line).max().orElse(0);
  }

  /** The key with the most values, and their number. */
  Map.Entry<String, Integer> longest() {
    return axes.entrySet().stream()
        .map(each -> Map.entry(each.getKey(), each.getValue().values().size()))
        .max(Comparator.comparingInt(Map.Entry::getValue))
        .orElseThrow();
  }

  /** Every combination, with later keys changing faster. A key with a mistake has its default. */
  List<Settings> combinations() {
    Map<String, List<Value>> choices = new LinkedHashMap<>();
    for (Key declared : keys) {
      Axis axis = axes.get(declared.name());
      if (axis != null) {
        choices.put(
            declared.name(),
            axis.values().isEmpty()
                ? List.of(declared.fallback().or(declared::neutral).orElse(standIn(declared)))
                : axis.values());
      }
    }
    int count = (int) size();
    return Threads.map(
        IntStream.range(0, count).boxed().toList(), place -> combination(choices, place, count));
  }

  /** Reads a place among {@code count} combinations as a number with a digit for each key. */
  private static Settings combination(Map<String, List<Value>> choices, int place, int count) {
    Map<String, Value> values = new LinkedHashMap<>();
    int stride = count;
    for (Map.Entry<String, List<Value>> key : choices.entrySet()) {
      stride /= key.getValue().size();
      values.put(key.getKey(), key.getValue().get(place / stride % key.getValue().size()));
    }
    return new Settings(values);
  }

  /** What tells one series from the next: "alpha=0.2 nu=100". Costs vary within a series. */
  String label(Settings settings) {
    return axes.entrySet().stream()
        .filter(each -> each.getValue().values().size() > 1)
        .map(Map.Entry::getKey)
        .filter(key -> !key.equals(MarketType.COSTS) && settings.has(key))
        .map(key -> key + "=" + settings.get(key).text())
        .collect(Collectors.joining(" "));
  }

  /** Whether {@code key} takes more than one value. */
  boolean sweeps(String key) {
    Axis axis = axes.get(key);
    return axis != null && axis.values().size() > 1;
  }

  private static Value standIn(Key declared) {
    return switch (declared.shape()) {
      case GRID -> Value.grid(1, 2);
      case WORD -> new Value.Word(declared.domain().words().getFirst());
      case FORMULAS -> new Value.Formulas(Formula.parseAll("firm"));
      default -> Value.of(declared.domain().allows().test(1) ? 1 : 0);
    };
  }

  /** Whether {@code section} sets aside the inherited key that had replaced {@code key}. */
  private boolean replacementLifted(Key key, Section section) {
    return key.rivals().stream()
        .flatMap(replacement -> Key.named(keys, replacement).orElseThrow().rivals().stream())
        .anyMatch(sibling -> section.get(sibling).isPresent());
  }
}
