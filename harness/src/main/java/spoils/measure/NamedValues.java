package spoils.measure;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@link StoredValue}s of one run. One that an earlier release stored lacks some or all. */
public final class NamedValues {
  public static final NamedValues NONE = new NamedValues(Map.of());

  private static final double[] EMPTY = {};

  private final Map<String, double[]> values;

  /** Takes over the map and its arrays. */
  public NamedValues(Map<String, double[]> values) {
    this.values = values;
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  /**
   * Whether it has all that this release measures, given whether the run averages its last periods.
   */
  public boolean complete(boolean averaged) {
    for (StoredValue value : Measures.storedValues()) {
      if (value.isNeeded(averaged) && !has(value.name())) {
        return false;
      }
    }
    return true;
  }

  /** How many numbers a measure has here. */
  public int size(String name) {
    return values.getOrDefault(name, EMPTY).length;
  }

  /** NaN if there is no such number. */
  public double get(String name, int index) {
    double[] numbers = values.getOrDefault(name, EMPTY);
    return index < numbers.length ? numbers[index] : Double.NaN;
  }

  /** The mean of those of a measure's numbers that are defined, or NaN if none is. */
  double mean(String name) {
    double sum = 0;
    int count = 0;
    for (double number : values.getOrDefault(name, EMPTY)) {
      if (!Double.isNaN(number)) {
        sum += number;
        count++;
      }
    }
    return sum / count;
  }

  /** Whether {@code other} has every measure that is here, with the same numbers. */
  boolean isPartOf(NamedValues other) {
    return values.entrySet().stream()
        .allMatch(each -> Arrays.equals(each.getValue(), other.values.get(each.getKey())));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NamedValues named
        && values.size() == named.values.size()
        && isPartOf(named);
  }

  @Override
  public int hashCode() {
    return values.keySet().hashCode();
  }
}
