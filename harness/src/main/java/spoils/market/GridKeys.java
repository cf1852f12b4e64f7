package spoils.market;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import spoils.settings.Value;

/** How a study changes a market's grid of actions, in words for a warning. */
public sealed interface GridKeys {
  /** The keys that lay the grid. The first sets the number of actions. */
  List<String> keys();

  /** The value of the first key for a grid of {@code count} actions over the market's range. */
  Value refined(Market market, int count);

  /** What makes the grid reach lower, or higher. */
  String extend(boolean downwards);

  /** Settings for a grid of {@code count} actions that covers about this range. */
  String cover(double from, double to, int count);

  /** A grid that the study lists under {@code key}. */
  record Listed(String key) implements GridKeys {
    @Override
    public List<String> keys() {
      return List.of(key);
    }

    @Override
    public Value refined(Market market, int count) {
      DoubleSummaryStatistics levels =
          market.grids().stream()
              .flatMap(grid -> grid.levels().stream())
              .mapToDouble(Double::doubleValue)
              .summaryStatistics();
      return Value.evenGrid(levels.getMin(), levels.getMax(), count);
    }

    @Override
    public String extend(boolean downwards) {
      return "extend " + key + (downwards ? " downwards" : " upwards");
    }

    @Override
    public String cover(double from, double to, int count) {
      return key + " = " + Value.Grid.range(from, to, count);
    }
  }

  /** A grid around the benchmarks, which has other points only if the study lists them. */
  record Listable(String key) implements GridKeys {
    @Override
    public List<String> keys() {
      return List.of(key, "extension");
    }

    @Override
    public Value refined(Market market, int count) {
      return new Listed(key).refined(market, count);
    }

    @Override
    public String extend(boolean downwards) {
      return "raise extension";
    }

    @Override
    public String cover(double from, double to, int count) {
      return new Listed(key).cover(from, to, count);
    }
  }

  /** A grid of prices that the market lays around its own benchmarks. */
  record AroundBenchmarks() implements GridKeys {
    @Override
    public List<String> keys() {
      return List.of("prices", "extension");
    }

    @Override
    public Value refined(Market market, int count) {
      return Value.of(count);
    }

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
