package spoils.study.toml;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import spoils.text.Spelling;

/** A table of a study file, with its keys in lower case and the line of each. */
final class Section {
  /** One {@code key = value}. The value is as the TOML parser gave it. */
  record Entry(String key, int line, Object value) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Mistakes mistakes;

  Section(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  Section(TomlTable table, Mistakes mistakes) {
    this(table, written -> written.toLowerCase(Locale.ROOT), mistakes);
  }

  private Section(TomlTable table, UnaryOperator<String> spelling, Mistakes mistakes) {
    this(mistakes);
    for (String written : table.keySet()) {
      TomlPosition position = table.inputPositionOf(List.of(written));
      String key = spelling.apply(written);
      Object value = Objects.requireNonNull(table.get(List.of(written)));
      Entry entry = new Entry(key, position == null ? 1 : position.line(), value);
      if (entries.putIfAbsent(key, entry) != null) {
        mistakes.add(
            entry.line(),
            written,
            "given twice, as %s; keep one"
                .formatted(
                    written.equalsIgnoreCase(key)
                        ? "letter case does not matter"
                        : "it is " + key));
      }
    }
  }

  /** In the order of the file. */
  List<Entry> entries() {
    return entries.values().stream().sorted(Comparator.comparingInt(Entry::line)).toList();
  }

  /** Adds an entry, which is then found under {@code key}. */
  void put(String key, Entry entry) {
    if (entries.putIfAbsent(key, entry) != null) {
      mistakes.add(entry.line(), entry.key(), "given twice; keep one");
    }
  }

  void remove(String key) {
    entries.remove(key);
  }

  /** The same keys and values, as if they all stood in one line. */
  Section at(int line) {
    Section moved = new Section(mistakes);
    entries().forEach(entry -> moved.put(entry.key(), new Entry(entry.key(), line, entry.value())));
    return moved;
  }

  Optional<Entry> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  /** Takes {@code alias} as another name of {@code key}. */
  void acceptAlias(String alias, String key) {
    Entry entry = entries.remove(alias);
    if (entry != null
        && entries.putIfAbsent(key, new Entry(key, entry.line(), entry.value())) != null) {
      mistakes.add(entry.line(), alias, "is another name of " + key + "; keep one of the two");
    }
  }

  /** The table under {@code key}, or an empty one. */
  Section section(String key) {
    return section(key, written -> written.toLowerCase(Locale.ROOT));
  }

  /** The same with its keys in another spelling than lower case. */
  Section section(String key, UnaryOperator<String> spelling) {
    Entry entry = entries.get(key);
    if (entry == null) {
      return new Section(mistakes);
    }
    if (entry.value() instanceof TomlTable table) {
      return new Section(table, spelling, mistakes);
    }
    mistakes.add(entry.line(), key, "must be a table; write [" + key + "] on a line of its own");
    return new Section(mistakes);
  }

  /** Names every key outside {@code known}, with its {@code home} if it has one elsewhere. */
  void allowOnly(Collection<String> known, Function<String, Optional<String>> home) {
    for (Entry entry : entries.values()) {
      if (!known.contains(entry.key())) {
        String fix = home.apply(entry.key()).orElseGet(() -> suggest(entry.key(), known));
        mistakes.add(entry.line(), entry.key(), "unknown key; " + fix);
      }
    }
  }

  boolean hasKeyNear(String key) {
    return entries.keySet().stream()
        .anyMatch(each -> Spelling.nearest(each, List.of(key)).isPresent());
  }

  boolean hasOnly(Collection<String> known) {
    return known.containsAll(entries.keySet());
  }

  /** Keys with a firm's suffix are offered only for a key that ends in a digit. */
  private static String suggest(String key, Collection<String> known) {
    return Spelling.suggest(
        key,
        known.stream().filter(each -> key.matches(".*\\d") || !each.matches(".*_\\d+")).toList());
  }
}
