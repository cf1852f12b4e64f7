package spoils.export;

import java.util.function.Predicate;
import java.util.stream.Collectors;
import spoils.files.Csv;
import spoils.market.MarketType;
import spoils.settings.Parameter;
import spoils.settings.Parameter.Trait;
import spoils.settings.Settings;
import spoils.study.Cell;
import spoils.study.LearningKeys;
import spoils.study.Study;
import spoils.text.Numbers;

/** A column for each declared key. Keys that came after format 1 go after all of its columns. */
final class KeyColumns {
  private KeyColumns() {}

  /** The market's keys of format 1, but for the costs, which every file has up front. */
  static Csv<Cell> originalMarket(Study study) {
    return market(study, key -> key.is(Trait.ORIGINAL));
  }

  static Csv<Cell> laterMarket(Study study) {
    return market(study, key -> !key.is(Trait.ORIGINAL));
  }

  static Csv<Cell> laterLearning(Study study) {
    Csv<Cell> csv = new Csv<>();
    for (Parameter key : LearningKeys.declared(study.type())) {
      if (!key.is(Trait.ORIGINAL)) {
        csv.columns(column(key.key(), key), cell -> cell.learning().firms().getFirst());
        if (key.is(Trait.PER_FIRM)) {
          csv.columns(column(key.ofFirm(1).key(), key), cell -> cell.learning().firms().get(1));
        }
      }
    }
    return csv;
  }

  private static Csv<Cell> market(Study study, Predicate<Parameter> wanted) {
    Csv<Cell> csv = new Csv<>();
    for (Parameter key : study.type().parameters()) {
      if (wanted.test(key) && !key.key().equals(MarketType.COSTS)) {
        csv.columns(column(key.key(), key), Cell::marketSettings);
      }
    }
    return csv;
  }

  private static Csv<Settings> column(String name, Parameter parameter) {
    String key = parameter.key();
    Csv<Settings> csv = new Csv<>();
    return switch (parameter.shape()) {
      case NUMBER -> csv.column(name, row -> row.has(key) ? row.number(key) : Double.NaN);
      case WORD, FILE -> csv.column(name, row -> row.get(key).text());
      case GRID ->
          csv.column(
              name,
              row ->
                  row.numbers(key).stream().map(Numbers::exact).collect(Collectors.joining(" ")));
      case PAIR ->
          csv.column(name + "_1", row -> row.numbers(key).get(0))
              .column(name + "_2", row -> row.numbers(key).get(1));
    };
  }
}
