package spoils.output.report.cells;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spoils.kernel.algorithm.QLearning;
import spoils.learning.LearningKeys;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.measure.Measures;
import spoils.settings.Key;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.Names;
import spoils.text.Numbers;

/** One name for one thing, in every table and figure. */
public final class Labels {
  private static final int MAX_NAME_LENGTH = 40;
  private static final List<String> COUNTS = List.of("two", "three", "four", "five", "six");
  private static final Pattern OWN_KEY = Pattern.compile("(.+)_([1-6])");

  /** Stands in a table for a number that a cell does not have. */
  public static final String NONE = "–";

  /** Follows the name of a cell that may hold an artefact. */
  public static final String SUSPECT = " †";

  private Labels() {}

  /** After a space, what {@link #SUSPECT} means. A lone cell has no name that could be marked. */
  public static String suspectNote(boolean marked) {
    return (marked ? SUSPECT : "") + " Possible artefact; cells.csv names it.";
  }

  /** A number in a table. */
  public static String entry(double value) {
    return Double.isNaN(value) ? NONE : Numbers.plain(value);
  }

  public static String entry(Estimate estimate, DoubleFunction<String> format) {
    return Double.isNaN(estimate.value()) ? NONE : estimate.text(format);
  }

  /** A measure's label inside a sentence. */
  public static String noun(Measure measure) {
    return measure.label().substring(0, 1).toLowerCase(Locale.ROOT) + measure.label().substring(1);
  }

  /** A change in a measure: "0.21 [0.19, 0.23]", or that of a fraction in percentage points. */
  public static String amount(Measure measure, Estimate change) {
    return measure.kind() == Measure.Kind.FRACTION
        ? change.times(100).text(x -> Numbers.fixed(x, 1)) + " percentage points"
        : change.text(Numbers::plain);
  }

  /** "Three Q-learning firms in a Cournot market". */
  public static String setting(Study study) {
    List<Integer> counts =
        study.cells().stream().map(cell -> cell.market().firms()).sorted().toList();
    String least = inWords(counts.getFirst());
    String most = inWords(counts.getLast());
    String market =
        study.cells().getFirst().market().title().orElse(study.type().name() + " market");
    return Names.capital(least.equals(most) ? least : least + " to " + most)
        + (study.cells().stream()
                .flatMap(cell -> cell.learning().agents().stream())
                .allMatch(agent -> agent.algorithm() instanceof QLearning q && !q.choosesAhead())
            ? " Q-learning firms in a "
            : " firms in a ")
        + market;
  }

  private static String inWords(int firms) {
    return firms - 2 < COUNTS.size() ? COUNTS.get(firms - 2) : String.valueOf(firms);
  }

  /** Some words about a cell's costs, or nothing if its market has none. */
  static String costs(String before, Cell cell) {
    return cell.hasCosts() ? before + cell.costs() : "";
  }

  /** What tells the cells of a series apart. */
  public static String place(CellSummary cell) {
    return cell.cell().costs();
  }

  /** The label of an axis of each cell's {@link #place}. */
  public static String placeAxis(List<CellSummary> cells) {
    int firms = cells.getFirst().cell().market().firms();
    return firms == 2 ? "Costs of firm 1 / firm 2" : "Costs of firms 1 to " + firms;
  }

  /** "Quantities", "Prices" or "Actions". */
  public static String levels(Market market) {
    return market.choice() == Market.Choice.QUANTITY ? "Quantities" : level(market) + "s";
  }

  /** That only some of many things are shown, after a space; or nothing if all are. */
  public static String firstOf(int most, int count, String what) {
    return count > most ? " The first " + most + " of " + count + " " + what + " are shown." : "";
  }

  /** "62.0 % [55.1, 68.9]". */
  public static String percent(Estimate share) {
    return share.times(100).text(x -> Numbers.fixed(x, 1)).replaceFirst("^\\S+", "$0 %");
  }

  /**
   * A name that fits beside an axis. Its start goes, since names in a sweep differ at their ends.
   */
  public static String clip(String name) {
    return name.length() > MAX_NAME_LENGTH
        ? "…" + name.substring(name.length() - MAX_NAME_LENGTH)
        : name;
  }

  /** "Quantity", "Price" or "Action". */
  public static String level(Market market) {
    return Names.capital(market.choice().key());
  }

  /** Whether a key names the strategy of all firms, or of one. */
  public static boolean isStrategy(String key) {
    return Key.withoutSuffix(key).equals(LearningKeys.STRATEGY.name());
  }

  /** The firm, from 0, that a key such as alpha_2 belongs to, if it is one of the first. */
  static Optional<Integer> firmOf(String key) {
    Matcher own = OWN_KEY.matcher(key);
    return own.matches() ? Optional.of(Integer.parseInt(own.group(2)) - 1) : Optional.empty();
  }

  /** A sentence after a space, or nothing if the cells have no rule or no benchmarks. */
  public static String ruleNote(List<CellSummary> cells) {
    return Cells.haveRule(cells) && Cells.any(cells, Measures.PROFIT_GAIN)
        ? " Nash and monopoly are those of the market with no rule."
        : "";
  }
}
