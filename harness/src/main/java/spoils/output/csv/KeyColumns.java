package spoils.output.csv;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.settings.Key.Trait;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Keys;
import spoils.study.ReleasedOrder;
import spoils.study.Study;
import spoils.text.Numbers;

/**
 * A column for each declared key, in three groups: the leading ones, the later ones of the
 * releases, and the new ones, which end a file. See {@link ReleasedOrder}.
 */
final class KeyColumns {
  private static final Settings NONE = new Settings(Map.of());

  private KeyColumns() {}

  /** The market's leading keys, but for the costs, which every file has up front. */
  static Csv<Cell> leadingMarket(Study study) {
    Csv<Cell> csv = new Csv<>();
    for (Key key : study.type().keys()) {
      if (ReleasedOrder.leads(study.type(), key) && !key.name().equals(MarketType.COSTS)) {
        csv.columns(market(key, 0, ReleasedOrder.FIRMS), Cell::usedMarketSettings);
      }
    }
    return csv;
  }

  /** The later keys, and the further firms of the earlier ones and of the costs. */
  static Csv<Cell> laterMarket(Study study) {
    return afterLeading(study, key -> ReleasedOrder.released(study.type(), key));
  }

  static Csv<Cell> newMarket(Study study, Predicate<Key> wanted) {
    return afterLeading(study, wanted.and(key -> !ReleasedOrder.released(study.type(), key)));
  }

  private static Csv<Cell> afterLeading(Study study, Predicate<Key> wanted) {
    Csv<Cell> csv = new Csv<>();
    for (Key key : study.type().keys().stream().filter(wanted).toList()) {
      boolean upFront =
          ReleasedOrder.leads(study.type(), key) || key.name().equals(MarketType.COSTS);
      if (!upFront || key.shape() == Key.Shape.PER_FIRM) {
        csv.columns(
            market(key, upFront ? ReleasedOrder.FIRMS : 0, FirmColumns.count(study)),
            Cell::usedMarketSettings);
      }
    }
    return csv;
  }

  /** The later keys, and the further firms of the earlier ones. A shared value has no suffix. */
  static Csv<Cell> laterLearning(Study study) {
    return learningAfterLeading(study, true);
  }

  static Csv<Cell> newLearning(Study study) {
    return learningAfterLeading(study, false);
  }

  private static Csv<Cell> learningAfterLeading(Study study, boolean released) {
    Csv<Cell> csv = new Csv<>();
    for (Key key : Keys.LEARNING) {
      int firms = key.is(Trait.SUFFIX) ? FirmColumns.count(study) : 1;
      for (int firm = ReleasedOrder.leadingFirms(key); firm < firms; firm++) {
        if (ReleasedOrder.released(key, firm) == released) {
          csv.columns(firm == 0 ? shared(key) : ofFirm(key, firm), cell -> cell);
        }
      }
    }
    return csv;
  }

  /** Every key, and each firm's own value of those that firms can differ in. */
  static Csv<Cell> all(Study study) {
    int firms = FirmColumns.count(study);
    Csv<Cell> csv = new Csv<>();
    for (Key key : study.type().keys()) {
      csv.columns(column(key.name(), key), Cell::usedMarketSettings);
      if (key.shape() == Key.Shape.PER_FIRM) {
        csv.columns(market(key, 0, firms), Cell::usedMarketSettings);
      }
    }
    for (Key key : Keys.LEARNING) {
      csv.columns(shared(key), cell -> cell);
      for (int firm : IntStream.range(0, key.is(Trait.SUFFIX) ? firms : 0).toArray()) {
        csv.columns(ofFirm(key, firm), cell -> cell);
      }
    }
    return csv;
  }

  /** Firm 1's own value of each key that firms can differ in. */
  static Csv<Cell> ofFirstFirm(Study study) {
    return joined(
        Keys.LEARNING.stream().filter(key -> key.is(Trait.SUFFIX)).map(key -> ofFirm(key, 0)));
  }

  static Csv<Cell> shared(Study study, String... keys) {
    return joined(declared(study, keys).map(KeyColumns::shared));
  }

  /** A learning key's one value, or empty where firms differ. A rule has no say in how to learn. */
  private static Csv<Cell> shared(Key key) {
    return new Csv<Cell>()
        .columns(
            column(key.name(), key),
            cell -> {
              Set<Optional<Value>> values = new HashSet<>();
              for (int firm = 0; firm < cell.market().firms(); firm++) {
                Optional<Value> own =
                    Optional.ofNullable(learning(cell, firm, key).values().get(key.name()));
                if (own.isPresent() || cell.learning().learns(firm)) {
                  values.add(own);
                }
              }
              return values.size() == 1
                  ? values.iterator().next().map(value -> NONE.with(key.name(), value)).orElse(NONE)
                  : NONE;
            });
  }

  static Csv<Cell> ofFirm(Study study, int firm, String... keys) {
    return joined(declared(study, keys).map(key -> ofFirm(key, firm)));
  }

  private static Csv<Cell> ofFirm(Key key, int firm) {
    return new Csv<Cell>()
        .columns(column(key.ofFirm(firm).name(), key), cell -> learning(cell, firm, key));
  }

  private static Stream<Key> declared(Study study, String... keys) {
    return Keys.LEARNING.stream().filter(key -> List.of(keys).contains(key.name()));
  }

  private static Csv<Cell> joined(Stream<Csv<Cell>> columns) {
    Csv<Cell> csv = new Csv<>();
    columns.forEach(each -> csv.columns(each, cell -> cell));
    return csv;
  }

  /** Where a firm's value of {@code key} stands. It is empty if the cell has no such firm. */
  private static Settings learning(Cell cell, int firm, Key key) {
    if (firm >= cell.market().firms()) {
      return NONE;
    }
    if (!key.name().equals("nu")) {
      return cell.learning().firms().get(firm);
    }
    return Double.isNaN(cell.nu(firm)) ? NONE : NONE.with("nu", Value.of(cell.nu(firm)));
  }

  /** A market key's column, or those of a range of firms if it has a number for each. */
  private static Csv<Settings> market(Key parameter, int fromFirm, int toFirm) {
    String key = parameter.name();
    if (parameter.shape() != Key.Shape.PER_FIRM) {
      return column(key, parameter);
    }
    Csv<Settings> csv = new Csv<>();
    for (int firm = fromFirm; firm < toFirm; firm++) {
      int own = firm;
      csv.column(
          (key.equals(MarketType.COSTS) ? "cost" : key) + "_" + (firm + 1),
          row -> own < row.numbers(key).size() ? row.numbers(key).get(own) : Double.NaN);
    }
    return csv;
  }

  private static Csv<Settings> column(String name, Key parameter) {
    String key = parameter.name();
    Csv<Settings> csv = new Csv<>();
    return switch (parameter.shape()) {
      case NUMBER -> csv.column(name, row -> row.has(key) ? row.number(key) : Double.NaN);
      case WORD, FILE -> csv.column(name, row -> row.has(key) ? row.get(key).text() : "");
      case GRID, LIST, PER_FIRM ->
          csv.column(
              name,
              row ->
                  row.has(key)
                      ? new Csv.Trusted(
                          row.numbers(key).stream()
                              .map(Numbers::exact)
                              .collect(Collectors.joining(" ")))
                      : "");
    };
  }
}
