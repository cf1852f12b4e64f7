package spoils.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import spoils.measure.Measure;

/**
 * An estimate of each of some measures. They lie in one array, since 20,000 cells of objects would
 * crowd the heap and keep the collector busy.
 */
public final class Means {
  /** The place of each measure in a list. A study's cells have few lists, and share these. */
  private static final Map<List<Measure>, Map<Measure, Integer>> PLACES = new ConcurrentHashMap<>();

  private final Map<Measure, Integer> places;
  private final double[] numbers;

  Means(Map<Measure, Estimate> estimates) {
    places = PLACES.computeIfAbsent(List.copyOf(estimates.keySet()), Means::places);
    numbers = Estimate.packed(List.copyOf(estimates.values()));
  }

  /** In the order in which they were given. */
  public Set<Measure> measures() {
    return places.keySet();
  }

  /** Undefined for a measure that is not among them. */
  public Estimate of(Measure measure) {
    Integer place = places.get(measure);
    return place == null ? Estimate.UNDEFINED : Estimate.unpacked(numbers, place);
  }

  private static Map<Measure, Integer> places(List<Measure> measures) {
    Map<Measure, Integer> places = new LinkedHashMap<>();
    measures.forEach(measure -> places.put(measure, places.size()));
    return places;
  }
}
