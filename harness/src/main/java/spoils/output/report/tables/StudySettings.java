package spoils.output.report.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.output.document.Columns;
import spoils.output.document.Table;
import spoils.output.report.cells.CellGroup;
import spoils.settings.Key;
import spoils.settings.Value;
import spoils.stats.CellSummary;
import spoils.study.Keys;
import spoils.study.SweptKeys;

/** What a study set: in words where it departs from the defaults, and whole in a table. */
public final class StudySettings {
  private static final int MAX_VALUES = 10;

  private final CellGroup group;
  private final Map<String, Value> defaults = new HashMap<>();

  /** The keys that change more than the seeds in some cell, or that are swept. */
  private final List<String> keys;

  public StudySettings(CellGroup group) {
    this.group = group;
    MarketType type = group.cells().getFirst().cell().type();
    Keys.all(type).stream()
        .forEach(key -> key.fallback().ifPresent(value -> defaults.put(key.name(), value)));
    defaults.put(MarketKeys.FIRMS.name(), Value.of(2));
    keys =
        group.swept().given().stream()
            .filter(
                key ->
                    group.keys().contains(key)
                        || group.having(key).stream()
                            .anyMatch(cell -> cell.cell().effect(key).equals(Key.Effect.FULL)))
            .toList();
  }

  /** The keys that are swept or off their defaults, and then those that were chosen. */
  public String changed() {
    List<String> chosen =
        keys.stream().filter(this::isChosen).map(key -> key + " = " + values(key)).toList();
    List<String> changed =
        keys.stream()
            .filter(key -> !isChosen(key) && (group.keys().contains(key) || isChanged(key)))
            .map(key -> key + " = " + values(key))
            .toList();
    return (changed.isEmpty()
            ? "Every setting is at its default."
            : "Settings that differ from the defaults: " + String.join("; ", changed) + ".")
        + (chosen.isEmpty()
            ? ""
            : " Chosen to suit the market: " + String.join("; ", chosen) + ".");
  }

  private boolean isChosen(String key) {
    return !group.keys().contains(key)
        && group.having(key).stream().allMatch(cell -> cell.cell().chosen().contains(key));
  }

  public Table table() {
    return new Columns<String>()
        .add("Key", key -> key)
        .add("Values", key -> values(key) + where(key))
        .table("settings", "All settings", keys, "parameters.csv has each cell's own, with its ν.")
        .asProse();
  }

  /** A firm's own key has the shared one for its default. */
  private boolean isChanged(String key) {
    String shared = key.replaceFirst("_\\d$", "");
    return group.having(key).stream()
        .map(CellSummary::cell)
        .anyMatch(
            cell ->
                !SweptKeys.value(cell, key)
                    .equals(
                        !shared.equals(key) && cell.has(shared)
                            ? cell.setting(shared)
                            : defaults.get(key)));
  }

  private String where(String key) {
    return group.having(key).size() < group.cells().size() ? ", where it has an effect" : "";
  }

  private String values(String key) {
    List<String> values =
        group.along(key).entrySet().stream()
            .filter(at -> group.hasValue(at.getValue().getFirst(), key))
            .map(Map.Entry::getKey)
            .toList();
    return values.size() <= MAX_VALUES
        ? String.join(", ", values)
        : "%s to %s (%s values)".formatted(values.getFirst(), values.getLast(), values.size());
  }
}
