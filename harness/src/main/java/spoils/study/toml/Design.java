package spoils.study.toml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.settings.BadSetting;
import spoils.settings.Parameter;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Limits;
import spoils.study.Series;

/** Multiplies a study's sweeps out into cells and series. A cell that comes up again is shared. */
final class Design {
  /** One set of sweeps. A study with no {@code [[part]]} has a single one, with an empty name. */
  record Part(String name, KeyValues market, KeyValues learning) {
    double size() {
      return market.size() * learning.size();
    }

    int line(String key) {
      int line = Math.max(market.line(key), learning.line(key));
      return line > 0 ? line : Math.max(1, Math.max(market.lastLine(), learning.lastLine()));
    }
  }

  private final MarketType type;
  private final Mistakes mistakes;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Series> series = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<String> reported = new HashSet<>();

  Design(MarketType type, Mistakes mistakes) {
    this.type = type;
    this.mistakes = mistakes;
  }

  List<Cell> cells() {
    return cells;
  }

  List<Series> series() {
    return series;
  }

  /** Adds all parts. A series that no sweep and no part names is called {@code plainName}. */
  void add(List<Part> parts, String plainName) {
    double size = 0;
    for (Part part : parts) {
      size += part.size();
      if (size > Limits.CELLS) {
        var inMarket = part.market().longest();
        var inLearning = part.learning().longest();
        String key = (inMarket.getValue() > inLearning.getValue() ? inMarket : inLearning).getKey();
        mistakes.add(
            part.line(key),
            key,
            String.format(
                Locale.ROOT,
                "the sweeps multiply to %,.0f cells, and the limit is %,d; sweep fewer values",
                size,
                Limits.CELLS));
        return;
      }
    }
    parts.forEach(part -> add(part, plainName));
  }

  private void add(Part part, String plainName) {
    Map<Settings, Map<Settings, Market>> families = new LinkedHashMap<>();
    for (Settings settings : part.market().combinations()) {
      market(part, settings)
          .ifPresent(
              market ->
                  families
                      .computeIfAbsent(
                          settings.with(MarketType.COSTS, Value.of()), _ -> new LinkedHashMap<>())
                      .put(settings, market));
    }
    if (families.isEmpty()) {
      // No market could be built, but the learning can still be checked against the default one.
      families.put(type.defaults(), Map.of(type.defaults(), type.create(type.defaults())));
    }
    List<Settings> learnings = part.learning().combinations();
    for (Map<Settings, Market> family : families.values()) {
      for (Settings learning : learnings) {
        List<Integer> members = new ArrayList<>();
        family.forEach(
            (settings, market) -> cell(part, settings, market, learning).ifPresent(members::add));
        String label =
            String.join(
                    " ",
                    part.name(),
                    part.market().label(family.keySet().iterator().next()),
                    part.learning().label(learning))
                .replace("  ", " ")
                .strip();
        series.add(new Series(unique(label.isEmpty() ? plainName : label), part.name(), members));
      }
    }
  }

  private Optional<Market> market(Part part, Settings settings) {
    try {
      return Optional.of(type.create(settings));
    } catch (BadSetting bad) {
      if (!part.market().broken(type.parameters().stream().map(Parameter::key).toList())) {
        report(part, bad);
      }
      return Optional.empty();
    }
  }

  private Optional<Integer> cell(Part part, Settings settings, Market market, Settings given) {
    try {
      Cell cell = Cell.of(type, settings, market, given);
      int index = indexes.computeIfAbsent(cell.digest(), _ -> cells.size());
      if (index == cells.size()) {
        cells.add(cell);
      }
      return Optional.of(index);
    } catch (BadSetting bad) {
      if (!part.learning().broken(List.of("memory", bad.key()))) {
        report(part, bad);
      }
      return Optional.empty();
    }
  }

  /** One message for a key, however many cells it spoils. */
  private void report(Part part, BadSetting bad) {
    int line = part.line(bad.key());
    if (reported.add(line + bad.key())) {
      mistakes.add(line, bad.key(), String.valueOf(bad.getMessage()));
    }
  }

  /** Two grids can have the same short text. */
  private String unique(String name) {
    return names.add(name) ? name : name + " #" + (series.size() + 1);
  }
}
