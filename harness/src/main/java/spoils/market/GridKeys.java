package spoils.market;

import spoils.text.Numbers;

/** How a study changes a market's grid of actions, in words for a warning. */
public sealed interface GridKeys {
  /** What makes the grid reach lower, or higher. */
  String extend(boolean downwards);

  /** Settings for a grid of {@code count} actions that covers about this range. */
  String cover(double from, double to, int count);

  /** A grid that the study lists under {@code key}. */
  record Listed(String key) implements GridKeys {
    @Override
    public String extend(boolean downwards) {
      return "extend " + key + (downwards ? " downwards" : " upwards");
    }

    @Override
    public String cover(double from, double to, int count) {
      return "%s = { from = %s, to = %s, count = %s }"
          .formatted(key, Numbers.exact(from), Numbers.exact(to), count);
    }
  }

  /** A grid of prices that the market lays around its own benchmarks. */
  record AroundBenchmarks() implements GridKeys {
    @Override
    public String extend(boolean downwards) {
      return "raise extension";
    }

    @Override
    public String cover(double from, double to, int count) {
      return "prices = " + count + " and extension = 0.1";
    }
  }
}
