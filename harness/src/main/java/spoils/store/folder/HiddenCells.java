package spoils.store.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Keys;
import spoils.study.Study;
import spoils.text.Names;
import spoils.text.Numbers;

/** Tells of the cells that a folder stores and a study no longer has, and of how they differ. */
final class HiddenCells {
  private static final int VALUES_SHOWN = 3;
  private static final Value UNSET = new Value.Word("unset");

  /** Gives the value of a key in a cell: one, or else one for each firm. */
  private record Reader(String name, Function<Cell, List<Value>> in) {
    Set<List<Value>> values(List<Cell> cells) {
      return cells.stream().map(in).collect(Collectors.toCollection(LinkedHashSet::new));
    }
  }

  private HiddenCells() {}

  /** The warning for a study that follows the {@code earlier} ones, if it drops any cell. */
  static Optional<String> warning(Path folder, List<Study> earlier, Study present) {
    if (earlier.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Cell> hidden = new LinkedHashMap<>();
    earlier.forEach(study -> study.cells().forEach(cell -> hidden.put(cell.digest(), cell)));
    List<Cell> added = new ArrayList<>();
    for (Cell cell : present.cells()) {
      if (hidden.remove(cell.digest()) == null) {
        added.add(cell);
      }
    }
    if (hidden.isEmpty()) {
      return Optional.empty();
    }
    List<String> keys = differences(List.copyOf(hidden.values()), added, present);
    return Optional.of(
        warning(folder, hidden.size())
            + (keys.isEmpty()
                ? ". The study has each of their values, but not in these combinations"
                : ". They differ in %s. To show them again, name the stored values in the study"
                    .formatted(String.join(", ", keys))));
  }

  static String warning(Path folder, int cells) {
    return "%s has %s that the study no longer has; those runs stay stored, but its files will not show them"
        .formatted(folder, Numbers.count(cells, "cell"));
  }

  /** Sets them against the cells that take their place, or against all if none does. */
  private static List<String> differences(List<Cell> hidden, List<Cell> added, Study present) {
    List<String> found = new ArrayList<>();
    for (Reader key : keys(hidden, present)) {
      Set<List<Value>> stored = key.values(hidden);
      Set<List<Value>> now = key.values(added.isEmpty() ? present.cells() : added);
      if (added.isEmpty() ? !now.containsAll(stored) : !now.equals(stored)) {
        String before = text(stored, now);
        String after = text(now, stored);
        found.add(
            before.equals(after)
                ? "the content of %s (%s)".formatted(key.name(), before)
                : "%s (stored: %s; now: %s)".formatted(key.name(), before, after));
      }
    }
    return found;
  }

  /** Markets of different types have little else to compare. */
  private static List<Reader> keys(List<Cell> hidden, Study present) {
    Reader type = new Reader("type", cell -> List.of(new Value.Word(cell.type().name())));
    if (!type.values(hidden).equals(type.values(present.cells()))) {
      return List.of(type);
    }
    return Stream.concat(
            present.type().keys().stream()
                .map(key -> reader(key, cell -> List.of(cell.usedMarketSettings()))),
            Keys.LEARNING.stream().map(key -> reader(key, cell -> cell.learning().firms())))
        .toList();
  }

  private static Reader reader(Key key, Function<Cell, List<Settings>> holders) {
    String name = key.name();
    return new Reader(
        name,
        cell -> {
          List<Value> values =
              holders.apply(cell).stream()
                  .map(own -> own.has(name) ? own.get(name) : key.neutral().orElse(UNSET))
                  .toList();
          return new HashSet<>(values).size() == 1 ? List.of(values.getFirst()) : values;
        });
  }

  /** A few of the values, and first those that the {@code others} lack. */
  private static String text(Set<List<Value>> values, Set<List<Value>> others) {
    return Names.some(
        values.stream()
            .sorted(Comparator.comparing(others::contains))
            .map(each -> each.stream().map(Value::text).collect(Collectors.joining("/")))
            .toList(),
        VALUES_SHOWN);
  }
}
