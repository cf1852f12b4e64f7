package spoils.measure;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link NamedMeasure}s of one run. One that an earlier release stored lacks some or all. */
public final class NamedValues {
  public static final NamedValues NONE = new NamedValues(new EnumMap<>(NamedMeasure.class));

  private static final List<NamedMeasure> NEEDED =
      Stream.of(NamedMeasure.values()).filter(NamedMeasure::ofEveryRun).toList();
  private static final double[] EMPTY = {};

  private final Map<NamedMeasure, double[]> values;

  /** Takes over the map and its arrays. */
  public NamedValues(Map<NamedMeasure, double[]> values) {
    this.values = values;
  }

  public boolean has(NamedMeasure measure) {
    return values.containsKey(measure);
  }

  /** Whether it has all that this release measures. */
  public boolean complete() {
    return values.keySet().containsAll(NEEDED);
  }

  /** How many numbers a measure has here. */
  public int size(NamedMeasure measure) {
    return values.getOrDefault(measure, EMPTY).length;
  }

  /** NaN if there is no such number. */
  public double get(NamedMeasure measure, int index) {
    double[] numbers = values.getOrDefault(measure, EMPTY);
    return index < numbers.length ? numbers[index] : Double.NaN;
  }

  /** The mean of those of a measure's numbers that are defined, or NaN if none is. */
  double mean(NamedMeasure measure) {
    double sum = 0;
    int count = 0;
    for (double number : values.getOrDefault(measure, EMPTY)) {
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
