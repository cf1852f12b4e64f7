package spoils.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

  public List<Double> numbers(String key) {
    if (get(key) instanceof Value.Numeric(List<Double> numbers)) {
      return numbers;
    }
    throw new IllegalArgumentException(key + " is not a number");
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
