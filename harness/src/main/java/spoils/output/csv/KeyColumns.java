package spoils.output.csv;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.files.Csv;
import spoils.learning.LearningKeys;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.Numbers;

/** A column for each declared key, and for each firm's own value where firms can differ. */
final class KeyColumns {
  /** A cell with each firm's keys, which are worked out once for a row. */
  record Firms(Cell cell, List<Settings> own) {
    Firms(Cell cell) {
      this(cell, IntStream.range(0, cell.market().firms()).mapToObj(cell::ofFirm).toList());
    }
  }

  private KeyColumns() {}

  /** Those of the market and of the learning. */
  static Csv<Firms> all(Study study) {
    Csv<Firms> csv = new Csv<Firms>().columns(ofMarket(study, study.type().keys()), Firms::cell);
    for (Key key : LearningKeys.ALL) {
      csv.column(key.name(), row -> field(key, shared(row, key)));
      for (int firm : key.is(Key.Trait.SUFFIX) ? withColumns(study, key) : new int[0]) {
        csv.column(
            Key.suffixed(key.name(), firm),
            row -> firm < row.own().size() ? field(key, row.own().get(firm).find(key)) : "");
      }
    }
    return csv;
  }

  /** The first firms, and any later one to which a cell gives its own value of a key. */
  private static int[] withColumns(Study study, Key key) {
    IntStream later =
        study.cells().stream()
            .filter(cell -> cell.market().firms() > MarketKeys.FIRST_FIRMS)
            .flatMap(cell -> cell.learningSettings().values().keySet().stream())
            .distinct()
            .filter(name -> Key.withoutSuffix(name).equals(key.name()))
            .mapToInt(Key::firmOf)
            .filter(firm -> firm >= study.firstFirms());
    return IntStream.concat(IntStream.range(0, study.firstFirms()), later.sorted()).toArray();
  }

  /** The firms' costs come first, since series run along them. A payoff table leaves them empty. */
  static Csv<Cell> ofMarket(Study study, List<Key> keys) {
    Csv<Cell> csv = new Csv<>();
    addFirms(csv, study, "cost", MarketType.COSTS);
    for (Key key : keys) {
      boolean rare =
          key.shape() == Key.Shape.FORMULA
              || (key.shape() == Key.Shape.PER_FIRM && key.fallback().isEmpty());
      if (rare && study.cells().stream().noneMatch(cell -> cell.has(key.name()))) {
        continue;
      }
      csv.column(
          key.column(),
          key.storedName(),
          cell -> field(key, cell.marketSettings().find(key).filter(_ -> cell.uses(key.name()))));
      if (key.shape() == Key.Shape.PER_FIRM && !key.name().equals(MarketType.COSTS)) {
        addFirms(csv, study, key.name(), key.name());
      }
    }
    return csv;
  }

  private static void addFirms(Csv<Cell> csv, Study study, String column, String key) {
    for (int firm : IntStream.range(0, study.firstFirms()).toArray()) {
      csv.column(
          Key.suffixed(column, firm),
          cell ->
              cell.uses(key) && firm < cell.market().firms()
                  ? cell.setting(key).numbers().get(firm)
                  : "");
    }
  }

  /** A learning key's one value, unless firms differ. A rule has no say in how to learn. */
  private static Optional<Value> shared(Firms row, Key key) {
    Set<Optional<Value>> values = new HashSet<>();
    for (int firm = 0; firm < row.own().size(); firm++) {
      Optional<Value> own = row.own().get(firm).find(key);
      if (own.isPresent() || row.cell().learning().learns(firm)) {
        values.add(own);
      }
    }
    return values.size() == 1 ? values.iterator().next() : Optional.empty();
  }

  private static Object field(Key key, Optional<Value> given) {
    return given
        .<Object>map(
            value ->
                switch (key.shape()) {
                  case NUMBER -> value.numbers().getFirst();
                  case WORD, FORMULAS, FILE -> value.text();
                  case FORMULA ->
                      value instanceof Value.Numeric ? value.numbers().getFirst() : value.text();
                  case GRID, LIST, SEQUENCE, PER_FIRM ->
                      new Csv.Trusted(
                          value.numbers().stream()
                              .map(Numbers::exact)
                              .collect(Collectors.joining(" ")));
                })
        .orElse("");
  }
}
