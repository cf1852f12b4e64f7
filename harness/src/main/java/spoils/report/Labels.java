package spoils.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import spoils.kernel.Agent;
import spoils.kernel.InitialQ;
import spoils.kernel.Learner;
import spoils.market.Market;
import spoils.outcome.Measure;
import spoils.settings.Settings;
import spoils.study.Cell;
import spoils.study.LearningKeys;
import spoils.study.SeedOnlyKeys;
import spoils.study.Study;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;
import spoils.text.Numbers;

/** One name for one thing, in every table and figure. */
public final class Labels {
  private static final int MAX_NAME_LENGTH = 40;
  private static final List<String> COUNTS = List.of("two", "three", "four", "five", "six");
  private static final Pattern OWN_KEY = Pattern.compile("(.+)_(\\d)");

  private Labels() {}

  static String of(Measure measure) {
    return switch (measure.key()) {
      case "profit_gain" -> "Pooled Δ";
      case "profit_gain_firm_mean" -> "Mean of own Δ";
      case "deviation_pays" -> "Deviation pays";
      case "share_equilibrium_on_path" -> "Equilibrium share";
      default -> capital(measure.key().replace('_', ' '));
    };
  }

  /** "Three Q-learning firms in a Cournot market". */
  static String setting(Study study) {
    List<Integer> counts =
        study.cells().stream().map(cell -> cell.market().firms()).sorted().toList();
    String least = COUNTS.get(counts.getFirst() - 2);
    String most = COUNTS.get(counts.getLast() - 2);
    String market =
        study.cells().getFirst().market().title().orElse(study.type().name() + " market");
    return capital(least.equals(most) ? least : least + " to " + most)
        + " Q-learning firms in a "
        + market;
  }

  /** Some words about a cell's costs, or nothing if its market has none. */
  static String costs(String before, Cell cell) {
    return cell.hasCosts() ? before + cell.costs() : "";
  }

  /** What tells the cells of a series apart. */
  static String place(CellSummary cell) {
    return cell.cell().costs();
  }

  /** The label of an axis of each cell's {@link #place}. */
  static String placeAxis(List<CellSummary> cells) {
    int firms = Measured.firms(cells);
    return firms == 2 ? "Costs of firm 1 / firm 2" : "Costs of firms 1 to " + firms;
  }

  /** "Quantities", "Prices" or "Actions". */
  static String levels(Market market) {
    return market.choice() == Market.Choice.QUANTITY ? "Quantities" : level(market) + "s";
  }

  /** That only some of many things are shown, after a space; or nothing if all are. */
  public static String firstOf(int most, int count, String what) {
    return count > most ? " The first " + most + " of " + count + " " + what + " are shown." : "";
  }

  /** "62.0 % [55.1, 68.9]". */
  static String percent(Estimate share) {
    return share.times(100).text(x -> Numbers.fixed(x, 1)).replaceFirst("^\\S+", "$0 %");
  }

  /**
   * A name that fits beside an axis. Its start goes, since names in a sweep differ at their ends.
   */
  static String clip(String name) {
    return name.length() > MAX_NAME_LENGTH
        ? "…" + name.substring(name.length() - MAX_NAME_LENGTH)
        : name;
  }

  /** "a, b and c". */
  static String list(List<String> words) {
    return words.size() == 1
        ? words.getFirst()
        : String.join(", ", words.subList(0, words.size() - 1)) + " and " + words.getLast();
  }

  /** "Quantity", "Price" or "Action". */
  public static String level(Market market) {
    return capital(market.choice().key());
  }

  /** The firm, from 0, that a key such as alpha_2 belongs to. */
  static Optional<Integer> firmOf(String key) {
    Matcher own = OWN_KEY.matcher(key);
    return own.matches() ? Optional.of(Integer.parseInt(own.group(2)) - 1) : Optional.empty();
  }

  /** A study's key on an axis: "α of firm 2" for alpha_2. */
  static String key(String key) {
    Matcher own = OWN_KEY.matcher(key);
    if (own.matches()) {
      return key(own.replaceFirst("$1")) + " of firm " + key.charAt(key.length() - 1);
    }
    return switch (key) {
      case "alpha" -> "Learning rate α";
      case "beta" -> "Exploration decay β";
      case "nu" -> "Exploration ν";
      case "delta" -> "Discount factor δ";
      case "firms" -> "Number of firms";
      case "mu" -> "Differentiation μ";
      case "epsilon" -> "Initial exploration ε";
      case "temperature" -> "Initial temperature T";
      case "exploration" -> "Exploration rule";
      case "update" -> "Actions updated";
      case "initial_q" -> "Initial Q-values";
      case "initial_low" -> "Lowest initial Q-value";
      case "initial_high" -> "Highest initial Q-value";
      case "horizon" -> "Horizon in periods";
      case "observe" -> "What firms observe";
      default -> capital(key.replace('_', ' '));
    };
  }

  /** How the firms of a cell learn, in a line. */
  public static String learning(Cell cell) {
    Market market = cell.market();
    List<String> parts =
        new ArrayList<>(
            cell.learning().symmetric()
                ? List.of(learner(cell, 0))
                : Measured.byFirm(
                    market.firms(), firm -> "firm " + (firm + 1) + " has " + learner(cell, firm)));
    parts.add("memory " + cell.learning().memory());
    List<String> actions =
        Measured.byFirm(market.firms(), firm -> String.valueOf(market.actions(firm)));
    parts.add(
        (Set.copyOf(actions).size() == 1 ? actions.getFirst() : String.join("/", actions))
            + " actions");
    if (market.shocks() > 1) {
      parts.add(market.shocks() + " equally likely shocks");
    }
    if (cell.learning().priceObserved()) {
      parts.add("only the market price is observed");
    }
    if (cell.learning().fixedHorizon()) {
      parts.add("a horizon of " + Numbers.count(cell.learning().maxPeriods(), "period"));
    }
    switch (cell.learning().rematch()) {
      case NONE -> {}
      case FROZEN -> parts.add("firms are trained apart, and then meet without learning");
      case GREEDY ->
          parts.add("firms are trained apart, and then learn together without exploring");
      case EXPLORING -> parts.add("firms are trained apart, and then explore again together");
    }
    return String.join("; ", parts);
  }

  /** What sets a firm's algorithm apart from the classic one, with the market's usual start. */
  private static List<String> rules(Cell cell, int firm) {
    Agent agent = cell.learning().agent(firm);
    Settings own = cell.learning().firms().get(firm);
    List<String> rules = new ArrayList<>();
    if (agent.boltzmann()) {
      rules.add("Boltzmann exploration from T = " + Numbers.exact(agent.temperature()));
    } else if (agent.epsilon() < 1) {
      rules.add(
          agent.epsilon() == 0
              ? "no exploration"
              : "exploration from ε = " + Numbers.exact(agent.epsilon()));
    }
    if (agent.updatesAll()) {
      rules.add("all actions updated");
    }
    boolean unusualStart =
        LearningKeys.declared(cell.type()).stream()
            .anyMatch(key -> key.key().startsWith("initial_") && key.actsIn(own));
    if (unusualStart) {
      rules.add(start(agent));
    }
    return rules;
  }

  private static String start(Agent agent) {
    if (agent.initialQ() == InitialQ.UNIFORM_RIVAL) {
      return "Q starts from profits against a random rival";
    }
    String low = Numbers.exact(agent.initialLow());
    return agent.initialLow() == agent.initialHigh()
        ? "Q starts at " + low
        : "Q starts between " + low + " and " + Numbers.exact(agent.initialHigh());
  }

  private static String learner(Cell cell, int firm) {
    Learner learner = cell.learning().learner(firm);
    double nu = cell.nu(firm);
    boolean explores = !SeedOnlyKeys.of(cell.learning().firms().get(firm)).contains("beta");
    return "α = %s%s%s, δ = %s%s"
        .formatted(
            learner.alpha(),
            explores ? ", β = " + Numbers.rounded(learner.beta()) : "",
            Double.isFinite(nu) ? " (ν = " + Numbers.rounded(nu) + ")" : "",
            learner.delta(),
            rules(cell, firm).stream().map(rule -> ", " + rule).collect(Collectors.joining()));
  }

  private static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
