package spoils.output.report.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.output.document.Columns;
import spoils.output.document.Table;
import spoils.output.report.cells.CellGroup;
import spoils.settings.Key;
import spoils.settings.Value;
import spoils.stats.CellSummary;
import spoils.study.Cell;
import spoils.study.Keys;
import spoils.study.SweptKeys;
import spoils.threads.Threads;

/** What a study set: in words where it departs from the defaults, and whole in a table. */
public final class StudySettings {
  private static final int MAX_VALUES = 10;

  private final CellGroup group;
  private final Map<String, Value> defaults = new HashMap<>();

  /** What is said of one key. */
  private record Line(
      String key, String values, boolean chosen, boolean changed, boolean formula, String where) {
    String setting() {
      return key + " = " + values;
    }
  }

  /** For the keys that change more than the seeds in some cell, or that are swept. */
  private final List<Line> lines;

  public StudySettings(CellGroup group) {
    this.group = group;
    MarketType type = group.cells().getFirst().cell().type();
    Keys.all(type).stream()
        .forEach(key -> key.fallback().ifPresent(value -> defaults.put(key.name(), value)));
    defaults.put(MarketKeys.FIRMS.name(), Value.of(2));
    lines =
        Threads.map(group.swept().given(), group.cells().size(), this::line).stream()
            .flatMap(Optional::stream)
            .toList();
  }

  private Optional<Line> line(String key) {
    boolean swept = group.keys().contains(key);
    List<Cell> having = group.having(key).stream().map(CellSummary::cell).toList();
    if (!swept && having.stream().noneMatch(cell -> cell.effect(key).equals(Key.Effect.FULL))) {
      return Optional.empty();
    }
    boolean chosen = !swept && having.stream().allMatch(cell -> cell.chosen().contains(key));
    return Optional.of(
        new Line(
            key,
            values(key),
            chosen,
            !chosen && (swept || isChanged(key, having)),
            having.stream().anyMatch(cell -> cell.setting(key) instanceof Value.Parsed),
            having.size() < group.cells().size() ? ", where it has an effect" : ""));
  }

  /** The keys that are swept or off their defaults, and then those that were chosen. */
  public String changed() {
    List<String> chosen = lines.stream().filter(Line::chosen).map(Line::setting).toList();
    List<String> changed =
        lines.stream()
            .filter(line -> line.changed() && !line.formula())
            .map(Line::setting)
            .toList();
    return (changed.isEmpty()
            ? "Every %ssetting is at its default."
                .formatted(lines.stream().anyMatch(Line::formula) ? "other " : "")
            : "Settings that differ from the defaults: " + String.join("; ", changed) + ".")
        + (chosen.isEmpty()
            ? ""
            : " Chosen to suit the market: " + String.join("; ", chosen) + ".");
  }

  /** The formulas of the market and of its parameters. It has no rows if there are none. */
  public Table formulas() {
    return new Columns<Line>()
        .add("Name", Line::key)
        .add("Formula", line -> line.values() + line.where())
        .table(
            "formulas",
            "The market's formulas",
            lines.stream().filter(Line::formula).toList(),
            "Each is written for one firm.")
        .asProse();
  }

  public Table table() {
    return new Columns<Line>()
        .add("Key", Line::key)
        .add("Values", line -> line.values() + line.where())
        .table("settings", "All settings", lines, "parameters.csv has each cell's own, with its ν.")
        .asProse();
  }

  /** A firm's own key has the shared one for its default. */
  private boolean isChanged(String key, List<Cell> cells) {
    String shared = Key.withoutSuffix(key);
    return cells.stream()
        .anyMatch(
            cell ->
                !SweptKeys.value(cell, key)
                    .equals(
                        !shared.equals(key) && cell.has(shared)
                            ? cell.setting(shared)
                            : defaults.get(key)));
  }

  private String values(String key) {
    List<String> values =
        group.swept().countValues(key) == 1
            ? List.of(group.text(group.having(key).getFirst(), key))
            : group.along(key).entrySet().stream()
                .filter(at -> group.hasValue(at.getValue().getFirst(), key))
                .map(Map.Entry::getKey)
                .toList();
    return values.size() <= MAX_VALUES
        ? String.join(values.stream().anyMatch(each -> each.contains(",")) ? "; " : ", ", values)
        : "%s to %s (%s values)".formatted(values.getFirst(), values.getLast(), values.size());
  }
}
