package spoils.study.toml;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;
import spoils.formula.BadFormula;
import spoils.formula.Formula;
import spoils.kernel.StageGame;
import spoils.settings.Key;
import spoils.settings.Spacing;
import spoils.settings.Value;
import spoils.study.Limits;
import spoils.text.Numbers;

/** Turns what a file gives for one key into the values that the key takes in turn. */
final class ValueReader {
  private static final List<String> RANGE_KEYS = List.of("from", "to", "step", "count", "scale");

  /** Ends the reading of this key, once its mistake is noted. */
  private static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Key key;
  private final Section.Entry entry;
  private final Mistakes mistakes;
  private int numbersMade;

  private ValueReader(Key key, Section.Entry entry, Mistakes mistakes) {
    this.key = key;
    this.entry = entry;
    this.mistakes = mistakes;
  }

  /** The values, or none if the entry has a mistake. */
  static List<Value> read(Key key, Section.Entry entry, Mistakes mistakes) {
    try {
      return new ValueReader(key, entry, mistakes).read();
    } catch (Refused refused) {
      return List.of();
    }
  }

  private List<Value> read() {
    Object raw = entry.value();
    List<Value> values = new ArrayList<>();
    for (Object each : listsValues(raw) ? items(raw) : List.of(raw)) {
      switch (key.shape()) {
        case NUMBER -> numbers(each).forEach(number -> values.add(Value.of(number)));
        case PER_FIRM -> values.addAll(perFirm(each));
        case LIST, SEQUENCE -> values.add(list(each));
        case GRID -> values.add(grid(each));
        case WORD -> values.add(word(each));
        case FORMULA -> values.addAll(formulaOrNumbers(each));
        case FORMULAS -> values.add(formulas(each));
        case FILE -> throw new IllegalArgumentException("TableFiles reads " + key.name());
      }
    }
    Set<Value> seen = new HashSet<>();
    for (Value value : values) {
      boolean unordered = key.shape() == Key.Shape.LIST;
      if (!seen.add(
          unordered ? new Value.Numeric(value.numbers().stream().sorted().toList()) : value)) {
        throw refuse(value.text() + " is listed twice; " + insteadOfRepeating());
      }
    }
    return values;
  }

  /** A list of equal values was most likely meant to have one for each firm. */
  private String insteadOfRepeating() {
    return key.is(Key.Trait.SUFFIX) && Key.firmOf(key.name()) < 0
        ? "a list sweeps, so write one value for all firms, or %1$s_1 and %1$s_2 for each firm's own"
            .formatted(entry.key())
        : "keep one";
  }

  /** Whether {@code raw} is a list of values, and not one value that is itself a list. */
  private boolean listsValues(Object raw) {
    if (!(raw instanceof TomlArray)) {
      return false;
    }
    return switch (key.shape()) {
      case NUMBER, WORD, FORMULA, FORMULAS, FILE -> true;
      case PER_FIRM -> items(raw).stream().anyMatch(each -> each instanceof TomlArray);
      case LIST, SEQUENCE ->
          items(raw).stream().anyMatch(each -> each instanceof TomlArray)
              || items(raw).stream().noneMatch(each -> each instanceof Number);
      case GRID -> items(raw).stream().noneMatch(each -> each instanceof Number);
    };
  }

  private List<Object> items(Object list) {
    TomlArray array = (TomlArray) list;
    if (array.isEmpty()) {
      throw refuse("the list is empty; give a value, or leave the key out for its default");
    }
    return IntStream.range(0, array.size()).mapToObj(array::get).toList();
  }

  /** One number for all firms, or one for each. Every range among them sweeps. */
  private List<Value> perFirm(Object raw) {
    List<Object> firms = raw instanceof TomlArray ? items(raw) : List.of(raw);
    if (firms.size() > StageGame.MAX_FIRMS) {
      throw refuse(
          "%s numbers stand for %s firms, and the limit is %s; write [1.5, 2], or [[1, 1], [1, 2]] to sweep"
              .formatted(firms.size(), firms.size(), StageGame.MAX_FIRMS));
    }
    List<List<Double>> choices = firms.stream().map(this::numbers).toList();
    if (choices.size() > 1) {
      count(
          (long)
              Math.min(
                  choices.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b),
                  Integer.MAX_VALUE));
    }
    List<List<Double>> all = List.of(List.of());
    for (List<Double> own : choices) {
      all =
          all.stream()
              .flatMap(
                  before ->
                      own.stream()
                          .map(next -> Stream.concat(before.stream(), Stream.of(next)).toList()))
              .toList();
    }
    return all.stream().<Value>map(Value.Numeric::new).toList();
  }

  private Value list(Object raw) {
    List<Double> list = flattened(raw);
    if (list.size() > Limits.LIST_LENGTH) {
      throw refuse(
          "the list has %s numbers, and the limit is %s; use fewer"
              .formatted(list.size(), Limits.LIST_LENGTH));
    }
    return key.shape() == Key.Shape.LIST && Set.copyOf(list).size() == 1
        ? Value.of(list.getFirst())
        : new Value.Numeric(list);
  }

  private List<Double> flattened(Object raw) {
    List<Object> pieces = raw instanceof TomlArray ? items(raw) : List.of(raw);
    return pieces.stream().flatMap(each -> numbers(each).stream()).toList();
  }

  private Value grid(Object raw) {
    List<Double> grid = flattened(raw).stream().sorted().toList();
    if (key.is(Key.Trait.STATE) && grid.size() > StageGame.MAX_ACTIONS) {
      throw refuse(
          "%s values make too many states; a variable has at most %s"
              .formatted(grid.size(), StageGame.MAX_ACTIONS));
    }
    if (!key.is(Key.Trait.STATE) && (grid.size() < 2 || grid.size() > StageGame.MAX_ACTIONS)) {
      throw refuse(
          "a grid has 2 to %s points, not %s; write it as { from = 0, to = 45, step = 3 }"
              .formatted(StageGame.MAX_ACTIONS, grid.size()));
    }
    if (new HashSet<>(grid).size() < grid.size()) {
      throw refuse("a point of the grid is listed twice; keep one");
    }
    return new Value.Grid(grid);
  }

  private Value word(Object raw) {
    String word = raw.toString().strip().toLowerCase(Locale.ROOT).replace('-', '_');
    if (!key.domain().words().contains(word)) {
      throw refuse(describe(raw) + " is not known; it must be " + key.domain().description());
    }
    return new Value.Word(word);
  }

  private List<Value> formulaOrNumbers(Object raw) {
    boolean takesNumbers = key.takesNumbers();
    if (!(raw instanceof String text)) {
      if (!takesNumbers) {
        throw refuse(describe(raw) + " is not a formula; write one in quotes, as \"1 - p\"");
      }
      return numbers(raw).stream().map(Value::of).toList();
    }
    Formula formula = parsed(text, Formula::parse);
    return takesNumbers && formula.number().isPresent()
        ? formulaOrNumbers(formula.number().getAsDouble())
        : List.of(new Value.Parsed(formula));
  }

  private Value formulas(Object raw) {
    if (!(raw instanceof String text)) {
      throw refuse(
          describe(raw) + " is not a formula; write them in quotes, as \"q, rival_sum(q)\"");
    }
    List<Formula> all = parsed(text, Formula::parseAll);
    if (all.stream().anyMatch(each -> each.number().isPresent())) {
      throw refuse(
          "a number alone tells a firm nothing; commas part the formulas, so write decimals with a"
              + " point");
    }
    if (all.size() > Limits.SIGNAL_FORMULAS) {
      throw refuse(
          "%s formulas are over the limit of %s; use fewer"
              .formatted(all.size(), Limits.SIGNAL_FORMULAS));
    }
    return new Value.Formulas(all);
  }

  private <T> T parsed(String text, Function<String, T> parser) {
    if (text.length() > Formula.MAX_LENGTH) {
      throw refuse(
          "the formula has %s characters, and the limit is %s; give its parts names under [parameters]"
              .formatted(text.length(), Formula.MAX_LENGTH));
    }
    try {
      return parser.apply(text);
    } catch (BadFormula bad) {
      throw refuse(String.valueOf(bad.getMessage()));
    }
  }

  /** A number, or all those of a range. */
  private List<Double> numbers(Object raw) {
    List<Double> numbers = raw instanceof TomlTable table ? range(table) : List.of(number(raw));
    for (double number : numbers) {
      if (!key.domain().allows().test(number)) {
        throw refuse(
            Numbers.exact(number)
                + " is out of range; it must be "
                + key.domain().description()
                + key.hintAtZero().filter(_ -> number == 0).map(hint -> "; " + hint).orElse(""));
      }
    }
    return numbers;
  }

  private double number(Object raw) {
    if (raw instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue() + 0.0;
    }
    throw refuse(
        describe(raw)
            + " is not a finite number; write one "
            + (raw instanceof String text && text.matches("(?s).*\\d.*")
                ? "with no quotes" + (text.contains(",") ? " and with a decimal point, " : " ")
                : "")
            + "that is "
            + key.domain().description());
  }

  private List<Double> range(TomlTable table) {
    Section range = new Section(table, mistakes);
    range.acceptAlias("by", "step");
    range.allowOnly(RANGE_KEYS, ValueReader::rangeHint);
    if (!range.hasOnly(RANGE_KEYS)) {
      throw new Refused();
    }
    BigDecimal from = bound(range, "from");
    BigDecimal to = bound(range, "to");
    boolean log = range.get("scale").map(this::logarithmic).orElse(false);
    boolean hasStep = range.get("step").isPresent();
    Optional<Section.Entry> count = range.get("count");
    if (log && (hasStep || count.isEmpty())) {
      throw refuse(
          "a log range takes a count and no step; write { from = 1, to = 100, count = 3, scale ="
              + " \"log\" }");
    }
    if (hasStep == count.isPresent()) {
      throw refuse(
          hasStep
              ? "the range has both step and count; keep one of the two"
              : "the range has no step and no count; write { from = 1, to = 5, step = 2 } or { from"
                  + " = 1, to = 5, count = 3 }");
    }
    if (count.isEmpty()) {
      return stepped(from, to.subtract(from), bound(range, "step"));
    }
    if (log && (from.signum() <= 0 || to.signum() <= 0)) {
      throw refuse("both ends of a log range must be above 0; change them, or leave scale out");
    }
    if (from.compareTo(to) == 0) {
      throw refuse("the range ends where it starts; give one number in its place");
    }
    int points = points(count.get());
    return log
        ? Spacing.logarithmic(from.doubleValue(), to.doubleValue(), points)
        : Spacing.linear(from, to, points);
  }

  private boolean logarithmic(Section.Entry scale) {
    String word = scale.value().toString().strip().toLowerCase(Locale.ROOT);
    if (!List.of("linear", "log").contains(word)) {
      throw refuse(describe(scale.value()) + " is not a scale; it must be \"linear\" or \"log\"");
    }
    return word.equals("log");
  }

  private int points(Section.Entry count) {
    if (count.value() instanceof Number number
        && number.doubleValue() >= 2
        && number.doubleValue() % 1 == 0) {
      count(Math.min(number.longValue(), Integer.MAX_VALUE));
      return number.intValue();
    }
    throw refuse(
        "the count of a range must be a whole number from 2, not " + describe(count.value()));
  }

  /** Counts in decimals, as people do, so that 0.05 to 0.25 by 0.01 ends at 0.25 exactly. */
  private List<Double> stepped(BigDecimal from, BigDecimal span, BigDecimal step) {
    if (step.signum() == 0 || span.signum() == -step.signum()) {
      throw refuse(
          "the range is empty, as its step does not lead from one end to the other; fix the step");
    }
    // A step such as 0.1666666667 may overshoot the end by its own rounding.
    double steps = span.divide(step, 6, RoundingMode.HALF_EVEN).doubleValue();
    count((long) Math.min(steps, Integer.MAX_VALUE) + 1);
    return IntStream.rangeClosed(0, (int) steps)
        .mapToObj(i -> i == steps ? span : step.multiply(BigDecimal.valueOf(i)))
        .map(offset -> from.add(offset).doubleValue())
        .toList();
  }

  private BigDecimal bound(Section range, String key) {
    Section.Entry bound =
        range
            .get(key)
            .orElseThrow(
                () -> refuse("the range has no " + key + "; write { from = 1, to = 5, step = 2 }"));
    return BigDecimal.valueOf(number(bound.value()));
  }

  private void count(long numbers) {
    if (numbersMade + numbers > 3L * Limits.CELLS) {
      throw refuse(
          "too many values for the limits of %s cells and %s actions; use a larger step or a smaller count"
              .formatted(Limits.CELLS, StageGame.MAX_ACTIONS));
    }
    numbersMade += (int) numbers;
  }

  private static String describe(Object raw) {
    return switch (raw) {
      case String text -> '"' + text.substring(0, Math.min(text.length(), 40)) + '"';
      case TomlArray _ -> "a list here";
      case TomlTable _ -> "a table here";
      default -> raw.toString();
    };
  }

  private Refused refuse(String message) {
    mistakes.add(entry.line(), entry.key(), message);
    return new Refused();
  }

  /** For what other programs call the keys of a range. */
  private static Optional<String> rangeHint(String name) {
    return Optional.ofNullable(
            switch (name) {
              case "start", "begin", "first", "min", "low" -> "from";
              case "stop", "end", "last", "until", "max", "high" -> "to";
              case "increment", "stepsize", "step_size" -> "step";
              case "n", "num", "length", "length_out", "points" -> "count";
              case "steps" -> "step for the distance between values, or count for their number";
              default -> null;
            })
        .map(own -> "write " + own);
  }
}
