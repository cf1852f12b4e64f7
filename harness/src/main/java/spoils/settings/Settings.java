package spoils.settings;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The value of every key of a market, or of the learning, in one cell. */
public record Settings(Map<String, Value> values) {
  public Settings {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public Value get(String key) {
    Value value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException(key + " is not set");
    }
    return value;
  }

  public double number(String key) {
    return numbers(key).getFirst();
  }

  public boolean has(Key key) {
    return has(key.name());
  }

  public Optional<Value> find(Key key) {
    return Optional.ofNullable(values.get(key.name()));
  }

  public double number(Key key) {
    return number(key.name());
  }

  /** A key's word, or nothing if it is not set. */
  public String word(Key key) {
    return has(key) ? get(key.name()).text() : "";
  }

  public boolean is(Key key, String word) {
    return word(key).equals(word);
  }

  public List<Double> numbers(String key) {
    return get(key).numbers();
  }

  /** Each of the keys that has a default, at that default. */
  public static Settings defaults(List<Key> keys) {
    Map<String, Value> values = new LinkedHashMap<>();
    keys.forEach(each -> each.fallback().ifPresent(value -> values.put(each.name(), value)));
    return new Settings(values);
  }

  public Settings without(String... keys) {
    return without(List.of(keys));
  }

  public Settings without(Collection<String> keys) {
    if (Collections.disjoint(values.keySet(), keys)) {
      return this;
    }
    Map<String, Value> kept = new LinkedHashMap<>(values);
    keys.forEach(kept::remove);
    return new Settings(kept);
  }

  /** These settings with one key added or replaced. */
  public Settings with(String key, Value value) {
    return with(Map.of(key, value));
  }

  public Settings with(Map<String, Value> changes) {
    Map<String, Value> changed = new LinkedHashMap<>(values);
    changed.putAll(changes);
    return new Settings(changed);
  }
}
