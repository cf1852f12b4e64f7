package spoils.report;

import java.util.List;
import java.util.Locale;
import spoils.kernel.Learner;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.outcome.Measure;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.Numbers;

/** One name for one thing, in every table and figure. */
final class Labels {
  static final String COSTS = "Costs of firm 1 / firm 2";

  private Labels() {}

  static String of(Measure measure) {
    return switch (measure.key()) {
      case "profit_gain" -> "Pooled Δ";
      case "profit_gain_firm_mean" -> "Mean of own Δ";
      case "share_equilibrium_on_path" -> "Equilibrium share";
      default -> capital(measure.key().replace('_', ' '));
    };
  }

  static String market(MarketType type) {
    return type.name().equals("cournot") ? "Cournot" : type.name();
  }

  /** "Quantity" or "Price". */
  static String level(Market market) {
    return capital(market.choice().key());
  }

  /** The measures that sum up a cell. */
  static List<Measure> headline(Study study) {
    boolean quantities = study.cells().getFirst().market().choice() == Market.Choice.QUANTITY;
    return List.of(
        quantities ? Measure.TOTAL_QUANTITY : Measure.price(0),
        Measure.profit(0),
        Measure.profit(1),
        Measure.PROFIT_GAIN,
        Measure.SHARE_EQUILIBRIUM_ON_PATH,
        Measure.PERIODS);
  }

  /** A study's key on an axis: "α of firm 2" for alpha_2. */
  static String key(String key) {
    String name =
        switch (key.replaceFirst("_2$", "")) {
          case "alpha" -> "Learning rate α";
          case "beta" -> "Exploration decay β";
          case "nu" -> "Exploration ν";
          case "delta" -> "Discount factor δ";
          case "mu" -> "Differentiation μ";
          default -> capital(key.replace('_', ' '));
        };
    return key.endsWith("_2") ? name + " of firm 2" : name;
  }

  /** How the firms of a cell learn, in a line. */
  static String learning(Cell cell) {
    String both =
        cell.learning().symmetric()
            ? learner(cell, 0)
            : "firm 1 has " + learner(cell, 0) + "; firm 2 has " + learner(cell, 1);
    return both
        + "; memory "
        + cell.learning().memory()
        + "; "
        + cell.market().actions(0)
        + " actions";
  }

  private static String learner(Cell cell, int firm) {
    Learner learner = cell.learning().learner(firm);
    return "α = %s, β = %s (ν = %s), δ = %s"
        .formatted(
            learner.alpha(),
            Numbers.rounded(learner.beta()),
            Numbers.rounded(cell.nu(firm)),
            learner.delta());
  }

  private static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
