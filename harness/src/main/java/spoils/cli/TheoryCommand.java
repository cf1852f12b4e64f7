package spoils.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.cli.Option;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.output.report.tables.CellTables;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.study.toml.TableLocator;
import spoils.text.BadInput;

/** {@code spoils theory}: predictions, with no simulation. */
final class TheoryCommand {
  private static final Option COSTS =
      Flags.valued(
          MarketType.COSTS, "C1,C2,...", "a cost for each of 2 to 6 firms (default: the study's)");
  private static final Option INTERCEPT =
      Flags.valued("intercept", "A", "the Cournot intercept (default: the study's)");
  private static final Option SLOPE =
      Flags.valued("slope", "B", "the slope of demand (default: the study's)");
  private static final List<Option> KEYS = List.of(COSTS, INTERCEPT, SLOPE);

  static final Command COMMAND =
      new Command(
          "theory",
          "[STUDY]",
          "Print what theory predicts for the markets of a study (default: main)",
          "theory --costs 10,28",
          KEYS,
          TheoryCommand::run);

  private TheoryCommand() {}

  private static void run(Arguments arguments, Console console) {
    StudyText text = StudyText.find(arguments.operands().stream().findFirst().orElse("main"));
    Study study = text.parse(TableLocator.BESIDE_STUDY, console::warn);
    Map<String, Value> given = new LinkedHashMap<>();
    KEYS.forEach(
        key ->
            value(arguments, key, study.type())
                .ifPresent(value -> given.put(key.getLongOpt(), value)));
    try {
      List<String> tables =
          study.cells().stream()
              .map(cell -> override(cell, given))
              .distinct()
              .map(settings -> table(study.type(), settings))
              .toList();
      console.out().print(String.join("\n", tables));
    } catch (BadSetting bad) {
      throw new BadInput(String.valueOf(bad.getMessage()));
    }
  }

  private static String table(MarketType type, Settings settings) {
    Market market = type.create(settings);
    return CellTables.theory(
            settings.has(Cell.SEEN) ? market.withShocksSeen() : market,
            shown(type, market, settings))
        .text();
  }

  /** The number of costs sets the number of firms, and what all firms share extends to new ones. */
  private static Settings override(Cell cell, Map<String, Value> given) {
    MarketType type = cell.type();
    Settings open = cell.benchmarkSettings();
    for (Key key : type.keys()) {
      if (key.follows().isPresent() && cell.chosen().contains(key.name())) {
        open = open.without(key.name());
      }
    }
    if (given.containsKey(MarketType.COSTS)) {
      open = open.without(MarketKeys.FIRMS.name());
      for (Key key : type.keys()) {
        if (key.shape() == Key.Shape.PER_FIRM
            && open.has(key)
            && Set.copyOf(open.numbers(key.name())).size() == 1) {
          open = open.with(key.name(), Value.of(open.number(key.name())));
        }
      }
    }
    return type.normalise(open.with(given));
  }

  private static Optional<Value> value(Arguments arguments, Option option, MarketType type) {
    Optional<String> text = arguments.text(option);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    Key key =
        Key.named(type.keys(), option.getLongOpt())
            .orElseThrow(
                () -> new BadInput("a " + type.name() + " market has no " + option.getLongOpt()));
    boolean perFirm = key.shape() == Key.Shape.PER_FIRM;
    List<Double> numbers = new ArrayList<>();
    for (String each : text.get().split(",", -1)) {
      numbers.add(
          each.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
              ? Double.parseDouble(each)
              : Double.NaN);
    }
    boolean countFits =
        perFirm
            ? numbers.size() >= 2 && numbers.size() <= StageGame.MAX_FIRMS
            : numbers.size() == 1;
    if (!countFits || !numbers.stream().allMatch(key.domain().allows()::test)) {
      throw arguments.wrong(
          option,
          (perFirm ? "2 to 6 numbers such as 10,28, each " : "a number that is ")
              + key.domain().description());
    }
    return Optional.of(new Value.Numeric(numbers));
  }

  /** Without the keys that have no effect, or that most markets leave alone and this one does. */
  private static Settings shown(MarketType type, Market market, Settings settings) {
    List<Key> optional =
        List.of(MarketKeys.FIRMS, MarketKeys.SHOCKS, MarketKeys.COST_SHOCKS, MarketKeys.CHANCES);
    return settings.without(
        type.keys().stream()
            .filter(
                key ->
                    (optional.contains(key) && !key.actsIn(settings))
                        || market.whyIdle(key.name()).isPresent())
            .map(Key::name)
            .toList());
  }
}
