package spoils.market;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * What a firm can choose, or what a shock can be: numbers, or words that have numbers as codes.
 *
 * @param levels rising, if they are a firm's
 * @param words by place, or none
 * @param order the places in the order in which to show them
 */
public record Grid(List<Double> levels, List<String> words, List<Integer> order) {
  /** The shocks of a market that has none. */
  public static final Grid CERTAIN = of(List.of(0.0));

  public static Grid of(List<Double> levels) {
    return new Grid(levels, List.of(), IntStream.range(0, levels.size()).boxed().toList());
  }

  public int size() {
    return levels.size();
  }

  public boolean named() {
    return !words.isEmpty();
  }

  /** A place in a CSV file: its word, or else its exact level. */
  public Object field(int place) {
    return named() ? words.get(place) : levels.get(place);
  }

  /** A place as people read it: its word, or else its level in a format. */
  public String label(int place, DoubleFunction<String> format) {
    return named() ? words.get(place) : format.apply(levels.get(place));
  }

  /** The place whose level is nearest to a number; the lower of two. */
  public int nearest(double level) {
    int best = 0;
    for (int place = 1; place < size(); place++) {
      if (Math.abs(levels.get(place) - level) < Math.abs(levels.get(best) - level)) {
        best = place;
      }
    }
    return best;
  }

  /** A copy of the levels, for loops that must not unbox them. */
  public double[] toArray() {
    return Trade.each(size(), levels()::get);
  }
}
