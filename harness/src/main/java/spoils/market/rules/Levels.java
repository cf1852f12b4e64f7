package spoils.market.rules;

import java.util.Arrays;
import spoils.math.Rounding;

/** Rising numbers, among which a formula's value goes to the nearest, the lower of two. */
final class Levels {
  private final double[] levels;

  /** By level but the last, the highest value that goes to it. */
  private final double[] borders;

  private final double stepsAUnit;

  /** Takes over the array. */
  Levels(double[] levels) {
    this.levels = levels;
    borders = new double[levels.length - 1];
    Arrays.setAll(borders, at -> Rounding.middle(levels[at], levels[at + 1]));
    stepsAUnit = borders.length / (levels[borders.length] - levels[0]);
  }

  int size() {
    return levels.length;
  }

  double get(int place) {
    return levels[place];
  }

  /** Levels are mostly evenly spaced, and then a guess spares the search. */
  int nearest(double value) {
    int guess = Math.clamp((long) ((value - levels[0]) * stepsAUnit + 0.5), 0, borders.length);
    if ((guess == 0 || value > borders[guess - 1])
        && (guess == borders.length || value <= borders[guess])) {
      return guess;
    }
    int found = Arrays.binarySearch(borders, value);
    return found >= 0 ? found : -found - 1;
  }
}
